package org.tactus.internal.listen;

/** Short loops on float arrays. Those that use one index for all arrays get vectorised. */
public final class Vectors {
  private Vectors() {}

  /** sum += weight · x. */
  public static void addScaled(float[] sum, float weight, float[] x) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += weight * x[i];
    }
  }

  /** sum += Σ weights[k] · rows[firstRow + k], four rows at a time to save loads and stores. */
  public static void addWeightedRows(float[] sum, float[] weights, float[][] rows, int firstRow) {
    int k = 0;
    for (; k + 4 <= weights.length; k += 4) {
      if (weights[k] != 0 || weights[k + 1] != 0 || weights[k + 2] != 0 || weights[k + 3] != 0) {
        addFour(sum, weights, k, rows, firstRow + k);
      }
    }
    for (; k < weights.length; k++) {
      addScaled(sum, weights[k], rows[firstRow + k]);
    }
  }

  private static void addFour(float[] sum, float[] weights, int k, float[][] rows, int row) {
    float w0 = weights[k];
    float w1 = weights[k + 1];
    float w2 = weights[k + 2];
    float w3 = weights[k + 3];
    float[] x0 = rows[row];
    float[] x1 = rows[row + 1];
    float[] x2 = rows[row + 2];
    float[] x3 = rows[row + 3];
    for (int i = 0; i < sum.length; i++) {
      sum[i] += w0 * x0[i] + w1 * x1[i] + w2 * x2[i] + w3 * x3[i];
    }
  }

  /** x *= gain. */
  public static void scale(float[] x, float gain) {
    for (int i = 0; i < x.length; i++) {
      x[i] *= gain;
    }
  }

  /** x = max(0, x). */
  public static void rectify(float[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] = 0.5f * (x[i] + Math.abs(x[i]));
    }
  }

  /** x = √x. */
  public static void squareRoot(float[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] = (float) Math.sqrt(x[i]);
    }
  }

  /** row[i] = x[first + i · stride]. */
  public static void gather(float[] x, int first, int stride, float[] row) {
    for (int i = 0; i < row.length; i++) {
      row[i] = x[first + i * stride];
    }
  }

  /** sum += x². */
  public static void addSquares(float[] sum, float[] x) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += x[i] * x[i];
    }
  }

  public static float dot(float[] x, float[] y) {
    float sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  public static double meanSquare(float[] x) {
    double sum = 0;
    for (float value : x) {
      sum += value * value;
    }
    return sum / Math.max(1, x.length);
  }

  /** Each value less the mean of those within reach of it. */
  public static float[] lessRunningMean(float[] x, int reach) {
    float[] centred = new float[x.length];
    double sum = 0;
    for (int i = -reach; i < x.length; i++) {
      sum += (i + reach < x.length ? x[i + reach] : 0) - (i > reach ? x[i - reach - 1] : 0);
      if (i >= 0) {
        int count = Math.min(i, reach) + Math.min(x.length - i, reach + 1);
        centred[i] = (float) (x[i] - sum / count);
      }
    }
    return centred;
  }

  /** Scales to unit length in place, unless all zero, and returns the array. */
  public static float[] normalise(float[] x) {
    float length = (float) Math.sqrt(dot(x, x));
    if (length > 0) {
      for (int i = 0; i < x.length; i++) {
        x[i] /= length;
      }
    }
    return x;
  }
}
