package org.tactus.export;

import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedBar;
import org.tactus.alignment.PlayedBeat;
import org.tactus.alignment.PlayedNote;
import org.tactus.audio.PitchPicture;
import org.tactus.score.ChordSymbol;
import org.tactus.score.Note;
import org.tactus.tempo.TempoEvent;
import org.tactus.tempo.TempoMap;

/** What report.js draws, as JSON. Long lists are flat rows of numbers, with times in ms. */
final class ReportData {
  private static final int MARGIN_SEMITONES = 3;
  private static final int LOWEST_WITHOUT_NOTES = 36;
  private static final int HIGHEST_WITHOUT_NOTES = 84;

  private ReportData() {}

  static String json(
      TempoMap map, List<PlayedBar> bars, List<PlayedBeat> beats, @Nullable PitchPicture picture) {
    Alignment alignment = map.alignment();
    List<Long> notes = new ArrayList<>();
    int lowest = PitchPicture.PITCHES;
    int highest = 0;
    for (PlayedNote played : alignment.notes()) {
      Note note = alignment.score().notes().get(played.note());
      if (note.kind() != Note.Kind.UNPITCHED) {
        lowest = Math.min(lowest, note.soundingPitch());
        highest = Math.max(highest, note.soundingPitch());
        notes.add(millis(played.onsetSeconds()));
        notes.add(millis(played.offsetSeconds() - played.onsetSeconds()));
        notes.add((long) note.soundingPitch());
        notes.add((long) note.part());
        notes.add(Math.round(100 * played.confidence()));
      }
    }
    if (notes.isEmpty()) {
      lowest = LOWEST_WITHOUT_NOTES;
      highest = HIGHEST_WITHOUT_NOTES;
    }
    int low = Math.min(lowest, highest) - MARGIN_SEMITONES;
    int rows = highest + MARGIN_SEMITONES - low + 1;
    int shift = alignment.take().transpositionSemitones();
    String json =
        JsonLines.document(
            out -> {
              out.number("seconds", alignment.take().seconds());
              out.number("doubtful_below", PlayedBar.DOUBTFUL_BELOW);
              out.number("lowest", low).number("rows", rows);
              out.rows("parts", alignment.score().parts(), part -> out.text("name", part.name()));
              out.numbers("notes", notes);
              out.text("outside", alignment.fromTakeAlone() ? "no pulse" : "not in the score");
              writeChords(out, alignment);
              writeTime(out, map, bars, beats);
              out.number("frame_rate", picture == null ? 1 : picture.framesPerSecond());
              out.text("picture", picture == null ? "" : packed(picture, low + shift, rows));
            });
    // No tag or comment can start inside the script element that holds this.
    return json.replace("<", "\\u003c");
  }

  private static void writeChords(JsonLines out, Alignment alignment) {
    record Sounding(double seconds, String text) {}
    List<Sounding> chords = new ArrayList<>();
    for (Passage passage : alignment.passages()) {
      for (ChordSymbol chord : alignment.score().markings().chords()) {
        if (chord.quarters() >= passage.start().quarters()
            && chord.quarters() < passage.end().quarters()) {
          chords.add(new Sounding(passage.secondsAt(chord.quarters()), chord.text()));
        }
      }
    }
    out.rows(
        "chords",
        chords,
        chord -> out.number("at", millis(chord.seconds) / 1e3).text("name", chord.text));
  }

  private static void writeTime(
      JsonLines out, TempoMap map, List<PlayedBar> bars, List<PlayedBeat> beats) {
    out.rows(
        "bars",
        bars,
        bar ->
            out.number("bar", bar.bar())
                .text("label", bar.label())
                .number("from", millis(bar.startSeconds()) / 1e3)
                .number("to", millis(bar.endSeconds()) / 1e3)
                .number("confidence", Math.floor(100 * bar.confidence()) / 100));
    List<Long> flatBeats = new ArrayList<>();
    for (PlayedBeat beat : beats) {
      flatBeats.add(millis(beat.seconds()));
      flatBeats.add(Math.round(10 * beat.quartersPerMinute()));
      flatBeats.add((long) beat.beat());
    }
    out.numbers("beats", flatBeats);
    List<Long> events = new ArrayList<>();
    for (TempoEvent event : map.events()) {
      events.add(millis(event.seconds() - map.options().offsetSeconds()));
      events.add(Math.round(10 * event.bpm()));
    }
    out.numbers("events", events);
  }

  /** Row after row from the lowest, two frames to a byte, in Base64. */
  private static String packed(PitchPicture picture, int lowestPitch, int rows) {
    int pairs = picture.frames() / 2;
    byte[] bytes = new byte[rows * pairs];
    for (int row = 0; row < rows; row++) {
      int pitch = lowestPitch + row;
      if (pitch >= 0 && pitch < PitchPicture.PITCHES) {
        packRow(picture, pitch, bytes, row * pairs, pairs);
      }
    }
    return Base64.getEncoder().encodeToString(bytes);
  }

  private static void packRow(PitchPicture picture, int pitch, byte[] bytes, int at, int pairs) {
    for (int i = 0; i < pairs; i++) {
      bytes[at + i] =
          (byte) ((picture.level(pitch, 2 * i) & 0xF0) | (picture.level(pitch, 2 * i + 1) >> 4));
    }
  }

  private static long millis(double seconds) {
    return Math.round(1000 * seconds);
  }
}
