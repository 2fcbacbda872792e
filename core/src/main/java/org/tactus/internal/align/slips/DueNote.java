package org.tactus.internal.align.slips;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedNote;
import org.tactus.alignment.Series;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.internal.listen.Spectrogram;
import org.tactus.score.Note;

/**
 * A pitched note where the alignment has it, as it should sound.
 *
 * @param index into the alignment's notes
 * @param key the MIDI key that is due, in the take's own key
 * @param pitch the same with the take's tuning
 * @param endFrame where it is written to end
 * @param judged whether it has one pitch to test; any other only covers its neighbours
 */
record DueNote(
    int index, int part, int key, double pitch, int onsetFrame, int endFrame, boolean judged) {

  /** The engine may follow a wrong note as a change of key. A real one outlasts so many chords. */
  private static final int BRIEFEST_KEY_CHORDS = 4;

  /** Those among some of an alignment's notes, by onset. */
  static List<DueNote> listOf(Alignment alignment, Lineup lineup, List<Integer> indices) {
    double[] drift = lastingDrift(alignment);
    List<DueNote> due = new ArrayList<>();
    for (int index : indices) {
      PlayedNote played = alignment.notes().get(index);
      Note note = alignment.score().notes().get(played.note());
      if (Lineup.isPitched(note)) {
        Passage passage = alignment.passages().get(played.passage());
        double end = passage.secondsAt(Math.min(note.endQuarters(), passage.end().quarters()));
        double key =
            note.soundingPitch()
                + lineup.transposition()
                + lineup.shiftByPart().getOrDefault(note.part(), 0)
                + drift[index];
        due.add(
            new DueNote(
                index,
                note.part(),
                (int) Math.round(key),
                key + alignment.take().tuningCents() / 100,
                Spectrogram.frameAt(played.onsetSeconds()),
                Spectrogram.frameAt(Math.max(end, played.offsetSeconds())),
                note.kind() != Note.Kind.GRACE
                    && note.kind() != Note.Kind.ORNAMENTED
                    && !alignment.score().parts().get(note.part()).chordSymbols()));
      }
    }
    due.sort(Comparator.comparingInt(DueNote::onsetFrame));
    return due;
  }

  /** For each note, how far the take's pitch has moved: the median over the chords around it. */
  private static double[] lastingDrift(Alignment alignment) {
    List<PlayedNote> notes = alignment.notes();
    List<Double> times = Series.SHIFT_SECONDS.of(alignment);
    List<Double> semitones = Series.SHIFT_SEMITONES.of(alignment);
    double[] drift = new double[notes.size()];
    if (times.isEmpty()) {
      return drift;
    }
    int[] chordOf = new int[notes.size()];
    double[] byChord = new double[notes.size()];
    int chords = 0;
    double reached = Double.NaN;
    for (int i = 0; i < notes.size(); i++) {
      PlayedNote note = notes.get(i);
      double quarters = alignment.score().notes().get(note.note()).startQuarters();
      if (quarters != reached) {
        int found =
            Collections.binarySearch(times, (note.onsetSeconds() + note.offsetSeconds()) / 2);
        int last = Math.min(found < 0 ? -found - 2 : found, semitones.size() - 1);
        byChord[chords++] = last < 0 ? 0 : semitones.get(last);
        reached = quarters;
      }
      chordOf[i] = chords - 1;
    }
    for (int i = 0; i < notes.size(); i++) {
      double[] around =
          Arrays.copyOfRange(
              byChord,
              Math.max(0, chordOf[i] - BRIEFEST_KEY_CHORDS),
              Math.min(chords, chordOf[i] + BRIEFEST_KEY_CHORDS + 1));
      Arrays.sort(around);
      drift[i] = around[around.length / 2];
    }
    return drift;
  }
}
