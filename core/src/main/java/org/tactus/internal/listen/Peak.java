package org.tactus.internal.listen;

import java.util.function.IntToDoubleFunction;

/**
 * The peak of a curve that best stands for an expected onset.
 *
 * @param frame to a fraction of a frame
 * @param height lowered by its distance from where it was expected; 0 if there is no peak
 */
public record Peak(double frame, double height) {
  private static final double REACH_DEVIATIONS = 2.5;

  public static Peak near(IntToDoubleFunction curve, double expectedFrame, double deviationFrames) {
    Peak best = new Peak(expectedFrame, 0);
    int first = (int) Math.round(expectedFrame - REACH_DEVIATIONS * deviationFrames);
    int last = (int) Math.round(expectedFrame + REACH_DEVIATIONS * deviationFrames);
    double before = curve.applyAsDouble(first - 1);
    double here = curve.applyAsDouble(first);
    for (int frame = first; frame <= last; frame++) {
      double after = curve.applyAsDouble(frame + 1);
      if (here > before && here >= after) {
        // The vertex of a parabola through the three values.
        double vertex = frame + 0.5 * (after - before) / (2 * here - before - after);
        double away = (vertex - expectedFrame) / deviationFrames;
        double height = here * Math.exp(-0.5 * away * away);
        best = height > best.height ? new Peak(vertex, height) : best;
      }
      before = here;
      here = after;
    }
    return best;
  }
}
