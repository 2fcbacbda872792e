package org.tactus.internal.papers.mahler;

import java.util.Arrays;

/**
 * The shared tempo T(d), the log of frames per written second: a random walk whose steps have
 * precision λ(d) / L(d − 1), with a gamma prior on each λ (equations 1 and 2). A Kalman smoother
 * gives its posterior (equations 7 to 13).
 */
final class Tempo {
  /** The variance that T gains in a written second, and the samples that this prior is worth. */
  private static final double DRIFT_VARIANCE = 0.02;

  private static final double DRIFT_SAMPLES = 2;

  /** The paper lets the tempo vary more at the very start and end. */
  private static final double EDGE_DRIFT_VARIANCE = 0.1;

  static final double FIRST_VARIANCE = 1; // vague: a factor of e

  final double[] mean;
  final double[] variance;

  private final double[] lengths;
  private final double firstMean;
  private final Gamma[] steadiness;

  /** ⟨(T(d) − T(d − 1))²⟩. */
  private final double[] squaredStep;

  private double entropy;

  /** Starts as a steady tempo. The lengths are L(d), in written seconds. */
  Tempo(double[] lengths, double logFramesPerSecond) {
    this.lengths = lengths;
    firstMean = logFramesPerSecond;
    mean = new double[lengths.length];
    variance = new double[lengths.length];
    squaredStep = new double[lengths.length];
    steadiness = new Gamma[lengths.length];
    Arrays.fill(mean, firstMean);
    Arrays.setAll(steadiness, this::prior);
  }

  private Gamma prior(int d) {
    return Gamma.around(
        d <= 1 || d == lengths.length - 1 ? EDGE_DRIFT_VARIANCE : DRIFT_VARIANCE, DRIFT_SAMPLES);
  }

  /** The variance of the step into T(d). */
  double stepVariance(int d) {
    return lengths[d - 1] / steadiness[d].mean();
  }

  /** Updates q(T), given a reading of each T(d) and its precision. */
  void smooth(double[] readings, double[] precisions) {
    for (int d = 0; d < mean.length; d++) {
      double expected = d == 0 ? firstMean : mean[d - 1];
      double doubt = d == 0 ? FIRST_VARIANCE : variance[d - 1] + stepVariance(d);
      variance[d] = 1 / (1 / doubt + precisions[d]);
      mean[d] = variance[d] * (expected / doubt + precisions[d] * readings[d]);
    }
    entropy = gaussianEntropy(variance[mean.length - 1]);
    for (int d = mean.length - 1; d > 0; d--) {
      double gain = variance[d - 1] / (variance[d - 1] + stepVariance(d));
      double givenNext = gain * stepVariance(d);
      mean[d - 1] += gain * (mean[d] - mean[d - 1]);
      variance[d - 1] = givenNext + gain * gain * variance[d];
      double step = mean[d] - mean[d - 1];
      squaredStep[d] = step * step + givenNext + (1 - gain) * (1 - gain) * variance[d];
      entropy += gaussianEntropy(givenNext);
    }
  }

  /** Updates q(λ). */
  void learnSteadiness() {
    for (int d = 1; d < mean.length; d++) {
      steadiness[d] = prior(d).after(1, squaredStep[d] / lengths[d - 1]);
    }
  }

  /** KL(q(T) q(λ) ‖ prior), once smoothed. */
  double divergence() {
    double sum = -entropy - expectedLogDensity(0, firstMean, FIRST_VARIANCE);
    for (int d = 1; d < mean.length; d++) {
      double logVariance = Math.log(2 * Math.PI * lengths[d - 1]) - steadiness[d].meanLog();
      sum +=
          (logVariance + squaredStep[d] / stepVariance(d)) / 2 + steadiness[d].divergence(prior(d));
    }
    return sum;
  }

  /** ⟨log N(x | T(d), spread)⟩: equation 14. */
  double expectedLogDensity(int d, double x, double spread) {
    return -(((x - mean[d]) * (x - mean[d]) + variance[d]) / spread
            + Math.log(2 * Math.PI * spread))
        / 2;
  }

  private static double gaussianEntropy(double variance) {
    return Math.log(2 * Math.PI * Math.E * variance) / 2;
  }
}
