package org.tactus.tempo;

import java.util.Arrays;
import java.util.List;
import org.tactus.score.Metre;

/**
 * The tempo at which the music sets out: a line through its first bars, and on for as long as the
 * chords keep to it. Medians (Theil and Sen's estimator) keep a late chord from tilting it.
 *
 * @param startSeconds when the line passes the first chord
 * @param pace seconds a quarter
 */
record SteadyOpening(double startSeconds, double pace) {

  /** One bar alone may be a pickup, or hold a single chord. */
  private static final int FIRST_BARS = 2;

  /** The estimator pairs every chord with every other, so its cost needs a bound. */
  private static final int MOST_CHORDS = 128;

  /** The share of the chords that may be off the line while the tempo still counts as steady. */
  private static final double STRAY_SHARE = 0.1;

  static SteadyOpening of(List<MapTarget> played, Metre metre, TempoRange range, double tolerance) {
    MapTarget first = played.get(0);
    int most = Math.min(played.size(), MOST_CHORDS);
    if (most < 2) {
      return new SteadyOpening(first.seconds(), range.paceNear(played, 0));
    }
    int count = 2;
    while (count < most
        && played.get(count).quarters() <= first.quarters() + FIRST_BARS * metre.barQuarters()) {
      count++;
    }
    SteadyOpening line = through(played.subList(0, count));
    while (count < most) {
      count = Math.min(most, 2 * count);
      SteadyOpening longer = through(played.subList(0, count));
      if (!longer.holds(played.subList(0, count), tolerance)) {
        break;
      }
      line = longer;
    }
    double start = Math.max(first.earliest(), Math.min(first.latest(), line.startSeconds));
    return new SteadyOpening(start, range.clamp(line.pace));
  }

  private static SteadyOpening through(List<MapTarget> chords) {
    double[] paces = new double[chords.size() * (chords.size() - 1) / 2];
    int pair = 0;
    for (int i = 0; i < chords.size(); i++) {
      for (MapTarget later : chords.subList(i + 1, chords.size())) {
        MapTarget chord = chords.get(i);
        paces[pair++] = (later.seconds() - chord.seconds()) / (later.quarters() - chord.quarters());
      }
    }
    SteadyOpening fromZero = new SteadyOpening(0, TempoRange.median(paces));
    return new SteadyOpening(TempoRange.median(fromZero.misses(chords)), fromZero.pace);
  }

  private boolean holds(List<MapTarget> chords, double tolerance) {
    long strays = Arrays.stream(misses(chords)).filter(miss -> Math.abs(miss) > tolerance).count();
    return strays <= STRAY_SHARE * chords.size();
  }

  private double[] misses(List<MapTarget> chords) {
    double from = chords.get(0).quarters();
    return chords.stream()
        .mapToDouble(chord -> chord.seconds() - startSeconds - (chord.quarters() - from) * pace)
        .toArray();
  }
}
