package org.tactus.internal.align.beats;

import java.nio.FloatBuffer;
import java.util.Arrays;
import org.tactus.internal.listen.Vectors;
import org.tactus.internal.support.text.Resources;
import org.tactus.internal.support.work.Parallel;

/**
 * Dilated convolutions over {@link BeatInputs}, with the weights of training/train_beats.py:
 *
 * <pre>h = relu(W * x);  h += V relu(W' * h), for each dilation;  logits = U relu(h)</pre>
 *
 * Every matrix has a bias as its last column, and each layer's input is zero outside the take.
 */
final class BeatNetwork {
  private static final int HIDDEN = 48;
  private static final int INPUT_TAPS = 3;
  private static final int TAPS = 5;
  private static final int[] DILATIONS = {1, 3, 9, 27, 2, 6, 16, 44, 11, 72};

  /** Short enough that a block's taps stay in the cache. */
  private static final int BLOCK_FRAMES = 256;

  static final BeatNetwork TRAINED =
      new BeatNetwork(Resources.floats(BeatNetwork.class, "weights.f32"));

  private final float[][] input;
  private final float[][][] spreading = new float[DILATIONS.length][][];
  private final float[][][] mixing = new float[DILATIONS.length][][];
  private final float[][] output;

  private BeatNetwork(FloatBuffer numbers) {
    input = matrix(numbers, HIDDEN, INPUT_TAPS * BeatInputs.CHANNELS);
    for (int layer = 0; layer < DILATIONS.length; layer++) {
      spreading[layer] = matrix(numbers, HIDDEN, TAPS * HIDDEN);
      mixing[layer] = matrix(numbers, HIDDEN, HIDDEN);
    }
    output = matrix(numbers, BeatActivations.OUTPUTS, HIDDEN);
    if (numbers.hasRemaining()) {
      throw new IllegalStateException("the weights are for another network");
    }
  }

  private static float[][] matrix(FloatBuffer numbers, int outputs, int inputs) {
    float[][] matrix = new float[outputs][inputs + 1];
    for (float[] row : matrix) {
      numbers.get(row);
    }
    return matrix;
  }

  /** From channels[channel][frame] to logits[output][frame]. */
  float[][] logits(float[][] channels) {
    int frames = channels[0].length;
    int blocks = (frames + BLOCK_FRAMES - 1) / BLOCK_FRAMES;
    ThreadLocal<Block> scratch = ThreadLocal.withInitial(Block::new);
    float[][][] hidden = new float[2][HIDDEN][frames];
    Parallel.forEach(
        blocks,
        scratch::get,
        (block, at) -> store(rectified(block.convolve(input, channels, 1, at)), hidden[0], at));
    for (int i = 0; i < DILATIONS.length; i++) {
      int layer = i;
      Parallel.forEach(
          blocks,
          scratch::get,
          (block, at) ->
              store(block.residual(layer, hidden[layer % 2], at), hidden[1 - layer % 2], at));
    }
    float[][] last = rectified(hidden[DILATIONS.length % 2]);
    float[][] logits = new float[output.length][frames];
    Parallel.forEach(
        blocks,
        scratch::get,
        (block, at) -> store(block.convolve(output, last, 1, at), logits, at));
    return logits;
  }

  private static void store(float[][] rows, float[][] whole, int block) {
    int first = block * BLOCK_FRAMES;
    for (int row = 0; row < whole.length; row++) {
      int count = Math.min(BLOCK_FRAMES, whole[row].length - first);
      System.arraycopy(rows[row], 0, whole[row], first, count);
    }
  }

  private static float[][] rectified(float[][] rows) {
    for (float[] row : rows) {
      Vectors.rectify(row);
    }
    return rows;
  }

  /** One thread's rows for a block of frames. */
  private final class Block {
    private final float[][] taps = new float[TAPS * HIDDEN + 1][BLOCK_FRAMES];
    private final float[][] sums = new float[HIDDEN + 1][BLOCK_FRAMES];
    private final float[][] mixed = new float[HIDDEN][BLOCK_FRAMES];

    float[][] residual(int layer, float[][] hidden, int block) {
      rectified(convolve(spreading[layer], hidden, DILATIONS[layer], block));
      Arrays.fill(sums[HIDDEN], 1);
      for (int unit = 0; unit < HIDDEN; unit++) {
        System.arraycopy(taps[TAPS / 2 * HIDDEN + unit], 0, mixed[unit], 0, BLOCK_FRAMES);
        Vectors.addWeightedRows(mixed[unit], mixing[layer][unit], sums, 0);
      }
      return mixed;
    }

    float[][] convolve(float[][] matrix, float[][] rows, int dilation, int block) {
      int inputs = matrix[0].length - 1;
      for (int i = 0; i < inputs; i++) {
        int tap = i / rows.length - inputs / rows.length / 2;
        copy(rows[i % rows.length], block * BLOCK_FRAMES + tap * dilation, taps[i]);
      }
      Arrays.fill(taps[inputs], 1);
      for (int unit = 0; unit < matrix.length; unit++) {
        Arrays.fill(sums[unit], 0);
        Vectors.addWeightedRows(sums[unit], matrix[unit], taps, 0);
      }
      return sums;
    }

    private void copy(float[] whole, int firstFrame, float[] row) {
      int from = Math.max(0, firstFrame);
      int count = Math.min(whole.length, firstFrame + BLOCK_FRAMES) - from;
      if (count < BLOCK_FRAMES) {
        Arrays.fill(row, 0);
      }
      if (count > 0) {
        System.arraycopy(whole, from, row, from - firstFrame, count);
      }
    }
  }
}
