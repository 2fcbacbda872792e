package org.tactus.internal.align.onsets;

import static org.tactus.internal.align.onsets.Weights.DILATIONS;
import static org.tactus.internal.align.onsets.Weights.HIDDEN;
import static org.tactus.internal.align.onsets.Weights.TAPS;

import java.util.Arrays;
import java.util.List;
import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.Vectors;
import org.tactus.internal.support.work.Parallel;

/**
 * Dilated convolutions over a {@link Patch}, steered by its {@link Context}:
 *
 * <pre>h = relu(W (gain · x) + bias);  h += relu(W' * h + bias'), four times;  logit = w · h</pre>
 *
 * Notes run side by side in lanes, at index frame · LANES + lane, so that every loop is long.
 */
public final class OnsetNetwork {
  /** The frames at each end of a patch that get no logit. */
  public static final int MARGIN_FRAMES = Arrays.stream(DILATIONS).sum();

  private static final int LANES = 32;

  private final Weights weights = Weights.TRAINED;
  private final float[][] channels;
  private final float[][] settings = new float[Weights.SETTINGS][LANES];

  /** For each layer, its output; and its input at each tap. */
  private final float[][][] hidden = new float[DILATIONS.length + 1][][];

  private final float[][] taps;

  OnsetNetwork(int frames) {
    channels = new float[Patch.CHANNELS][frames * LANES];
    taps = new float[TAPS * HIDDEN][frames * LANES];
    int left = frames;
    for (int layer = 0; layer < hidden.length; layer++) {
      left -= layer == 0 ? 0 : 2 * DILATIONS[layer - 1];
      hidden[layer] = new float[HIDDEN][left * LANES];
    }
  }

  /**
   * For each cue and each of its frames but the margins, the log odds that the note starts there
   * rather than nowhere near. The cues are equally long.
   */
  public static float[][] logits(Features features, List<Cue> cues) {
    float[][] logits = new float[cues.size()][];
    int frames = cues.isEmpty() ? 0 : cues.get(0).frames();
    Parallel.forEach(
        (cues.size() + LANES - 1) / LANES,
        () -> new Worker(new Patch(features, frames), new OnsetNetwork(frames)),
        (worker, batch) -> worker.run(cues, batch * LANES, logits));
    return logits;
  }

  private record Worker(Patch patch, OnsetNetwork network) {
    void run(List<Cue> cues, int first, float[][] logits) {
      int count = Math.min(LANES, cues.size() - first);
      for (int lane = 0; lane < count; lane++) {
        Cue cue = cues.get(first + lane);
        network.load(patch.read(cue), cue.context().values, lane);
      }
      System.arraycopy(network.run(count), 0, logits, first, count);
    }
  }

  /** The logits of the first lanes. */
  float[][] run(int lanes) {
    layer(0, weights.input, channels);
    for (int layer = 1; layer < hidden.length; layer++) {
      int length = hidden[layer][0].length;
      for (int row = 0; row < taps.length; row++) {
        int from = row / HIDDEN * DILATIONS[layer - 1] * LANES;
        System.arraycopy(hidden[layer - 1][row % HIDDEN], from, taps[row], 0, length);
      }
      layer(layer, weights.layers[layer - 1], taps);
      for (int unit = 0; unit < HIDDEN; unit++) {
        Vectors.addScaled(hidden[layer][unit], 1, taps[HIDDEN + unit]);
      }
    }
    float[][] last = hidden[hidden.length - 1];
    float[] sum = new float[last[0].length];
    Vectors.addWeightedRows(sum, weights.output, last, 0);
    float[][] logits = new float[lanes][];
    Arrays.setAll(logits, lane -> gather(sum, lane));
    return logits;
  }

  void load(float[][] rows, float[] context, int lane) {
    float[] inner = affine(weights.contextIn, context);
    Vectors.rectify(inner);
    float[] own = affine(weights.contextOut, inner);
    for (int i = Patch.CHANNELS; i < own.length; i++) {
      settings[i][lane] = own[i];
    }
    for (int channel = 0; channel < rows.length; channel++) {
      scatter(rows[channel], own[channel], channels[channel], lane);
    }
  }

  private void layer(int layer, float[][] matrix, float[][] inputs) {
    for (int unit = 0; unit < HIDDEN; unit++) {
      float[] sum = hidden[layer][unit];
      System.arraycopy(settings[Patch.CHANNELS + layer * HIDDEN + unit], 0, sum, 0, LANES);
      for (int done = LANES; done < sum.length; done *= 2) {
        System.arraycopy(sum, 0, sum, done, Math.min(done, sum.length - done));
      }
      Vectors.addWeightedRows(sum, matrix[unit], inputs, 0);
      Vectors.rectify(sum);
    }
  }

  private static float[] affine(float[][] byInput, float[] inputs) {
    float[] sum = byInput[inputs.length].clone();
    Vectors.addWeightedRows(sum, inputs, byInput, 0);
    return sum;
  }

  /** Inputs are clipped at 1, as they were in training. */
  private static void scatter(float[] row, float gain, float[] lanes, int lane) {
    for (int frame = 0; frame < row.length; frame++) {
      lanes[frame * LANES + lane] = gain * (row[frame] < 1 ? row[frame] : 1);
    }
  }

  private static float[] gather(float[] lanes, int lane) {
    float[] row = new float[lanes.length / LANES];
    for (int frame = 0; frame < row.length; frame++) {
      row[frame] = lanes[frame * LANES + lane];
    }
    return row;
  }
}
