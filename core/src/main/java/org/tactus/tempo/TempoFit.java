package org.tactus.tempo;

import java.util.ArrayList;
import java.util.List;

/**
 * Turns a corridor into tempo events: fewest bends, least squares, round tempi, and then whole
 * microseconds.
 */
final class TempoFit {
  /** Half a microsecond a quarter adds up to a quarter of a millisecond over this many. */
  private static final double LONGEST_SEGMENT_QUARTERS = 500;

  private static final double LARGEST_DRIFT_SECONDS = 0.00025;
  private static final double MICROSECOND = 1e-6;

  private TempoFit() {}

  /** Each tempo aims from where the rounded ones before it really arrive, so nothing adds up. */
  static List<TempoEvent> events(Corridor corridor) {
    RoundTempi round = RoundTempi.of(Polyline.through(corridor));
    Polyline line = round.line();
    List<TempoEvent> events = new ArrayList<>();
    double seconds = 0;
    for (int segment = 0; segment < line.segments(); segment++) {
      int post = line.posts[segment];
      int end = line.posts[segment + 1];
      while (post < end) {
        double at = corridor.posts[post];
        double left = line.quarters(segment + 1) - at;
        double pace =
            round.microseconds(segment) > 0
                ? round.microseconds(segment) * MICROSECOND
                : corridor.range.clamp((line.seconds[segment + 1] - seconds) / left);
        int microseconds = microseconds(pace, corridor.range);
        double drift = Math.abs(microseconds * MICROSECOND - pace) * left;
        do {
          post++;
        } while (post < end
            && (drift < LARGEST_DRIFT_SECONDS
                || corridor.posts[post] - at < LONGEST_SEGMENT_QUARTERS));
        if (events.isEmpty()
            || events.get(events.size() - 1).microsecondsPerQuarter() != microseconds) {
          events.add(new TempoEvent(at, seconds, microseconds));
        }
        seconds += (corridor.posts[post] - at) * microseconds * MICROSECOND;
      }
    }
    if (events.isEmpty()) {
      double pace = corridor.range.paceNear(List.of(), 0);
      events.add(new TempoEvent(0, 0, microseconds(pace, corridor.range)));
    }
    return List.copyOf(events);
  }

  private static int microseconds(double pace, TempoRange range) {
    double least = Math.ceil(range.shortestPace() / MICROSECOND - MICROSECOND);
    double most = Math.floor(range.longestPace() / MICROSECOND + MICROSECOND);
    return (int) Math.max(least, Math.min(most, Math.rint(pace / MICROSECOND)));
  }
}
