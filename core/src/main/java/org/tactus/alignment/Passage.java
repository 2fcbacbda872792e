package org.tactus.alignment;

import java.util.List;
import org.tactus.internal.support.Interpolation;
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
    return Interpolation.at(quarters, points, TimePoint::quarters, TimePoint::seconds);
  }

  /** The inverse of {@link #secondsAt}. */
  public double quartersAt(double seconds) {
    return Interpolation.at(seconds, points, TimePoint::seconds, TimePoint::quarters);
  }
}
