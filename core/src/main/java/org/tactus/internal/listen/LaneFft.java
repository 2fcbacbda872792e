package org.tactus.internal.listen;

import java.util.Arrays;

/**
 * Power spectra of many Hann-windowed frames at once. The frames lie side by side in lanes, so that
 * each butterfly is one vectorised loop. For one thread. A full-scale sine peaks at power 1.
 */
final class LaneFft {
  private final int half;
  private final float[] window;
  private final float[] cosine;
  private final float[] sine;

  /** The even samples are real parts and the odd ones imaginary, of an FFT of half the length. */
  private final float[][] rows;

  /**
   * Sets up for a window whose length is a power of 2.
   *
   * @param rows scratch space: at least one row of lanes for each sample of the window
   */
  LaneFft(int windowSamples, float[][] rows) {
    this.rows = rows;
    half = windowSamples / 2;
    window = new float[windowSamples];
    cosine = new float[windowSamples];
    sine = new float[windowSamples];
    for (int n = 0; n < windowSamples; n++) {
      cosine[n] = (float) Math.cos(Math.PI * n / half);
      sine[n] = (float) -Math.sin(Math.PI * n / half);
      window[n] = (1 - cosine[n]) / half;
    }
  }

  /**
   * Transforms. Lane t's window is centred on sample centre + t · hop.
   *
   * @param phases the samples, with sample n at [n % hop][n / hop]
   */
  void transform(float[][] phases, int centre) {
    for (int n = 0; n < window.length; n++) {
      int sample = centre - half + n;
      float[] row = rows[n];
      System.arraycopy(phases[sample % phases.length], sample / phases.length, row, 0, row.length);
      Vectors.scale(row, window[n]);
    }
    split(0, half);
  }

  /** Decimation in frequency, depth first, so that the rows in use stay in the cache. */
  private void split(int first, int length) {
    int span = length / 2;
    for (int k = 0; k < span; k++) {
      int a = 2 * (first + k);
      int b = a + length;
      int turn = k * (window.length / length);
      addAndSubtract(rows[a], rows[b]);
      addAndSubtract(rows[a + 1], rows[b + 1]);
      if (k > 0) {
        rotate(rows[b], rows[b + 1], cosine[turn], sine[turn]);
      }
    }
    if (span > 1) {
      split(first, span);
      split(first + span, span);
    }
  }

  private static void addAndSubtract(float[] a, float[] b) {
    for (int i = 0; i < a.length; i++) {
      float x = a[i];
      float y = b[i];
      a[i] = x + y;
      b[i] = x - y;
    }
  }

  private static void rotate(float[] real, float[] imaginary, float cosine, float sine) {
    for (int i = 0; i < real.length; i++) {
      float x = real[i];
      float y = imaginary[i];
      real[i] = x * cosine - y * sine;
      imaginary[i] = x * sine + y * cosine;
    }
  }

  /**
   * Fills in the power of a bin above 0, from the last transform Z: X(k) = (Z(k) + Z*(−k)) / 2 − i
   * W^k (Z(k) − Z*(−k)) / 2.
   */
  void power(int bin, float[] power, float[] scratch) {
    int z = 2 * reversed(bin);
    int mirror = 2 * reversed(half - bin);
    float[][] parts = {rows[z], rows[z + 1], rows[mirror], rows[mirror + 1]};
    float c = cosine[bin] / 2;
    float s = sine[bin] / 2;
    Arrays.fill(power, 0);
    for (float[] weights :
        new float[][] {{0.5f + s, c, 0.5f - s, c}, {-c, 0.5f + s, c, s - 0.5f}}) {
      Arrays.fill(scratch, 0);
      Vectors.addWeightedRows(scratch, weights, parts, 0);
      Vectors.addSquares(power, scratch);
    }
  }

  private int reversed(int index) {
    return Integer.reverse(index) >>> (Integer.numberOfLeadingZeros(half) + 1);
  }
}
