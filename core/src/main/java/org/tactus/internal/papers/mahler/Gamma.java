package org.tactus.internal.papers.mahler;

import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogGamma;

/** A gamma distribution over a precision. */
record Gamma(double shape, double rate) {
  /** The prior that is worth some samples of this variance. */
  static Gamma around(double variance, double samples) {
    return new Gamma(samples / 2, samples * variance / 2);
  }

  /** The posterior after some samples whose squared deviations have this sum. */
  Gamma after(double samples, double squares) {
    return new Gamma(shape + samples / 2, rate + squares / 2);
  }

  double mean() {
    return shape / rate;
  }

  double meanLog() {
    return Digamma.value(shape) - Math.log(rate);
  }

  /** KL(this ‖ prior). */
  double divergence(Gamma prior) {
    return (shape - prior.shape) * Digamma.value(shape)
        - LogGamma.value(shape)
        + LogGamma.value(prior.shape)
        + prior.shape * Math.log(rate / prior.rate)
        + shape * (prior.rate - rate) / rate;
  }
}
