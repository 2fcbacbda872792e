package org.tactus.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedBar;
import org.tactus.alignment.PlayedBeat;
import org.tactus.alignment.PlayedNote;
import org.tactus.alignment.TimePoint;
import org.tactus.audio.PitchPicture;
import org.tactus.internal.support.text.Decimals;
import org.tactus.notation.ChordBar;
import org.tactus.notation.MarkedNote;
import org.tactus.score.ChordSymbol;
import org.tactus.score.Marker;
import org.tactus.score.Markings;
import org.tactus.score.Note;
import org.tactus.tempo.TempoEvent;
import org.tactus.tempo.TempoMap;

/** What report.js draws, as JSON. Long lists are flat rows of numbers, with times in ms. */
final class ReportData {
  private static final int MARGIN_SEMITONES = 3;
  private static final int LOWEST_WITHOUT_NOTES = 36;
  private static final int HIGHEST_WITHOUT_NOTES = 84;

  /** To how many places a position in the score is written. */
  static final int QUARTER_PLACES = 4;

  private static final int WAVEFORM_RATE = 50;
  private static final int TOP_LEVEL = 255;

  private final TempoMap map;
  private final Alignment alignment;
  private final List<PlayedBar> bars;
  private final List<PlayedBeat> beats;
  private final List<MarkedNote> slips;

  ReportData(TempoMap map, List<PlayedBar> bars, List<PlayedBeat> beats, List<MarkedNote> slips) {
    this.map = map;
    this.alignment = map.alignment();
    this.bars = bars;
    this.beats = beats;
    this.slips = slips;
  }

  /** A chart's notes only spell out its chords, so the take's waveform stands in their place. */
  String json(@Nullable PitchPicture picture, boolean showsScore) {
    String waveform =
        picture != null && ChordBar.isChart(alignment.score()) ? waveform(picture) : "";
    Markings markings = alignment.score().markings();
    String json =
        JsonLines.document(
            out -> {
              out.number("seconds", alignment.take().seconds());
              out.number("doubtful_below", PlayedBar.DOUBTFUL_BELOW);
              out.rows("parts", alignment.score().parts(), part -> out.text("name", part.name()));
              out.text("outside", alignment.fromTakeAlone() ? "no pulse" : "not in the score");
              out.number("waveform_rate", WAVEFORM_RATE).text("waveform", waveform);
              writeRoll(
                  out,
                  waveform.isEmpty() ? alignment.notes() : List.of(),
                  waveform.isEmpty() ? picture : null);
              writeNames(
                  out, "chords", markings.chords(), ChordSymbol::quarters, ChordSymbol::text);
              writeNames(out, "sections", markings.markers(), Marker::quarters, Marker::text);
              out.rows("slips", slips, slip -> writeSlip(out, slip));
              out.rows(
                  "passages",
                  showsScore ? alignment.passages() : List.of(),
                  passage -> writePoints(out, passage));
              writeTime(out);
            });
    // No tag or comment can start inside the script element that holds this.
    return json.replace("<", "\\u003c");
  }

  private void writeRoll(JsonLines out, List<PlayedNote> drawn, @Nullable PitchPicture picture) {
    List<Long> notes = new ArrayList<>();
    int lowest = PitchPicture.PITCHES;
    int highest = 0;
    for (PlayedNote played : drawn) {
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
    out.number("lowest", low).number("rows", rows).numbers("notes", notes);
    out.number("frame_rate", picture == null ? 1 : picture.framesPerSecond());
    out.text("picture", picture == null ? "" : packed(picture, low + shift, rows));
  }

  /** Each playing of some named places in the score. */
  private <T> void writeNames(
      JsonLines out,
      String field,
      List<T> places,
      ToDoubleFunction<T> position,
      Function<T, String> name) {
    record Sounding(double seconds, String text) {}
    List<Sounding> played = new ArrayList<>();
    for (Passage passage : alignment.passages()) {
      for (T place : places) {
        double quarters = position.applyAsDouble(place);
        if (quarters >= passage.start().quarters() && quarters < passage.end().quarters()) {
          played.add(new Sounding(passage.secondsAt(quarters), name.apply(place)));
        }
      }
    }
    out.rows(
        field, played, one -> out.number("at", millis(one.seconds) / 1e3).text("name", one.text));
  }

  private void writeSlip(JsonLines out, MarkedNote slip) {
    Note note = alignment.score().notes().get(slip.played().note());
    Passage passage = alignment.passages().get(slip.played().passage());
    out.number("at", millis(slip.played().onsetSeconds()) / 1e3)
        .number("chord_at", millis(passage.secondsAt(note.startQuarters())) / 1e3)
        .number("bar", alignment.score().barAt(note.startQuarters()).number())
        .number("pitch", note.kind() == Note.Kind.UNPITCHED ? -1 : note.soundingPitch())
        .text("words", slip.words());
  }

  private static void writePoints(JsonLines out, Passage passage) {
    List<Double> points = new ArrayList<>();
    for (TimePoint point : passage.points()) {
      points.add(Double.valueOf(Decimals.of(point.quarters(), QUARTER_PLACES)));
      points.add((double) millis(point.seconds()));
    }
    out.numbers("points", points);
  }

  /** A byte for each level, with the loudest at the top, in Base64. Empty if none is known. */
  private String waveform(PitchPicture picture) {
    double[] levels = new double[(int) (alignment.take().seconds() * WAVEFORM_RATE) + 1];
    Arrays.setAll(levels, i -> picture.amplitudeAt((double) i / WAVEFORM_RATE));
    double loudest = Arrays.stream(levels).max().orElse(0);
    byte[] bytes = new byte[loudest > 0 ? levels.length : 0];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) Math.round(TOP_LEVEL * levels[i] / loudest);
    }
    return Base64.getEncoder().encodeToString(bytes);
  }

  private void writeTime(JsonLines out) {
    out.rows(
        "bars",
        bars,
        bar ->
            out.number("bar", bar.bar())
                .number("passage", bar.passage())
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
