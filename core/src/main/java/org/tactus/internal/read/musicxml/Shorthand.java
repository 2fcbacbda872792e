package org.tactus.internal.read.musicxml;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tactus.internal.read.musicxml.WrittenNote.Harmonic;
import org.tactus.score.Note;

/** Turns notes that stand for something else into what sounds: harmonics, tremolos, doublings. */
final class Shorthand {
  /** Semitones from the stopped note to the harmonic, by those to the place that is touched. */
  private static final Map<Integer, Integer> HARMONICS =
      Map.of(12, 12, 7, 19, 19, 19, 5, 24, 24, 24, 4, 28, 9, 28, 16, 28, 3, 31);

  /** A hand reaches no further than a fifth. */
  private static final int MAX_TOUCH_SEMITONES = 7;

  private Shorthand() {}

  static void spellOut(WrittenScore score) {
    for (WrittenBar bar : score.bars) {
      for (WrittenNote note : bar.notes) {
        note.silent |= note.muted && !isOnlySignOfOrnament(note, bar);
      }
      Map<List<Object>, List<WrittenNote>> tremolos = new HashMap<>();
      for (List<WrittenNote> chord : chords(bar)) {
        readHarmonics(chord);
        List<Object> voice = List.of(chord.get(0).part, chord.get(0).voice);
        List<WrittenNote> first = tremolos.remove(voice);
        if (first != null) {
          alternate(first, chord);
        } else if (chord.stream().anyMatch(note -> note.startsTremolo)) {
          tremolos.put(voice, chord);
        }
      }
      for (WrittenNote note : List.copyOf(bar.notes)) {
        if (note.doubledSemitones != 0 && !note.silent && !note.unpitched) {
          WrittenNote octave = note.copy();
          octave.shiftSemitones += note.doubledSemitones;
          bar.notes.add(octave);
          score.countAdded(1);
        }
      }
    }
  }

  /** A trill is muted to let hidden notes play it, which some programs then export as cues. */
  private static boolean isOnlySignOfOrnament(WrittenNote note, WrittenBar bar) {
    return (note.kind == Note.Kind.ORNAMENTED || note.kind == Note.Kind.TREMOLO)
        && bar.notes.stream()
            .noneMatch(
                other ->
                    other.hidden
                        && !other.silent
                        && !other.muted
                        && other.part == note.part
                        && Math.abs(other.offsetQuarters - note.offsetQuarters)
                            < WrittenBar.ROUNDING_QUARTERS);
  }

  private static List<List<WrittenNote>> chords(WrittenBar bar) {
    List<List<WrittenNote>> chords = new ArrayList<>();
    for (WrittenNote note : bar.notes) {
      if (!note.inChord || chords.isEmpty()) {
        chords.add(new ArrayList<>());
      }
      chords.get(chords.size() - 1).add(note);
    }
    return chords;
  }

  /** Both chords of a tremolo sound for the length of the two. */
  private static void alternate(List<WrittenNote> first, List<WrittenNote> second) {
    double start = first.get(0).offsetQuarters;
    double length = second.get(0).endQuarters() - start;
    if (second.get(0).silent || length <= first.get(0).lengthQuarters) {
      return;
    }
    for (WrittenNote note : second) {
      note.silent |=
          first.stream().anyMatch(other -> other.soundingPitch() == note.soundingPitch());
    }
    for (List<WrittenNote> chord : List.of(first, second)) {
      for (WrittenNote note : chord) {
        note.offsetQuarters = start;
        note.lengthQuarters = length;
        note.kind = Note.Kind.TREMOLO;
      }
    }
  }

  private static void readHarmonics(List<WrittenNote> chord) {
    List<WrittenNote> rising =
        chord.stream()
            .filter(note -> !note.silent && !note.unpitched)
            .sorted(Comparator.comparingInt(WrittenNote::soundingPitch))
            .toList();
    for (int i = 0; i < rising.size(); i++) {
      WrittenNote touched = rising.get(i);
      boolean marked = touched.harmonic == Harmonic.TOUCHED;
      if (!marked && !(touched.head.equals("diamond") && touched.harmonic != Harmonic.SOUNDING)) {
        continue;
      }
      WrittenNote stopped = i > 0 ? rising.get(i - 1) : touched;
      int reach = touched.soundingPitch() - stopped.soundingPitch();
      boolean pair =
          !stopped.silent
              && !stopped.head.equals("diamond")
              && (marked || reach <= MAX_TOUCH_SEMITONES);
      if (pair && HARMONICS.containsKey(reach)) {
        touched.silent = true;
        stopped.shiftSemitones += HARMONICS.get(reach);
        // The file may give the pitch that sounds as a third, small note.
        int sounding = stopped.soundingPitch();
        stopped.silent =
            rising.stream()
                .skip(i + 1L)
                .anyMatch(
                    note -> note.harmonic == Harmonic.SOUNDING || note.soundingPitch() == sounding);
      } else if (marked && HARMONICS.containsKey(touched.fret)) {
        touched.shiftSemitones += HARMONICS.get(touched.fret) - touched.fret;
      }
    }
  }
}
