package org.tactus.internal.papers.anchors;

import java.util.Arrays;
import org.tactus.internal.listen.Vectors;

/**
 * NMF with a fixed dictionary W: the H ≥ 0 that minimises ‖V − W H‖². It needs only WᵀW and WᵀV,
 * and sets one row of H at a time to its best value, so no sweep raises the error.
 */
final class Activations {
  /** A row for each of the dictionary's spectra, over the frames. */
  final float[][] rows;

  private final float[][] gram;
  private final float[][] projections;

  /** The dictionary's spectra have unit length, or are all zero. */
  Activations(float[][] gram, float[][] projections) {
    this.gram = gram;
    this.projections = projections;
    rows = new float[gram.length][projections[0].length];
  }

  void sweep() {
    float[] explained = new float[rows[0].length];
    for (int k = 0; k < rows.length; k++) {
      Arrays.fill(explained, 0);
      Vectors.addWeightedRows(explained, gram[k], rows, 0);
      step(rows[k], projections[k], explained);
    }
  }

  private static void step(float[] row, float[] projection, float[] explained) {
    for (int t = 0; t < row.length; t++) {
      float best = row[t] + projection[t] - explained[t];
      row[t] = 0.5f * (best + Math.abs(best));
    }
  }
}
