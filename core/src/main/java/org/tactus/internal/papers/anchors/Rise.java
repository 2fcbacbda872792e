package org.tactus.internal.papers.anchors;

import java.util.function.IntToDoubleFunction;

/** Finds an onset in a level. */
final class Rise {
  /** A piano's level rises most this long after its sound starts; measured on the built-in one. */
  private static final double ATTACK_SECONDS = 0.006;

  /** The slope at a frame is taken from this many frames before it to as many after. */
  static final int REACH_FRAMES = 2;

  private Rise() {}

  /** When a note starts that rises most at this frame. */
  static double onsetSeconds(double frame) {
    return frame / NoteEvidence.FRAMES_PER_SECOND - ATTACK_SECONDS;
  }

  /**
   * The frame at which the weighted, half-wave rectified slope is largest; NaN if nothing rises.
   */
  static double steepest(float[] level, IntToDoubleFunction weight) {
    double steepest = 0;
    double frame = Double.NaN;
    for (int t = REACH_FRAMES; t + REACH_FRAMES < level.length; t++) {
      double rise = level[t + REACH_FRAMES] - level[t - REACH_FRAMES];
      double slope = rise > 0 ? rise * weight.applyAsDouble(t) : 0;
      if (slope > steepest) {
        steepest = slope;
        frame = t;
      }
    }
    return frame;
  }
}
