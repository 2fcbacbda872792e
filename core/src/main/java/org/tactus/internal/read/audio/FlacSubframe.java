package org.tactus.internal.read.audio;

import java.util.Arrays;

/** Decodes one channel of a FLAC frame (RFC 9639, section 9.2). */
final class FlacSubframe {
  private static final int CONSTANT = 0;
  private static final int VERBATIM = 1;
  private static final int FIRST_FIXED = 8;
  private static final int FIRST_LINEAR = 32;
  private static final int MAX_ORDER = 32;
  private static final int UNROLLED_ORDER = 8;
  private static final long[][] FIXED = {{}, {1}, {2, -1}, {3, -3, 1}, {4, -6, 4, -1}};

  private final FlacBits bits;
  private final long[] weights = new long[MAX_ORDER];

  FlacSubframe(FlacBits bits) {
    this.bits = bits;
  }

  /** Returns false where the bits are not a subframe. */
  boolean read(long[] samples, int count, int sampleBits) {
    int type = bits.small(7);
    int wasted = bits.small(1) == 0 ? 0 : 1 + bits.unary();
    int width = sampleBits - wasted;
    if (width < 1) {
      return false;
    }
    if (type == CONSTANT) {
      Arrays.fill(samples, 0, count, bits.signed(width));
    } else if (type == VERBATIM) {
      readPlain(samples, 0, count, width);
    } else if (!readPredicted(type, samples, count, width)) {
      return false;
    }
    for (int i = 0; wasted > 0 && i < count; i++) {
      samples[i] <<= wasted;
    }
    return true;
  }

  private void readPlain(long[] values, int from, int to, int width) {
    for (int i = from; i < to; i++) {
      values[i] = bits.signed(width);
    }
  }

  private boolean readPredicted(int type, long[] samples, int count, int width) {
    boolean fixed = type < FIRST_LINEAR;
    int order = fixed ? type - FIRST_FIXED : type - FIRST_LINEAR + 1;
    if (order < 0 || order > Math.min(count, fixed ? FIXED.length - 1 : MAX_ORDER)) {
      return false;
    }
    readPlain(samples, 0, order, width);
    Arrays.fill(weights, 0);
    int shift = 0;
    if (fixed) {
      System.arraycopy(FIXED[order], 0, weights, 0, order);
    } else {
      int precision = bits.small(4) + 1;
      shift = bits.small(5);
      readPlain(weights, 0, order, precision);
    }
    if (!readResidual(samples, count, order)) {
      return false;
    }
    int plainEnd = order <= UNROLLED_ORDER ? Math.min(count, UNROLLED_ORDER) : count;
    predict(samples, order, plainEnd, shift);
    if (plainEnd < count) {
      predictUnrolled(samples, count, shift);
    }
    return true;
  }

  private boolean readResidual(long[] samples, int count, int order) {
    int parameterBits = 4 + bits.small(2);
    int partitionOrder = bits.small(4);
    int size = count >> partitionOrder;
    if (parameterBits > 5 || size << partitionOrder != count || size < order) {
      return false;
    }
    for (int from = order, to = size; to <= count; from = to, to += size) {
      int parameter = bits.small(parameterBits);
      if (parameter == (1 << parameterBits) - 1) {
        readPlain(samples, from, to, bits.small(5));
      } else {
        bits.rice(samples, from, to, parameter);
      }
    }
    return true;
  }

  /** x[i] += (sum of w[j] x[i - 1 - j]) >> shift. */
  private void predict(long[] x, int order, int end, int shift) {
    long[] w = weights;
    for (int i = order; i < end; i++) {
      long sum = 0;
      for (int j = order - 1; j >= 0; j--) {
        sum += w[j] * x[i - 1 - j];
      }
      x[i] += sum >> shift;
    }
  }

  /** The same for the orders that encoders use by default, with no inner loop. */
  private void predictUnrolled(long[] x, int end, int shift) {
    long w0 = weights[0];
    long w1 = weights[1];
    long w2 = weights[2];
    long w3 = weights[3];
    long w4 = weights[4];
    long w5 = weights[5];
    long w6 = weights[6];
    long w7 = weights[7];
    long last = x[UNROLLED_ORDER - 1];
    for (int i = UNROLLED_ORDER; i < end; i++) {
      long older = w7 * x[i - 8] + w6 * x[i - 7] + w5 * x[i - 6] + w4 * x[i - 5];
      last = x[i] + ((older + w3 * x[i - 4] + w2 * x[i - 3] + w1 * x[i - 2] + w0 * last) >> shift);
      x[i] = last;
    }
  }
}
