package org.tactus.internal.align.onsets;

import java.nio.FloatBuffer;
import org.tactus.internal.support.text.Resources;

/** The network's numbers, as training/train.py writes them: 32-bit floats, in this order. */
final class Weights {
  static final int HIDDEN = 32;
  static final int[] DILATIONS = {1, 2, 4, 8};
  static final int TAPS = 3;
  static final int CONTEXT_HIDDEN = 48;

  /** The context sets a gain for each channel, then a bias for each unit of each layer. */
  static final int SETTINGS = Patch.CHANNELS + (DILATIONS.length + 1) * HIDDEN;

  static final Weights TRAINED = new Weights(Resources.floats(Weights.class, "weights.f32"));

  /** By input, the last of which is the constant 1. */
  final float[][] contextIn;

  final float[][] contextOut;

  /** By output. */
  final float[][] input;

  final float[][][] layers = new float[DILATIONS.length][][];
  final float[] output;

  private Weights(FloatBuffer numbers) {
    contextIn = matrix(numbers, Context.SIZE + 1, CONTEXT_HIDDEN);
    contextOut = matrix(numbers, CONTEXT_HIDDEN + 1, SETTINGS);
    input = matrix(numbers, HIDDEN, Patch.CHANNELS);
    for (int layer = 0; layer < layers.length; layer++) {
      layers[layer] = matrix(numbers, HIDDEN, TAPS * HIDDEN);
    }
    output = matrix(numbers, 1, HIDDEN)[0];
    if (numbers.hasRemaining()) {
      throw new IllegalStateException("the weights are for another network");
    }
  }

  private static float[][] matrix(FloatBuffer numbers, int rows, int columns) {
    float[][] matrix = new float[rows][columns];
    for (float[] row : matrix) {
      numbers.get(row);
    }
    return matrix;
  }
}
