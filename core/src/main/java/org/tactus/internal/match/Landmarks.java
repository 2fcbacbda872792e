package org.tactus.internal.match;

import static org.tactus.internal.listen.Spectrogram.FRAMES_PER_SECOND;

import java.util.ArrayList;
import java.util.List;
import org.tactus.audio.TimeWarp;
import org.tactus.audio.TimeWarp.Point;
import org.tactus.internal.listen.Vectors;

/**
 * The moments of a run at which both takes change alike. Within a held note a path wanders for no
 * reason, so the warp goes straight from each of these to the next.
 */
final class Landmarks {
  /** A landmark is the clearest moment within these frames, in both takes. */
  private static final int APART_FRAMES = 5;

  /** And at least this clear, against the mean square of the changes. */
  private static final double LEAST_CLARITY = 0.3;

  /** The changes are compared over these frames to each side, and slid by as many as the next. */
  private static final int COMPARED_FRAMES = 2;

  private static final int SLID_FRAMES = 2;

  private final float[][] own;
  private final float[][] guide;
  private final double leastLikeness;

  Landmarks(Sketch ownSketch, Sketch guideSketch) {
    own = ownSketch.changes();
    guide = guideSketch.changes();
    double square = 0;
    for (float[] row : own) {
      square += Vectors.meanSquare(row);
    }
    leastLikeness = LEAST_CLARITY * square * (2 * COMPARED_FRAMES + 1);
  }

  /** Refined runs may overlap a little; the earlier one then keeps its landmarks. */
  List<TimeWarp> along(List<MatchRun> runs) {
    List<TimeWarp> warps = new ArrayList<>();
    for (MatchRun run : runs) {
      List<Point> points = new ArrayList<>();
      for (Point point : along(run)) {
        boolean clear = warps.isEmpty() || follows(warps.get(warps.size() - 1).end(), point);
        if (points.isEmpty() ? clear : follows(points.get(points.size() - 1), point)) {
          points.add(point);
        }
      }
      if (points.size() > 1) {
        warps.add(new TimeWarp(points));
      }
    }
    return warps;
  }

  private static boolean follows(Point earlier, Point later) {
    return earlier.secondsTo(later) > (double) (APART_FRAMES - SLID_FRAMES) / FRAMES_PER_SECOND;
  }

  private List<Point> along(MatchRun run) {
    double[] likeness = new double[run.own.length];
    for (int i = 0; i < likeness.length; i++) {
      likeness[i] = compared(run.own[i], run.guide[i], false);
    }
    List<Point> points = new ArrayList<>();
    for (int i = 0; i < likeness.length; i++) {
      if (likeness[i] > leastLikeness
          && isClearest(run, likeness, i, -1)
          && isClearest(run, likeness, i, 1)) {
        double guideFrame = sharpened(run.own[i], run.guide[i]);
        points.add(
            new Point((double) run.own[i] / FRAMES_PER_SECOND, guideFrame / FRAMES_PER_SECOND));
      }
    }
    return points;
  }

  private static boolean isClearest(MatchRun run, double[] likeness, int at, int direction) {
    for (int i = at + direction; i >= 0 && i < likeness.length; i += direction) {
      if (Math.min(Math.abs(run.own[i] - run.own[at]), Math.abs(run.guide[i] - run.guide[at]))
          > APART_FRAMES) {
        break;
      }
      if (likeness[i] > likeness[at] || (likeness[i] == likeness[at] && direction < 0)) {
        return false;
      }
    }
    return true;
  }

  /** The guide's frame, to a fraction: the vertex of a parabola through the best three. */
  private double sharpened(int frame, int guideFrame) {
    int best = guideFrame;
    for (int other = guideFrame - SLID_FRAMES; other <= guideFrame + SLID_FRAMES; other++) {
      best = compared(frame, other, true) < compared(frame, best, true) ? other : best;
    }
    double before = compared(frame, best - 1, true);
    double least = compared(frame, best, true);
    double after = compared(frame, best + 1, true);
    double curve = before - 2 * least + after;
    // The vertex cannot lie farther off than the distance that is left allows.
    double reach = Math.min(0.5, Math.sqrt(2 * least / curve));
    return curve > 0
        ? best + Math.max(-reach, Math.min(reach, (before - after) / curve / 2))
        : best;
  }

  /** The squared distance between the changes around two frames, or else their product. */
  private double compared(int frame, int guideFrame, boolean distance) {
    double sum = 0;
    for (int row = 0; row < own.length; row++) {
      for (int i = -COMPARED_FRAMES; i <= COMPARED_FRAMES; i++) {
        float one = at(own[row], frame + i);
        float other = at(guide[row], guideFrame + i);
        sum += distance ? (one - other) * (one - other) : one * other;
      }
    }
    return sum;
  }

  private static float at(float[] row, int frame) {
    return frame >= 0 && frame < row.length ? row[frame] : 0;
  }
}
