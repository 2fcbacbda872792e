package org.tactus.internal.align.judge;

import java.util.Map;
import java.util.stream.Stream;

/** What the judge measured of one reading. A term that is missing is 0. */
public record Verdict(Map<Term, Double> terms) {
  /** Below this fit a take is more likely another piece than this one. */
  public static final double LEAST_FIT = 0.5;

  public static final double SURE_FIT = 0.99;

  /** The log odds that the take is a performance of the score, read this way. */
  public double logOdds() {
    return logOddsOf(Term.values());
  }

  /** What some of the terms add to that. */
  public double logOddsOf(Term... some) {
    return Stream.of(some).mapToDouble(term -> term.weight * terms.getOrDefault(term, 0.0)).sum();
  }

  /** The same as a chance. */
  public double fit() {
    return 1 / (1 + Math.exp(-logOdds()));
  }

  /** Whether other parts and keys need not be tried. */
  public boolean isSure() {
    return fit() >= SURE_FIT;
  }
}
