package org.tactus.search;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import org.tactus.internal.papers.signal.Chroma;
import org.tactus.score.Bar;
import org.tactus.score.Note;
import org.tactus.score.Score;

/** Plays bars of a score back as chroma. */
final class Playback {
  private final Score score;
  private final NavigableSet<Double> onsets = new TreeSet<>();
  private final NavigableMap<Double, float[]> chromaFrom = new TreeMap<>();

  Playback(Score score) {
    this.score = score;
    NavigableMap<Double, BitSet> sounding =
        new TreeMap<>(Map.of(Double.NEGATIVE_INFINITY, new BitSet()));
    List<Note> notes =
        score.notes().stream()
            .filter(note -> note.kind() != Note.Kind.UNPITCHED && note.lengthQuarters() > 0)
            .toList();
    for (Note note : notes) {
      onsets.add(note.startQuarters());
      sounding.put(note.startQuarters(), new BitSet());
      sounding.put(note.endQuarters(), new BitSet());
    }
    for (Note note : notes) {
      sounding
          .subMap(note.startQuarters(), note.endQuarters())
          .values()
          .forEach(pitches -> pitches.set(note.soundingPitch()));
    }
    sounding.forEach((quarters, pitches) -> chromaFrom.put(quarters, Chroma.ofPitches(pitches)));
  }

  /** The same array for as long as the same notes sound. */
  float[] at(double quarters) {
    return Objects.requireNonNull(chromaFrom.floorEntry(quarters)).getValue();
  }

  /** One or more frames: some bars, played one after another. */
  List<float[]> frames(
      List<Integer> bars, QueryTempo tempo, double takeSecondsPerQuarter, double framesPerSecond) {
    List<float[]> frames = new ArrayList<>();
    double start = 0;
    for (int number : bars) {
      Bar bar = score.bar(number);
      int struck =
          onsets
              .subSet(bar.startQuarters() - EPSILON_QUARTERS, bar.endQuarters() - EPSILON_QUARTERS)
              .size();
      double length =
          framesPerSecond * tempo.barSeconds(bar.lengthQuarters(), struck, takeSecondsPerQuarter);
      while (frames.size() + 0.5 < start + length) {
        double share = (frames.size() + 0.5 - start) / length;
        frames.add(at(bar.startQuarters() + share * bar.lengthQuarters()));
      }
      start += length;
    }
    return frames.isEmpty() ? List.of(at(score.bar(bars.get(0)).startQuarters())) : frames;
  }
}
