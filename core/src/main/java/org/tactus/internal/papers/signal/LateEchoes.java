package org.tactus.internal.papers.signal;

import java.util.Arrays;
import java.util.List;

/**
 * Fits a band's power y as reverberation r = Σ w(k) · past(k), w ≥ 0, under new sound of unknown
 * strength: y is exponential with mean z · r, where z is 1 in a free decay and a power of 4
 * otherwise. The fastest decays that are common thus set w. It is generalised EM: no round lowers
 * the likelihood.
 */
final class LateEchoes {
  private static final int LEVELS = 7;
  private static final double LEVEL_RATIO = 4;
  private static final double FREE_DECAY_SHARE = 0.4;
  private static final double FIRST_WEIGHT = 0.02;

  final double[] weights;
  private final List<float[]> cells;

  /** Each cell is the mean power in each span of the past, not all zero, then the power now. */
  LateEchoes(List<float[]> cells, int spans) {
    this.cells = cells;
    weights = new double[spans];
    Arrays.fill(weights, cells.isEmpty() ? 0 : FIRST_WEIGHT);
  }

  /** One round. Returns the log likelihood of the weights that it started from. */
  double improve() {
    double[] heard = new double[weights.length];
    double[] expected = new double[weights.length];
    double logLikelihood = 0;
    for (float[] cell : cells) {
      double echo = Double.MIN_NORMAL;
      for (int k = 0; k < weights.length; k++) {
        echo += weights[k] * cell[k];
      }
      double ratio = Math.min(cell[weights.length] / echo, Math.pow(LEVEL_RATIO, LEVELS));
      double density = 0;
      double ratioInDecay = 0;
      double z = 1;
      for (int level = 0; level < LEVELS; level++, z *= LEVEL_RATIO) {
        double prior = level == 0 ? FREE_DECAY_SHARE : (1 - FREE_DECAY_SHARE) / (LEVELS - 1);
        double joint = prior * Math.exp(-ratio / z) / z;
        density += joint;
        ratioInDecay += joint * ratio / z;
      }
      logLikelihood += Math.log(density / echo);
      for (int k = 0; k < weights.length; k++) {
        heard[k] += cell[k] / echo * ratioInDecay / density;
        expected[k] += cell[k] / echo;
      }
    }
    for (int k = 0; k < weights.length; k++) {
      weights[k] *= expected[k] > 0 ? heard[k] / expected[k] : 0;
    }
    return logLikelihood;
  }
}
