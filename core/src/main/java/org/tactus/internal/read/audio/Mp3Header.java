package org.tactus.internal.read.audio;

/** The four bytes that open a frame of MPEG audio, layer III. */
record Mp3Header(int bits) {
  static final int BYTES = 4;

  private static final int SYNC_AND_LAYER_MASK = 0xFFE6_0000;
  private static final int SYNC_AND_LAYER_3 = 0xFFE2_0000;
  private static final int[] MPEG1_RATES = {44_100, 48_000, 32_000};
  private static final int[] MPEG1_KILOBITS = {
    0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 0
  };
  private static final int[] MPEG2_KILOBITS = {
    0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160, 0
  };

  boolean isValid() {
    return (bits & SYNC_AND_LAYER_MASK) == SYNC_AND_LAYER_3
        && version() != 1
        && (bits >> 10 & 3) < MPEG1_RATES.length
        && kilobits() > 0;
  }

  boolean hasFormatOf(Mp3Header other) {
    return sampleRate() == other.sampleRate() && channels() == other.channels();
  }

  int sampleRate() {
    return MPEG1_RATES[bits >> 10 & 3] / (isMpeg1() ? 1 : version() == 2 ? 2 : 4);
  }

  int channels() {
    return (bits >> 6 & 3) == 3 ? 1 : 2;
  }

  /** The samples of one channel that the frame holds. */
  int samples() {
    return isMpeg1() ? 1152 : 576;
  }

  int frameBytes() {
    return samples() * 125 * kilobits() / sampleRate() + (bits >> 9 & 1);
  }

  /** The header and side information, which an encoder's tag follows. */
  int leadBytes() {
    return BYTES + (isMpeg1() ? (channels() == 1 ? 17 : 32) : (channels() == 1 ? 9 : 17));
  }

  private int version() {
    return bits >> 19 & 3;
  }

  private boolean isMpeg1() {
    return version() == 3;
  }

  private int kilobits() {
    return (isMpeg1() ? MPEG1_KILOBITS : MPEG2_KILOBITS)[bits >> 12 & 15];
  }
}
