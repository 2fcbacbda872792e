package org.tactus.internal.papers.signal;

import java.util.List;

/**
 * Fits a band's power y as reverberation r = w · past, w ≥ 0, under new sound of unknown strength:
 * y is exponential with mean z · r, where z is 1 in a free decay and a power of 4 otherwise. The
 * fastest decays that are common thus set w. It is EM: no round lowers the likelihood.
 */
final class LateEchoes {
  /** New sound may be up to 36 dB above the echo, in steps of 6 dB. */
  private static final int LEVELS = 7;

  private static final double LEVEL_RATIO = 4;

  /** The prior share of the cells in which nothing new sounds. */
  private static final double FREE_DECAY_SHARE = 0.4;

  /** A dry room, so that the fit climbs to the fastest decays first. */
  private static final double FIRST_WEIGHT = 0.02;

  /** The mean power of a moment's past and its own, in units that make the past 1 or more. */
  record Cell(float past, float now) {}

  double weight;
  private final List<Cell> cells;

  LateEchoes(List<Cell> cells) {
    this.cells = cells;
    weight = FIRST_WEIGHT;
  }

  /** One round. Returns the log likelihood of the weight that it started from. */
  double improve() {
    double heard = 0;
    double logLikelihood = 0;
    for (Cell cell : cells) {
      double echo = Double.MIN_NORMAL + weight * cell.past;
      double ratio = Math.min(cell.now / echo, Math.pow(LEVEL_RATIO, LEVELS));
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
      heard += ratioInDecay / density;
    }
    weight *= heard / Math.max(1, cells.size());
    return logLikelihood;
  }
}
