package org.tactus.internal.papers.anchors;

/** Where between two anchors a note is expected: a beta density on 0 to 1 (section 4.1). */
record Expectation(double alpha, double beta) {
  private static final double VARIANCE_DIVISOR = 20; // the paper's
  private static final double MOST_CONCENTRATION = 1e6; // where bisection starts
  private static final int BISECTIONS = 50;

  /** The density with this mode, between 0 and 1, and the variance min(mode, 1 − mode) / 20. */
  static Expectation around(double mode) {
    double variance = Math.min(mode, 1 - mode) / VARIANCE_DIVISOR;
    double loose = 0;
    double tight = MOST_CONCENTRATION;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (loose + tight) / 2;
      if (of(mode, middle).variance() > variance) {
        loose = middle;
      } else {
        tight = middle;
      }
    }
    return of(mode, tight);
  }

  /** Equation 6, solved for a given α + β − 2. */
  private static Expectation of(double mode, double concentration) {
    return new Expectation(1 + mode * concentration, 1 + (1 - mode) * concentration);
  }

  /** Equation 7. */
  private double variance() {
    double sum = alpha + beta;
    return alpha * beta / (sum * sum * (sum + 1));
  }

  /** Equation 4 without its constant factor. */
  double strength(double x) {
    return x <= 0 || x >= 1 ? 0 : Math.pow(x, alpha - 1) * Math.pow(1 - x, beta - 1);
  }
}
