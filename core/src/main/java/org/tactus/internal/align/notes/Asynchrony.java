package org.tactus.internal.align.notes;

/** How far a note starts from its chord: a Student distribution with three degrees of freedom. */
final class Asynchrony {
  static final int REACH_FRAMES = 20; // four times the presets' scale

  private static final double NARROWEST_FRAMES = 0.3; // a preset may say 0

  private final float[] chance = new float[2 * REACH_FRAMES + 1];

  Asynchrony(double scaleFrames) {
    float sum = 0;
    for (int k = 0; k < chance.length; k++) {
      double away = (k - REACH_FRAMES) / Math.max(NARROWEST_FRAMES, scaleFrames);
      chance[k] = (float) Math.pow(1 + away * away / 3, -2);
      sum += chance[k];
    }
    for (int k = 0; k < chance.length; k++) {
      chance[k] /= sum;
    }
  }

  /** Convolves. The result starts {@link #REACH_FRAMES} earlier, and ends as much later. */
  float[] blur(float[] values, float negligible) {
    float[] blurred = new float[values.length + 2 * REACH_FRAMES];
    for (int i = 0; i < values.length; i++) {
      if (values[i] > negligible) {
        for (int k = 0; k < chance.length; k++) {
          blurred[i + k] += values[i] * chance[k];
        }
      }
    }
    return blurred;
  }
}
