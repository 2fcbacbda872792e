package org.tactus.internal.read.audio;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** How uncompressed samples are stored. Integers narrower than their bytes sit at the top. */
record PcmFormat(Coding coding, int sampleBytes, ByteOrder order, int channels, int sampleRate) {
  enum Coding {
    SIGNED,
    UNSIGNED,
    FLOAT,
    MU_LAW,
    A_LAW
  }

  /** 120 dB above full scale: a larger float is damage, and its square must not overflow. */
  private static final float MAX_FLOAT_SAMPLE = 1e6f;

  static PcmFormat floats(int sampleRate, int channels) {
    return new PcmFormat(Coding.FLOAT, Float.BYTES, ByteOrder.LITTLE_ENDIAN, channels, sampleRate);
  }

  boolean isValid() {
    return switch (coding) {
      case SIGNED -> sampleBytes >= 1 && sampleBytes <= 8;
      case FLOAT -> sampleBytes == 4 || sampleBytes == 8;
      case UNSIGNED, MU_LAW, A_LAW -> sampleBytes == 1;
    };
  }

  int frameBytes() {
    return sampleBytes * channels;
  }

  /** Converts the first {@code count} samples of {@code bytes}. */
  void convert(byte[] bytes, float[] samples, int count) {
    switch (coding) {
      case SIGNED -> convertSigned(bytes, samples, count);
      case FLOAT -> convertFloats(bytes, samples, count);
      case UNSIGNED, MU_LAW, A_LAW -> {
        for (int i = 0; i < count; i++) {
          samples[i] = expand(bytes[i] & 0xFF) * 0x1p-15f;
        }
      }
    }
  }

  private void convertSigned(byte[] bytes, float[] samples, int count) {
    boolean little = order == ByteOrder.LITTLE_ENDIAN;
    int top = little ? sampleBytes - 1 : 0;
    int down = little ? -1 : 1;
    switch (sampleBytes) {
      case 1 -> {
        for (int i = 0; i < count; i++) {
          samples[i] = bytes[i] * 0x1p-7f;
        }
      }
      case 2 -> convert16(bytes, samples, count);
      case 3 -> convert24(bytes, top, down, samples, count);
      default -> {
        for (int i = 0, at = top; i < count; i++, at += sampleBytes) {
          int high = bytes[at] << 24 | (bytes[at + down] & 0xFF) << 16;
          int low = (bytes[at + 2 * down] & 0xFF) << 8 | (bytes[at + 3 * down] & 0xFF);
          samples[i] = (high | low) * 0x1p-31f;
        }
      }
    }
  }

  private void convert16(byte[] bytes, float[] samples, int count) {
    short[] words = new short[count];
    ByteBuffer.wrap(bytes).order(order).asShortBuffer().get(words);
    for (int i = 0; i < words.length; i++) {
      samples[i] = words[i] * 0x1p-15f;
    }
  }

  private static void convert24(byte[] bytes, int top, int down, float[] samples, int count) {
    for (int i = 0; i < count; i++) {
      int at = 3 * i + top;
      int low = (bytes[at + down] & 0xFF) << 8 | (bytes[at + 2 * down] & 0xFF);
      samples[i] = (bytes[at] << 16 | low) * 0x1p-23f;
    }
  }

  private void convertFloats(byte[] bytes, float[] samples, int count) {
    ByteBuffer words = ByteBuffer.wrap(bytes).order(order);
    if (sampleBytes == Float.BYTES) {
      words.asFloatBuffer().get(samples, 0, count);
    } else {
      for (int i = 0; i < count; i++) {
        samples[i] = (float) words.getDouble(Double.BYTES * i);
      }
    }
    for (int i = 0; i < count; i++) {
      samples[i] = sound(samples[i]);
    }
  }

  /** The sample itself, or 0 for one that can only be damage. */
  static float sound(float sample) {
    return Math.abs(sample) <= MAX_FLOAT_SAMPLE ? sample : 0;
  }

  /** One byte as a 16-bit sample; the two laws are those of ITU-T G.711. */
  private int expand(int code) {
    if (coding == Coding.UNSIGNED) {
      return (code - 128) << 8;
    }
    int bits = coding == Coding.MU_LAW ? ~code : code ^ 0x55;
    int exponent = bits >> 4 & 7;
    int mantissa = bits & 0x0F;
    int magnitude;
    if (coding == Coding.MU_LAW) {
      magnitude = ((8 * mantissa + 132) << exponent) - 132;
    } else {
      magnitude = exponent == 0 ? 16 * mantissa + 8 : (16 * mantissa + 264) << (exponent - 1);
    }
    return code >= 0x80 ? magnitude : -magnitude;
  }
}
