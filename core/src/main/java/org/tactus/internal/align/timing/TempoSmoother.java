package org.tactus.internal.align.timing;

/** Predicts each visit's length from its neighbours' tempo, ignoring those that are far off it. */
final class TempoSmoother {
  private static final int ROBUST_PASSES = 3; // with one, a fermata sets the tempo

  /** A visit counts half when its log length is this far from the prediction. */
  private static final double OUTLIER_LOG_RATIO = 0.3;

  /** Added to both lengths before they are compared: onsets jitter by this much at any tempo. */
  static final double JITTER_FRAMES = 5;

  private TempoSmoother() {}

  /**
   * The expected frames from each visit to the next. A visit's own length has no say in it.
   *
   * @param reachVisits how fast a neighbour's weight falls off
   */
  static double[] expectedFrames(Chain chain, int[] start, double reachVisits) {
    int size = chain.size();
    double[] trust = new double[size];
    double[] expected = new double[size];
    for (int i = 0; i < size; i++) {
      trust[i] = chain.timed(i) ? 1 : 0;
    }
    double keep = Math.exp(-1 / reachVisits);
    for (int pass = 0; pass < ROBUST_PASSES; pass++) {
      double[] played = new double[size];
      double[] written = new double[size];
      for (int direction = -1; direction <= 1; direction += 2) {
        double playedSum = 0;
        double writtenSum = 0;
        for (int i = direction > 0 ? 0 : size - 1; i >= 0 && i < size; i += direction) {
          played[i] += playedSum;
          written[i] += writtenSum;
          playedSum = keep * playedSum + (trust[i] > 0 ? trust[i] * (start[i + 1] - start[i]) : 0);
          writtenSum = keep * writtenSum + trust[i] * chain.writtenFrames[i];
        }
      }
      for (int i = 0; i < size; i++) {
        expected[i] = chain.writtenFrames[i] * (written[i] > 0 ? played[i] / written[i] : 1);
        if (chain.timed(i)) {
          double miss = logRatio(start[i + 1] - start[i], expected[i]) / OUTLIER_LOG_RATIO;
          trust[i] = 1 / (1 + miss * miss * miss * miss);
        }
      }
    }
    return expected;
  }

  static double logRatio(double frames, double expectedFrames) {
    return Math.log((frames + JITTER_FRAMES) / (expectedFrames + JITTER_FRAMES));
  }
}
