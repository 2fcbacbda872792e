package org.tactus.internal.align;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.GridBeat;
import org.tactus.alignment.PlayedBeat;
import org.tactus.alignment.TimePoint;
import org.tactus.score.Bar;
import org.tactus.score.Metre;
import org.tactus.score.Note;
import org.tactus.score.Part;
import org.tactus.score.Score;

/** Plain songs for the {@link Combo} in any bars, and how well a result has their beats. */
final class Strummer {
  static final List<String> CHORDS = List.of("C", "Am", "F", "G", "Em", "Dm", "C", "G");

  private static final int[][] TONES = {
    {36, 60, 64, 67}, {33, 57, 60, 64}, {41, 57, 60, 65}, {31, 55, 59, 62},
    {40, 55, 59, 64}, {38, 57, 62, 65}, {36, 60, 64, 67}, {31, 55, 59, 62}
  };

  private Strummer() {}

  static int[] bars(int count, int beats) {
    return IntStream.range(0, count).map(bar -> beats).toArray();
  }

  /** A chord to each bar, over bass and drums. A beat is a quarter, in two parts or three. */
  static Score song(int parts, int... barBeats) {
    List<Bar> bars = new ArrayList<>();
    List<Note> notes = new ArrayList<>();
    double start = 0;
    for (int beats : barBeats) {
      int[] tones = TONES[bars.size() % TONES.length];
      bars.add(
          new Bar(bars.size() + 1, "" + (bars.size() + 1), 1, start, beats, new Metre(beats, 4)));
      for (int beat = 0; beat < beats; beat++) {
        boolean strong = beat == 0 || (beat == 2 && beats == 4);
        notes.add(note(Combo.DRUMS, strong ? 36 : 38, start + beat, 0.25));
        if (strong) {
          notes.add(note(Combo.BASS, tones[0], start + beat, beats == 3 ? 3 : 2));
        }
        for (int part = 0; part < parts; part++) {
          notes.add(note(Combo.DRUMS, 42, start + beat + (double) part / parts, 0.25));
        }
        for (int string = 1; string < tones.length; string++) {
          notes.add(note(Combo.GUITAR, tones[string], start + beat, 1));
        }
      }
      start += beats;
    }
    notes.sort(Comparator.comparingDouble(Note::startQuarters));
    return new Score(
        "Song",
        List.of(new Part("Drums"), new Part("Bass"), new Part("Guitar")),
        bars,
        notes,
        List.of(),
        List.of(),
        List.of(),
        bars.stream().map(Bar::number).toList());
  }

  private static Note note(int part, int pitch, double at, double length) {
    return part == Combo.DRUMS
        ? new Note(part, Note.DRUM_CHANNEL, pitch, 90, at, length, Note.Kind.UNPITCHED)
        : new Note(part, part, pitch, 80, at, length, Note.Kind.PLAIN);
  }

  /** The beats as they were played. */
  static List<GridBeat> truth(Combo band) {
    List<GridBeat> beats = new ArrayList<>();
    for (TimePoint beat : band.beats) {
      beats.add(new GridBeat(beat.seconds(), PlayedBeat.numberAt(band.score, beat.quarters()), 1));
    }
    return beats;
  }

  /** The share of some beats that a result has within 30 ms, with their count unless that is 0. */
  static double share(List<GridBeat> wanted, Alignment result) {
    List<GridBeat> found = GridBeat.listOf(result);
    return wanted.stream()
        .mapToInt(beat -> found.stream().anyMatch(other -> same(beat, other)) ? 1 : 0)
        .average()
        .orElseThrow();
  }

  private static boolean same(GridBeat wanted, GridBeat found) {
    return Math.abs(wanted.seconds() - found.seconds()) <= 0.03
        && (wanted.beat() == 0 || wanted.beat() == found.beat());
  }
}
