package org.tactus.internal.read.audio;

/** Reads the bits of one FLAC frame, the highest first. Past the end it gives ones. */
final class FlacBits {
  private final byte[] bytes;
  private int index;
  private int limit;

  /** The next bits, at the top; those below {@link #held} are zero. */
  private long cache;

  private int held;

  /** The array must have {@link Window#SLACK_BYTES} after any limit. */
  FlacBits(byte[] bytes) {
    this.bytes = bytes;
  }

  void start(int firstIndex, int limitIndex) {
    index = firstIndex;
    limit = limitIndex;
    cache = 0;
    held = 0;
  }

  /** The index after the byte that was read last, wholly or in part. */
  int endIndex() {
    return index - held / Byte.SIZE;
  }

  /** From 0 to 33 bits. */
  long unsigned(int count) {
    while (held < count) {
      cache |= (index < limit ? bytes[index] & 0xFFL : 0xFFL) << (56 - held);
      index++;
      held += Byte.SIZE;
    }
    long value = cache >>> 1 >>> (63 - count);
    cache <<= count;
    held -= count;
    return value;
  }

  long signed(int count) {
    return unsigned(count) << -count >> -count;
  }

  int small(int count) {
    return (int) unsigned(count);
  }

  /** The zeros before the next one. */
  int unary() {
    int zeros = 0;
    while (unsigned(1) == 0) {
      zeros++;
    }
    return zeros;
  }

  /** Reads Rice codes: a unary quotient, then {@code low} bits, with the sign folded in last. */
  void rice(long[] values, int from, int to, int low) {
    for (int i = riceInBulk(values, from, to, low); i < to; i = riceInBulk(values, i, to, low)) {
      long folded = (long) unary() << low | unsigned(low);
      values[i++] = (folded >>> 1) ^ -(folded & 1);
    }
  }

  /** Stops before a code that is longer than the cache, and returns its index. */
  private int riceInBulk(long[] values, int from, int to, int low) {
    byte[] in = bytes;
    long bits = cache;
    int count = held;
    int at = index;
    int i = from;
    for (; i < to; i++) {
      if (count <= Integer.SIZE && at < limit) {
        long high = (in[at] & 0xFFL) << 24 | (in[at + 1] & 0xFF) << 16;
        bits |= (high | (in[at + 2] & 0xFF) << 8 | (in[at + 3] & 0xFF)) << (Integer.SIZE - count);
        at += Integer.BYTES;
        count += Integer.SIZE;
      }
      int zeros = Long.numberOfLeadingZeros(bits);
      int length = zeros + 1 + low;
      if (length >= count) {
        break;
      }
      // The top bits hold the stop bit too, which counts as one more of the quotient.
      long folded = (bits >>> -length) + ((zeros - 1L) << low);
      values[i] = (folded >>> 1) ^ -(folded & 1);
      bits <<= length;
      count -= length;
    }
    cache = bits;
    held = count;
    index = at;
    return i;
  }
}
