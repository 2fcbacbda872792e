package org.tactus.plugin.model;

import java.util.Arrays;
import org.tactus.audio.SampleReader;

/** Reads sound at another sample rate by Catmull-Rom interpolation, which will do for audition. */
final class RateChanger {
  private static final int BLOCK_FRAMES = 1024;

  private final SampleReader reader;
  private final double inputPerOutput;
  private final float[] input = new float[BLOCK_FRAMES];
  private int used = BLOCK_FRAMES;

  /** Four samples in a row; the output lies {@code fraction} of the way from the second on. */
  private final float[] near = new float[4];

  private double fraction = 3;

  RateChanger(SampleReader reader, double inputPerOutput) {
    this.reader = reader;
    this.inputPerOutput = inputPerOutput;
  }

  /** After the end of the sound it gives silence. */
  void fill(float[] output) {
    for (int i = 0; i < output.length; i++, fraction += inputPerOutput) {
      for (; fraction >= 1; fraction--) {
        System.arraycopy(near, 1, near, 0, 3);
        near[3] = next();
      }
      float t = (float) fraction;
      float cubic = 3 * (near[1] - near[2]) + near[3] - near[0];
      float square = 2 * near[0] - 5 * near[1] + 4 * near[2] - near[3];
      output[i] = near[1] + 0.5f * t * (near[2] - near[0] + t * (square + t * cubic));
    }
  }

  private float next() {
    if (used == input.length) {
      Arrays.fill(input, reader.read(input, 0, input.length), input.length, 0);
      used = 0;
    }
    return input[used++];
  }
}
