package org.tactus.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.tactus.Follower;
import org.tactus.alignment.TimePoint;
import org.tactus.bench.Case.TrueNote;
import org.tactus.follow.FollowOptions;
import org.tactus.follow.Position;
import org.tactus.score.Score;

/** What a follower reported, from the start of the music on. */
record Trace(List<TimePoint> points) {
  private static final double SAME_QUARTERS = 1e-3;

  static Trace of(Score score, int sampleRate, float[] mono, FollowOptions options) {
    return of(score, sampleRate, mono, options, at -> {});
  }

  /** The same, and shows each hop's position to a watcher. */
  static Trace of(
      Score score,
      int sampleRate,
      float[] mono,
      FollowOptions options,
      Consumer<Position> watcher) {
    List<TimePoint> points = new ArrayList<>();
    new Follower(score, sampleRate, options)
        .hear(
            mono,
            0,
            mono.length,
            at -> {
              watcher.accept(at);
              if (at.started()) {
                points.add(new TimePoint(at.quarters(), at.seconds()));
              }
            });
    return new Trace(points);
  }

  /** From a position for each hop, NaN for none. */
  static Trace ofHops(double[] quarters) {
    List<TimePoint> points = new ArrayList<>();
    for (int hop = 0; hop < quarters.length; hop++) {
      if (!Double.isNaN(quarters[hop])) {
        points.add(new TimePoint(quarters[hop], (hop + 1.0) / Follower.HOPS_PER_SECOND));
      }
    }
    return new Trace(points);
  }

  /** A case's chords; its beats where only those are known. */
  static NavigableMap<Double, Double> chords(Case one) {
    NavigableMap<Double, Double> chords = chords(one.trueNotes());
    if (chords.isEmpty()) {
      one.trueBeats().forEach(beat -> chords.put(beat.quarters(), beat.seconds()));
    }
    return chords;
  }

  /** Each chord's true time, the median of its notes', by its position. */
  static NavigableMap<Double, Double> chords(List<TrueNote> truth) {
    NavigableMap<Double, List<Double>> onsets = new TreeMap<>();
    for (TrueNote note : truth) {
      onsets.computeIfAbsent(note.quarters(), key -> new ArrayList<>()).add(note.onsetSeconds());
    }
    NavigableMap<Double, Double> chords = new TreeMap<>();
    onsets.forEach(
        (quarters, times) -> {
          times.sort(null);
          chords.put(
              quarters, (times.get(times.size() / 2) + times.get((times.size() - 1) / 2)) / 2);
        });
    return chords;
  }

  /** Adds how far from each chord's time a position at or past it was first reported. */
  void addErrors(NavigableMap<Double, Double> chords, Errors errors) {
    NavigableMap<Double, Double> reached = new TreeMap<>();
    for (TimePoint point : points) {
      if (reached.isEmpty() || point.quarters() > reached.lastKey()) {
        reached.put(point.quarters(), point.seconds());
      }
    }
    chords.forEach(
        (quarters, seconds) -> {
          var crossing = reached.ceilingEntry(quarters - SAME_QUARTERS);
          errors.add(crossing == null ? Double.POSITIVE_INFINITY : crossing.getValue() - seconds);
        });
  }
}
