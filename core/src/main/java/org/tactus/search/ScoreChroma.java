package org.tactus.search;

import static org.tactus.score.Score.EPSILON_QUARTERS;
import static org.tactus.search.TakeChroma.CLASSES;
import static org.tactus.search.TakeChroma.FRAMES_PER_SECOND;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.TreeSet;
import org.tactus.score.Bar;
import org.tactus.score.Note;
import org.tactus.score.Score;

/** The pitch classes that sound at each position of a score. */
final class ScoreChroma {
  /** A note's third partial lies a fifth above its own class, and is about this strong. */
  private static final float FIFTH_WEIGHT = 0.3f;

  private static final int FIFTH_SEMITONES = 7;

  private final Score score;
  private final NavigableSet<Double> onsets = new TreeSet<>();
  private final NavigableMap<Double, float[]> chromaFrom = new TreeMap<>();

  ScoreChroma(Score score) {
    this.score = score;
    List<Note> notes =
        score.notes().stream()
            .filter(note -> note.kind() != Note.Kind.UNPITCHED && note.lengthQuarters() > 0)
            .toList();
    NavigableSet<Double> changes = new TreeSet<>(List.of(Double.NEGATIVE_INFINITY));
    for (Note note : notes) {
      onsets.add(note.startQuarters());
      changes.add(note.startQuarters());
      changes.add(note.endQuarters());
    }
    PriorityQueue<Note> sounding = new PriorityQueue<>(Comparator.comparing(Note::endQuarters));
    int[] counts = new int[CLASSES];
    int next = 0;
    for (double at : changes) {
      for (; next < notes.size() && notes.get(next).startQuarters() <= at; next++) {
        sounding.add(notes.get(next));
        counts[notes.get(next).soundingPitch() % CLASSES]++;
      }
      while (!sounding.isEmpty() && sounding.element().endQuarters() <= at) {
        counts[sounding.remove().soundingPitch() % CLASSES]--;
      }
      chromaFrom.put(at, chroma(counts));
    }
  }

  /** The same array for as long as the same notes sound. */
  float[] at(double quarters) {
    return Objects.requireNonNull(chromaFrom.floorEntry(quarters)).getValue();
  }

  int onsetsIn(Bar bar) {
    return onsets
        .subSet(bar.startQuarters() - EPSILON_QUARTERS, bar.endQuarters() - EPSILON_QUARTERS)
        .size();
  }

  /** One or more frames: some bars, played one after another. */
  List<float[]> frames(List<Integer> bars, QueryTempo tempo, double takeSecondsPerQuarter) {
    List<float[]> frames = new ArrayList<>();
    double start = 0;
    for (int number : bars) {
      Bar bar = score.bar(number);
      double length =
          FRAMES_PER_SECOND
              * tempo.barSeconds(bar.lengthQuarters(), onsetsIn(bar), takeSecondsPerQuarter);
      while (frames.size() + 0.5 < start + length) {
        double share = (frames.size() + 0.5 - start) / length;
        frames.add(at(bar.startQuarters() + share * bar.lengthQuarters()));
      }
      start += length;
    }
    return frames.isEmpty() ? List.of(at(score.bar(bars.get(0)).startQuarters())) : frames;
  }

  private static float[] chroma(int[] counts) {
    float[] chroma = new float[CLASSES];
    for (int pitchClass = 0; pitchClass < CLASSES; pitchClass++) {
      chroma[pitchClass] += counts[pitchClass];
      chroma[(pitchClass + FIFTH_SEMITONES) % CLASSES] += FIFTH_WEIGHT * counts[pitchClass];
    }
    return TakeChroma.unit(chroma);
  }
}
