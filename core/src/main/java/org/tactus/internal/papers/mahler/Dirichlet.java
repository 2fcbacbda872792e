package org.tactus.internal.papers.mahler;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogGamma;

/** The posterior over a multinomial's weights: its prior plus the counts last seen. */
final class Dirichlet {
  private final double[] prior;
  private final double[] counts;
  private final double[] weights;
  private double total;

  Dirichlet(double[] prior) {
    this.prior = prior;
    counts = new double[prior.length];
    weights = new double[prior.length];
    update(counts);
  }

  void update(double[] seen) {
    System.arraycopy(seen, 0, counts, 0, counts.length);
    total = 0;
    for (int i = 0; i < counts.length; i++) {
      total += prior[i] + counts[i];
    }
    double whole = Digamma.value(total);
    Arrays.setAll(weights, i -> Math.exp(Digamma.value(prior[i] + counts[i]) - whole));
  }

  /** exp ⟨log weight⟩, which is what the other updates need. */
  double weight(int i) {
    return weights[i];
  }

  double mean(int i) {
    return (prior[i] + counts[i]) / total;
  }

  double count(int i) {
    return counts[i];
  }

  /** KL(posterior ‖ prior). */
  double divergence() {
    double sum = LogGamma.value(total) - LogGamma.value(Arrays.stream(prior).sum());
    for (int i = 0; i < counts.length; i++) {
      sum +=
          LogGamma.value(prior[i])
              - LogGamma.value(prior[i] + counts[i])
              + counts[i] * Math.log(weights[i]);
    }
    return sum;
  }
}
