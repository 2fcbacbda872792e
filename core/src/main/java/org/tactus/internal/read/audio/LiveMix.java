package org.tactus.internal.read.audio;

import java.util.Arrays;

/**
 * The mean of some channels, with one turned over once it has been heard to cancel the first.
 * Unlike {@link Mix}, it never looks ahead.
 */
public final class LiveMix {
  private static final int FRAMES_PER_DECISION = 256;

  private final float[] gains;
  private final double[] squares;
  private final double[] productsWithFirst;
  private int frames;

  public LiveMix(int channels) {
    gains = new float[channels];
    Arrays.fill(gains, 1f / channels);
    squares = new double[channels];
    productsWithFirst = new double[channels];
  }

  /** Mixes the next frame, whose samples start at an index. */
  public float mix(float[] interleaved, int index) {
    float sum = 0;
    for (int channel = 0; channel < gains.length; channel++) {
      float sample = interleaved[index + channel];
      sum += gains[channel] * sample;
      squares[channel] += (double) sample * sample;
      productsWithFirst[channel] += (double) sample * interleaved[index];
    }
    if (++frames == FRAMES_PER_DECISION) {
      frames = 0;
      for (int channel = 1; channel < gains.length; channel++) {
        double correlation = productsWithFirst[channel] / Math.sqrt(squares[0] * squares[channel]);
        gains[channel] = correlation < Mix.REVERSED_CORRELATION ? -gains[0] : gains[0];
      }
    }
    return sum;
  }
}
