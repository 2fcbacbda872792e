package org.tactus.internal.follow;

/**
 * One account of where the player is: a node, how long ago it began, and a Gaussian belief about
 * the pace, which is the log of played time over written time and walks at random.
 *
 * <p>A node's length is log-logistic about what the pace predicts, with a wider part for fermatas,
 * stops and slips. Each length that ends updates the pace as in a Kalman filter that discounts
 * outliers.
 */
final class Guess {
  /** Deviation of a length from the pace: as a share of it, and in seconds. */
  private static final double LENGTH_SPREAD = 0.2;

  private static final double JITTER_SECONDS = 0.02;
  private static final double WIDE_SHARE = 0.04;
  private static final double WIDE_SPREAD = 0.55;

  /** Surprises are more often long than short: the wide part's centre, as a log. */
  private static final double WIDE_CENTRE = 0.2;

  /** The pace's deviation after a second. */
  private static final double PACE_DRIFT = 0.06;

  private static final double UPDATE_NOISE = 1.5;

  /** The degrees of freedom of the Student weight on an outlier. */
  private static final double OUTLIER_DEGREES = 3;

  static final double UNKNOWN_PACE_VARIANCE = 0.4;

  /** From 12 times as fast as written to 12 times as slow. */
  private static final double FARTHEST_PACE = 2.5;

  private static final double OVERDUE_RATIO = 1.8;

  /** A logistic distribution with deviation 1 has this slope. */
  private static final double LOGISTIC_SLOPE = Math.PI / Math.sqrt(3);

  /** However long a stop has been, the next hop may end it. */
  private static final double LEAST_HAZARD = 0.002;

  int node;
  int before;
  int age;
  double weight;
  double pace;
  double paceVariance;

  /** The chance, as last worked out, that the node ends in a hop. */
  double hazard;

  private double expectedHops;
  private double logExpectedHops;
  private double lengthVariance;
  private double slope;
  private double survival;
  private double surprise;

  /** Fixes the node's expected length, once the node, the age and the pace are set. */
  void expect(double writtenSeconds) {
    double seconds = writtenSeconds * Math.exp(pace);
    expectedHops = seconds * Hops.PER_SECOND;
    logExpectedHops = Math.log(expectedHops);
    double jitter = Math.min(1, JITTER_SECONDS / seconds);
    lengthVariance = LENGTH_SPREAD * LENGTH_SPREAD + jitter * jitter;
    slope = LOGISTIC_SLOPE / Math.sqrt(lengthVariance + paceVariance);
    survival = age == 0 ? 1 : survivalAfter(age);
    hazard = 0;
  }

  /** Grows a hop older, and sets {@link #hazard} to the chance of having ended instead. */
  void grow() {
    double next = survivalAfter(++age);
    hazard = Math.max(LEAST_HAZARD * (surprise > 0 ? 1 : 0), 1 - next / survival);
    survival = next;
  }

  private double survivalAfter(int hops) {
    surprise = Math.log(hops + 0.5) - logExpectedHops;
    double narrow = 1 / (1 + Math.exp(slope * surprise));
    double wide = 1 / (1 + Math.exp(LOGISTIC_SLOPE / WIDE_SPREAD * (surprise - WIDE_CENTRE)));
    return narrow + WIDE_SHARE * (wide - narrow);
  }

  double expectedHops() {
    return expectedHops;
  }

  boolean overdue() {
    return age > OVERDUE_RATIO * expectedHops;
  }

  /** The Kalman gain, should the node end now. */
  double gain() {
    double noise = UPDATE_NOISE * lengthVariance;
    double outlier = surprise * surprise / (paceVariance + noise);
    noise *= (OUTLIER_DEGREES + outlier) / OUTLIER_DEGREES;
    return paceVariance / (paceVariance + noise);
  }

  double paceAfter(double gain) {
    return Math.max(-FARTHEST_PACE, Math.min(FARTHEST_PACE, pace + gain * surprise));
  }

  double paceVarianceAfter(double gain) {
    double drift = PACE_DRIFT * PACE_DRIFT * age / Hops.PER_SECOND;
    return Math.min(UNKNOWN_PACE_VARIANCE, (1 - gain) * paceVariance + drift);
  }

  void copy(Guess other) {
    node = other.node;
    before = other.before;
    age = other.age;
    weight = other.weight;
    pace = other.pace;
    paceVariance = other.paceVariance;
    hazard = other.hazard;
    expectedHops = other.expectedHops;
    logExpectedHops = other.logExpectedHops;
    lengthVariance = other.lengthVariance;
    slope = other.slope;
    survival = other.survival;
    surprise = other.surprise;
  }
}
