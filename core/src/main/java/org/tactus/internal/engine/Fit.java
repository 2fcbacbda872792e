package org.tactus.internal.engine;

import org.tactus.internal.route.Route;

/** Judges whether a take is a performance of the score. */
final class Fit {
  /** Below this, the take is refused. */
  static final double LEAST = 0.5;

  /** The route's share of its ceiling at which a take is as likely to be right as wrong. */
  private static final double EVEN_SHARE = 0.55;

  private static final double SHARE_SCALE = 0.05;

  private Fit() {}

  /** 0 to 1. */
  static double of(Route route) {
    double ceiling = route.ceiling(0, Integer.MAX_VALUE);
    double share = ceiling > 0 ? route.score() / ceiling : 0;
    return 1 / (1 + Math.exp((EVEN_SHARE - share) / SHARE_SCALE));
  }
}
