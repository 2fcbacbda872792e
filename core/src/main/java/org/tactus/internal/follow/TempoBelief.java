package org.tactus.internal.follow;

/**
 * A Gaussian belief about the tempo, which walks at random, and, where there is a steady pulse,
 * about its grid.
 */
final class TempoBelief {
  /** The log of played time over written time. */
  double logStretch;

  double stretchVariance;

  /** How long after the node's start its point on the grid lies. */
  double lagSeconds;

  double lagVariance;
  double covariance;

  /** A belief without a grid. */
  void set(double newLogStretch, double newStretchVariance) {
    logStretch = newLogStretch;
    stretchVariance = newStretchVariance;
    lagSeconds = 0;
    lagVariance = 0;
    covariance = 0;
  }

  void copy(TempoBelief other) {
    logStretch = other.logStretch;
    stretchVariance = other.stretchVariance;
    lagSeconds = other.lagSeconds;
    lagVariance = other.lagVariance;
    covariance = other.covariance;
  }

  /** Becomes the mean and covariance of a mixture in which another belief has a share. */
  void mix(TempoBelief other, double share) {
    double stretchGap = other.logStretch - logStretch;
    double lagGap = other.lagSeconds - lagSeconds;
    double rest = 1 - share;
    logStretch += share * stretchGap;
    lagSeconds += share * lagGap;
    stretchVariance +=
        share * (other.stretchVariance - stretchVariance + rest * stretchGap * stretchGap);
    lagVariance += share * (other.lagVariance - lagVariance + rest * lagGap * lagGap);
    covariance += share * (other.covariance - covariance + rest * stretchGap * lagGap);
  }
}
