package org.tactus.internal.papers.mahler;

import static org.tactus.internal.papers.mahler.Observation.BINS;

import java.util.Arrays;

/**
 * Not in the paper, whose model has no state for a breath that the score does not write. The chain
 * may give such a pause to the next state, whose notes then start only when it is over.
 */
final class Pauses {
  /** Noise must explain a pause better than the state does, by this much log likelihood. */
  private static final double LEAST_EVIDENCE = 3;

  private static final int SHORTEST_FRAMES = 5; // 100 ms: a breath

  private Pauses() {}

  /**
   * For each state of the one-part model, the frame at which its opening pause ends; −∞ for none.
   */
  static double[] ends(Observation observation, PartModel all) {
    double[] ends = new double[all.mixtures.length];
    Arrays.fill(ends, Double.NEGATIVE_INFINITY);
    double logFlat = -Math.log(BINS);
    for (int state = 1; state + 1 < ends.length; state++) {
      int first = (int) Math.ceil(all.chain.startQuantile(state, 0.5));
      int end = (int) Math.ceil(all.chain.startQuantile(state + 1, 0.5));
      double evidence = 0;
      double most = LEAST_EVIDENCE;
      for (int frame = first; frame < end; frame++) {
        float[] counts = observation.counts(frame);
        for (int bin = 0; bin < BINS; bin++) {
          evidence += counts[bin] * (logFlat - all.mixtures[state].logSpectrum[bin]);
        }
        if (evidence > most
            && frame + 1 - first >= SHORTEST_FRAMES
            && frame + SHORTEST_FRAMES < end) {
          most = evidence;
          ends[state] = frame + 0.5;
        }
      }
    }
    return ends;
  }
}
