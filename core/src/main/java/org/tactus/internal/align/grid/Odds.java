package org.tactus.internal.align.grid;

/** Between chances and their log odds. */
final class Odds {
  private static final double LEAST_CHANCE = 1e-3;

  private Odds() {}

  static double chance(double logOdds) {
    return 1 / (1 + Math.exp(-logOdds));
  }

  static double logit(double chance) {
    return Math.log((chance + LEAST_CHANCE) / (1 - chance + LEAST_CHANCE));
  }

  /** No network is as sure of a recording as it is of made-up music. */
  static double limited(double logOdds, double most) {
    return Math.max(-most, Math.min(logOdds, most));
  }
}
