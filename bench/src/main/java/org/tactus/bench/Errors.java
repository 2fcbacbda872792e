package org.tactus.bench;

import java.util.Arrays;
import java.util.List;

/** Absolute timing errors in seconds. A missing answer is an infinite error. */
final class Errors {
  private double[] seconds = new double[1024];
  private int count;

  void add(double errorSeconds) {
    if (count == seconds.length) {
      seconds = Arrays.copyOf(seconds, 2 * count);
    }
    seconds[count++] = Math.abs(errorSeconds);
  }

  /** Adds the error of each pair, and returns these errors. */
  Errors addAll(List<Scoring.Pair> pairs) {
    pairs.forEach(pair -> add(pair.errorSeconds()));
    return this;
  }

  int count() {
    return count;
  }

  /** NaN, as from the other summaries, when there are no errors. */
  double percentWithin(double millis) {
    long within = Arrays.stream(seconds, 0, count).filter(error -> error <= millis / 1000).count();
    return 100.0 * within / count;
  }

  double percentileMillis(int percent) {
    double[] sorted = Arrays.stream(seconds, 0, count).sorted().toArray();
    return count == 0 ? Double.NaN : 1000 * sorted[Math.min(count - 1, count * percent / 100)];
  }

  /** The mean over the notes that have an answer. */
  double meanMillis() {
    return 1000
        * Arrays.stream(seconds, 0, count).filter(Double::isFinite).average().orElse(Double.NaN);
  }
}
