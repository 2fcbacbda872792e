package org.tactus.internal.papers.violin;

import java.util.Arrays;
import org.tactus.internal.listen.Vectors;
import org.tactus.internal.support.work.Parallel;

/**
 * V ≈ W H under the Kullback-Leibler divergence, by multiplicative updates, which never raise it.
 */
final class Nmf {
  /** Keeps ratios finite, and values clear of the slow subnormal range. V has a mean near 1. */
  private static final float TINY = 1e-12f;

  /** W, by bin and then by component. */
  final float[][] templates;

  /** H, by component and then by frame. */
  final float[][] activations;

  private final float[][] spectrogram;
  private final float[][] ratio;

  /** Improves W and H in place. V is by bin and then by frame. */
  Nmf(float[][] spectrogram, float[][] templates, float[][] activations) {
    this.spectrogram = spectrogram;
    this.templates = templates;
    this.activations = activations;
    ratio = new float[spectrogram.length][spectrogram[0].length];
  }

  void improveActivations() {
    Parallel.forEach(ratio.length, this::divide);
    Parallel.forEach(
        activations.length,
        k -> {
          float[] template = new float[ratio.length];
          float sum = TINY;
          for (int bin = 0; bin < template.length; bin++) {
            template[bin] = templates[bin][k];
            sum += template[bin];
          }
          float[] gain = new float[activations[k].length];
          Vectors.addWeightedRows(gain, template, ratio, 0);
          multiply(activations[k], gain, 1 / sum);
        });
  }

  void improveTemplates() {
    double[] sums = new double[activations.length];
    for (int k = 0; k < sums.length; k++) {
      for (float activation : activations[k]) {
        sums[k] += activation;
      }
    }
    Parallel.forEach(
        ratio.length,
        bin -> {
          divide(bin);
          for (int k = 0; k < sums.length; k++) {
            if (templates[bin][k] > 0) {
              float next =
                  (float) (templates[bin][k] * Vectors.dot(ratio[bin], activations[k]) / sums[k]);
              templates[bin][k] = next > TINY ? next : 0;
            }
          }
        });
  }

  private void divide(int bin) {
    float[] row = ratio[bin];
    float[] heard = spectrogram[bin];
    Arrays.fill(row, TINY);
    Vectors.addWeightedRows(row, templates[bin], activations, 0);
    for (int t = 0; t < row.length; t++) {
      row[t] = heard[t] / row[t];
    }
  }

  private static void multiply(float[] row, float[] gain, float scale) {
    for (int t = 0; t < row.length; t++) {
      row[t] = row[t] * gain[t] * scale + TINY;
    }
  }
}
