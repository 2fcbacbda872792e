package org.tactus.internal.align.pins;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Passage;
import org.tactus.alignment.Series;
import org.tactus.alignment.TimePoint;
import org.tactus.internal.align.route.Pins;
import org.tactus.internal.expect.Event;

/**
 * The part of one passage that is timed anew for a pin. An anchor on each side stays where it is.
 *
 * @param index which of the alignment's passages
 * @param left the anchor before, or null where the span opens the passage
 * @param right the anchor after, or null where the span closes it
 * @param held the anchors and the pins between them, in order
 */
record PinSpan(
    Alignment alignment,
    int index,
    @Nullable TimePoint left,
    @Nullable TimePoint right,
    List<TimePoint> held) {

  /** The least time between a span's open end and a chord of the neighbouring passage. */
  private static final double CLEARANCE_SECONDS = 0.02;

  /** A passage's open end moves out by no more than this, or to a pin. */
  private static final double OPEN_REACH_SECONDS = 5;

  /**
   * The span around a pin that was added or removed.
   *
   * @param pins the passage's pins as they are now, in order
   */
  static PinSpan around(
      TimePoint pin, List<TimePoint> pins, Alignment alignment, int index, double reachSeconds) {
    Passage passage = alignment.passages().get(index);
    double was = passage.secondsAt(pin.quarters());
    double from = Math.min(was, pin.seconds()) - reachSeconds;
    double to = Math.max(was, pin.seconds()) + reachSeconds;
    TimePoint left = null;
    TimePoint right = null;
    // Only a point that agrees with every pin can anchor: a pin not yet met is timed along.
    for (TimePoint point : passage.points().subList(0, passage.points().size() - 1)) {
      boolean pinned = pins.contains(point);
      if (!pinned && !agrees(point, pins)) {
        continue;
      }
      if (!Pins.goesBack(point, pin) && (pinned || point.seconds() <= from)) {
        left = point;
      } else if (right == null && !Pins.goesBack(pin, point) && (pinned || point.seconds() >= to)) {
        right = point;
      }
    }
    List<TimePoint> held = new ArrayList<>();
    PinSpan span = new PinSpan(alignment, index, left, right, held);
    if (left != null) {
      held.add(left);
    }
    pins.stream().filter(other -> span.replaces(other.quarters())).forEach(held::add);
    if (right != null) {
      held.add(right);
    }
    return span;
  }

  private static boolean agrees(TimePoint point, List<TimePoint> pins) {
    return pins.stream()
        .allMatch(
            pin ->
                pin.seconds() < point.seconds()
                    ? !Pins.goesBack(pin, point)
                    : !Pins.goesBack(point, pin));
  }

  private Passage passage() {
    return alignment.passages().get(index);
  }

  /** Whether a position gets a new time: those between the anchors do. */
  boolean replaces(double quarters) {
    double from =
        left == null
            ? passage().start().quarters() - EPSILON_QUARTERS
            : left.quarters() + EPSILON_QUARTERS;
    return quarters > from
        && quarters < (right == null ? passage().end() : right).quarters() - EPSILON_QUARTERS;
  }

  /** Whether an event takes part, as an anchor or between them. */
  boolean holds(Event event) {
    return replaces(event.quarters())
        || (left != null && !event.grace() && event.quarters() == left.quarters())
        || (right != null && event.quarters() == right.quarters());
  }

  double fromSeconds() {
    if (left != null) {
      return left.seconds();
    }
    double earliest = passage().start().seconds();
    earliest = held.isEmpty() ? earliest : Math.min(earliest, held.get(0).seconds());
    return Math.max(
        earliest - OPEN_REACH_SECONDS, index == 0 ? 0 : lastChordBefore() + CLEARANCE_SECONDS);
  }

  double toSeconds() {
    if (right != null) {
      return right.seconds();
    }
    double latest = passage().end().seconds();
    latest = held.isEmpty() ? latest : Math.max(latest, held.get(held.size() - 1).seconds());
    return Math.min(
        latest + OPEN_REACH_SECONDS,
        isLast() ? alignment.take().seconds() : nextStart() - CLEARANCE_SECONDS);
  }

  /** Whether any of it was timed on a pulse. */
  boolean isSteady() {
    List<Double> times = Series.STEADY.of(alignment);
    for (int i = 0; i + 1 < times.size(); i += 2) {
      if (times.get(i) < toSeconds() && times.get(i + 1) > fromSeconds()) {
        return true;
      }
    }
    return false;
  }

  /** Whether the pins leave the neighbouring passages alone. */
  boolean hasRoom() {
    return held.stream()
        .allMatch(pin -> pin.seconds() >= fromSeconds() && pin.seconds() <= toSeconds());
  }

  /** Whether a new timing is one passage that fits between the neighbours. */
  boolean accepts(Alignment part) {
    List<TimePoint> points = part.passages().get(0).points();
    return part.passages().size() == 1
        && (index == 0 || points.get(0).seconds() > lastChordBefore())
        && (isLast() || points.get(points.size() - 2).seconds() < nextStart());
  }

  /** The alignment's passages, with the points of a new timing put in. */
  List<Passage> spliced(Passage timed) {
    List<TimePoint> points = new ArrayList<>();
    List<TimePoint> old = passage().points();
    if (left != null) {
      points.addAll(old.subList(0, old.indexOf(left) + 1));
    }
    timed.points().subList(0, timed.points().size() - 1).stream()
        .filter(point -> replaces(point.quarters()))
        .forEach(points::add);
    if (right != null) {
      points.addAll(old.subList(old.indexOf(right), old.size()));
    } else {
      points.add(new TimePoint(passage().end().quarters(), endSeconds(timed)));
    }
    List<Passage> passages = new ArrayList<>(alignment.passages());
    if (left == null && index > 0) {
      rejoin(passages, points);
    }
    passages.set(index, new Passage(points));
    return passages;
  }

  private double endSeconds(Passage timed) {
    double seconds = timed.secondsAt(passage().end().quarters());
    if (isLast()) {
      return seconds;
    }
    return passage().end().seconds() == nextStart() ? nextStart() : Math.min(seconds, nextStart());
  }

  /** Makes the passage before end where this one now starts, if the two met or now overlap. */
  private void rejoin(List<Passage> passages, List<TimePoint> points) {
    double startQuarters = passage().start().quarters();
    if (points.get(0).quarters() > startQuarters + EPSILON_QUARTERS) {
      double halfway = (lastChordBefore() + points.get(0).seconds()) / 2;
      double seconds = new Passage(points).secondsAt(startQuarters);
      points.add(0, new TimePoint(startQuarters, seconds > lastChordBefore() ? seconds : halfway));
    }
    List<TimePoint> before = new ArrayList<>(passages.get(index - 1).points());
    TimePoint end = before.get(before.size() - 1);
    if (end.seconds() == passage().start().seconds() || end.seconds() > points.get(0).seconds()) {
      before.set(before.size() - 1, new TimePoint(end.quarters(), points.get(0).seconds()));
      passages.set(index - 1, new Passage(before));
    }
  }

  private boolean isLast() {
    return index + 1 == alignment.passages().size();
  }

  private double nextStart() {
    return alignment.passages().get(index + 1).start().seconds();
  }

  private double lastChordBefore() {
    List<TimePoint> points = alignment.passages().get(index - 1).points();
    return points.get(points.size() - 2).seconds();
  }
}
