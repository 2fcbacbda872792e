package org.tactus.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tactus.internal.align.judge.Term;
import org.tactus.internal.align.judge.Verdict;

/** A logistic regression of right readings against the readings of wrong pairs. */
final class JudgeFit {
  /** A wrong pair brings several readings, and a right one only its best. */
  private static final double RIGHT_WEIGHT = 3;

  private static final double RIDGE = 0.002;
  private static final int ROUNDS = 8;
  private static final int SWEEPS = 400;
  private static final Term[] TERMS = Term.values();

  private final List<List<double[]>> rightPairs = new ArrayList<>();
  private final List<double[]> wrongReadings = new ArrayList<>();

  /** Adds the readings of a right pair that have its bars right. */
  void addRight(List<Verdict> readings) {
    if (!readings.isEmpty()) {
      rightPairs.add(readings.stream().map(JudgeFit::measures).toList());
    }
  }

  void addWrong(List<Verdict> readings) {
    readings.forEach(verdict -> wrongReadings.add(measures(verdict)));
  }

  private static double[] measures(Verdict verdict) {
    return Stream.of(TERMS).mapToDouble(term -> verdict.terms().getOrDefault(term, 0.0)).toArray();
  }

  /** By the terms' order. Each round takes the best reading of each right pair anew. */
  double[] weights() {
    double[] weights = Stream.of(TERMS).mapToDouble(term -> term.weight).toArray();
    for (int round = 0; round < ROUNDS; round++) {
      List<double[]> rows = new ArrayList<>();
      for (List<double[]> pair : rightPairs) {
        rows.add(Collections.max(pair, Comparator.comparingDouble(row -> dot(weights, row))));
      }
      rows.addAll(wrongReadings);
      double[] odds = rows.stream().mapToDouble(row -> dot(weights, row)).toArray();
      for (int step = 0; step < SWEEPS * weights.length; step++) {
        weights[step % weights.length] += newtonStep(rows, odds, weights, step % weights.length);
      }
    }
    return weights;
  }

  /** Along one weight; the rows' log odds move with it. */
  private double newtonStep(List<double[]> rows, double[] odds, double[] weights, int term) {
    double slope = RIDGE * weights[term];
    double curvature = RIDGE;
    for (int i = 0; i < odds.length; i++) {
      double measure = rows.get(i)[term];
      if (measure != 0) {
        boolean right = i < rightPairs.size();
        double chance = 1 / (1 + Math.exp(-odds[i]));
        double weight = right ? RIGHT_WEIGHT : 1;
        slope += weight * (chance - (right ? 1 : 0)) * measure;
        curvature += weight * chance * (1 - chance) * measure * measure;
      }
    }
    double step = Math.max(-1, Math.min(1, -slope / curvature));
    for (int i = 0; i < odds.length; i++) {
      odds[i] += step * rows.get(i)[term];
    }
    return step;
  }

  private static double dot(double[] weights, double[] row) {
    return IntStream.range(0, row.length).mapToDouble(i -> weights[i] * row[i]).sum();
  }
}
