package org.tactus.audio;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.tactus.internal.support.Interpolation;

/**
 * Where each moment of a take goes: straight between points, and unstretched beyond them. A step
 * that lasts no longer than {@link #SPLICE_SECONDS} on one side is a splice, which leaves sound out
 * or puts silence in. Sound that goes before time 0 is left out too.
 *
 * @param points two or more, rising strictly in both times
 */
public record TimeWarp(List<Point> points) {
  /** The short side of a splice. */
  public static final double SPLICE_SECONDS = 1e-4;

  /** Allows for the rounding of times, here and in warp.csv. */
  private static final double ROUNDING_SECONDS = 2e-6;

  /** A time in the take, and the time that it gets. */
  public record Point(double sourceSeconds, double targetSeconds) {
    /** How much later the moment comes. */
    public double delaySeconds() {
      return targetSeconds - sourceSeconds;
    }

    /** The time to a later point, in the take or in the result, whichever is less. */
    public double secondsTo(Point later) {
      return Math.min(later.sourceSeconds - sourceSeconds, later.targetSeconds - targetSeconds);
    }

    /** The point some seconds on, with no stretch. */
    public Point after(double seconds) {
      return new Point(sourceSeconds + seconds, targetSeconds + seconds);
    }
  }

  public TimeWarp {
    points = List.copyOf(points);
    if (points.size() < 2) {
      throw new IllegalArgumentException("a warp needs a start and an end");
    }
    for (int i = 1; i < points.size(); i++) {
      double shorterSide = points.get(i - 1).secondsTo(points.get(i));
      if (!(shorterSide > 0 && Double.isFinite(points.get(i).delaySeconds()))) {
        throw new IllegalArgumentException(points.get(i) + " does not follow " + points.get(i - 1));
      }
    }
  }

  public Point start() {
    return points.get(0);
  }

  public Point end() {
    return points.get(points.size() - 1);
  }

  /** When a moment of the take sounds after the warp. */
  public double targetAt(double sourceSeconds) {
    return along(sourceSeconds, Point::sourceSeconds, Point::targetSeconds);
  }

  /** The inverse of {@link #targetAt}. */
  public double sourceAt(double targetSeconds) {
    return along(targetSeconds, Point::targetSeconds, Point::sourceSeconds);
  }

  /** The warp that undoes this one. */
  public TimeWarp inverse() {
    return new TimeWarp(
        points.stream().map(point -> new Point(point.targetSeconds, point.sourceSeconds)).toList());
  }

  /** Whether the take is only moved, with a ratio of 1 throughout. */
  public boolean onlyMoves() {
    double delay = start().delaySeconds();
    return points.stream()
        .allMatch(point -> Math.abs(point.delaySeconds() - delay) < ROUNDING_SECONDS);
  }

  /** What is heard: the stretches between the splices, from time 0 on. */
  public List<TimeWarp> pieces() {
    List<TimeWarp> pieces = new ArrayList<>();
    List<Point> piece = new ArrayList<>();
    for (int i = 1; i < points.size(); i++) {
      Point before = points.get(i - 1);
      Point point = points.get(i);
      boolean heard =
          before.secondsTo(point) > SPLICE_SECONDS + ROUNDING_SECONDS
              && point.targetSeconds > SPLICE_SECONDS;
      if (heard) {
        if (piece.isEmpty()) {
          piece.add(before.targetSeconds < 0 ? new Point(sourceAt(0), 0) : before);
        }
        piece.add(point);
      }
      if (!piece.isEmpty() && (!heard || i == points.size() - 1)) {
        pieces.add(new TimeWarp(piece));
        piece.clear();
      }
    }
    return List.copyOf(pieces);
  }

  /** Outside the points the ratio is 1. */
  private double along(double at, ToDoubleFunction<Point> from, ToDoubleFunction<Point> to) {
    boolean before = at <= from.applyAsDouble(start());
    if (before || at >= from.applyAsDouble(end())) {
      Point nearest = before ? start() : end();
      return to.applyAsDouble(nearest) + (at - from.applyAsDouble(nearest));
    }
    return Interpolation.at(at, points, from, to);
  }
}
