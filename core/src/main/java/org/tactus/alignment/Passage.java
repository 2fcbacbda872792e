package org.tactus.alignment;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.tactus.score.Bar;
import org.tactus.score.Score;

/**
 * A stretch of the score played straight through, with no jump. It holds the positions from its
 * first point up to, but not including, its last.
 *
 * @param points two or more, rising strictly in both position and time: the start, each chord, and
 *     the end
 */
public record Passage(List<TimePoint> points) {
  public Passage {
    points = List.copyOf(points);
    if (points.size() < 2) {
      throw new IllegalArgumentException("a passage needs a start and an end");
    }
    for (int i = 1; i < points.size(); i++) {
      TimePoint before = points.get(i - 1);
      TimePoint point = points.get(i);
      if (!(point.quarters() > before.quarters() && point.seconds() > before.seconds())) {
        throw new IllegalArgumentException(point + " does not follow " + before);
      }
    }
  }

  public TimePoint start() {
    return points.get(0);
  }

  public TimePoint end() {
    return points.get(points.size() - 1);
  }

  /** The written bars that the passage touches: one or more. */
  public List<Bar> bars(Score score) {
    int first = score.barAt(start().quarters()).number();
    int last = score.barAt(end().quarters() - 2 * Score.EPSILON_QUARTERS).number();
    return score.bars().subList(first - 1, Math.max(first, last));
  }

  /** When a position sounds: linear between points, and at the nearest tempo outside them. */
  public double secondsAt(double quarters) {
    return interpolate(quarters, TimePoint::quarters, TimePoint::seconds);
  }

  /** The inverse of {@link #secondsAt}. */
  public double quartersAt(double seconds) {
    return interpolate(seconds, TimePoint::seconds, TimePoint::quarters);
  }

  private double interpolate(
      double at, ToDoubleFunction<TimePoint> from, ToDoubleFunction<TimePoint> to) {
    int low = 0;
    int high = points.size() - 2;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (from.applyAsDouble(points.get(middle)) <= at) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    TimePoint left = points.get(low);
    TimePoint right = points.get(low + 1);
    double share =
        (at - from.applyAsDouble(left)) / (from.applyAsDouble(right) - from.applyAsDouble(left));
    return to.applyAsDouble(left) + share * (to.applyAsDouble(right) - to.applyAsDouble(left));
  }
}
