package org.tactus.internal.listen;

import java.math.BigInteger;

/**
 * The windowed sinc that changes every sample rate. Output k stands at input time k · in / out. It
 * is flat to 87 % of the lower Nyquist rate, with aliases 50 dB down there.
 */
final class SincFilter {
  private static final int ZERO_CROSSINGS = 12;
  private static final int FINE_ZERO_CROSSINGS = 60;
  private static final int SHORTEST_PERIOD = 256;

  /** The filter's phases repeat after so many samples in, and so many out. */
  final int periodIn;

  final int periodOut;

  /** An output is made of this many inputs on each side. */
  final int reach;

  private final float[][] kernels;

  SincFilter(int rateIn, int rateOut) {
    this(rateIn, rateOut, false);
  }

  /** A fine filter is for sound that is kept: five times as long, with aliases 100 dB down. */
  SincFilter(int rateIn, int rateOut, boolean fine) {
    int common = BigInteger.valueOf(rateIn).gcd(BigInteger.valueOf(rateOut)).intValue();
    int repeats = Math.max(1, SHORTEST_PERIOD / (rateIn / common));
    periodIn = rateIn / common * repeats;
    periodOut = rateOut / common * repeats;
    double cutoff = Math.min(1, (double) rateOut / rateIn);
    reach = (int) Math.ceil((fine ? FINE_ZERO_CROSSINGS : ZERO_CROSSINGS) / cutoff / 2) * 2;
    kernels = new float[periodOut][];
    for (int k = 0; k < periodOut; k++) {
      kernels[k] = kernel((double) ((long) k * periodIn % periodOut) / periodOut, cutoff, fine);
    }
  }

  private float[] kernel(double fraction, double cutoff, boolean fine) {
    float[] taps = new float[2 * reach];
    for (int j = 0; j < taps.length; j++) {
      double distance = j - (reach - 1) - fraction;
      double angle = Math.PI * cutoff * distance;
      double turn = Math.PI * distance / reach;
      double window = fine ? blackmanHarris(turn) : 0.54 + 0.46 * Math.cos(turn);
      taps[j] = (float) (cutoff * window * (angle == 0 ? 1 : Math.sin(angle) / angle));
    }
    return taps;
  }

  private static double blackmanHarris(double turn) {
    return 0.35875
        + 0.48829 * Math.cos(turn)
        + 0.14128 * Math.cos(2 * turn)
        + 0.01168 * Math.cos(3 * turn);
  }

  /** The weights for an output. The first is for input {@code inputAt(output) - reach + 1}. */
  float[] taps(long output) {
    return kernels[(int) (output % periodOut)];
  }

  /** The last input that is not later than an output. */
  long inputAt(long output) {
    return output * periodIn / periodOut;
  }
}
