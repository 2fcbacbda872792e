package org.tactus.tempo;

import java.util.ArrayList;
import java.util.List;
import org.tactus.tempo.BendSearch.Bend;

/**
 * Turns a corridor into tempo events: fewest bends, then least squares, then whole microseconds.
 */
final class TempoFit {
  private static final int SWEEPS = 8;

  /** Half a microsecond a quarter adds up to a quarter of a millisecond over this many. */
  private static final double LONGEST_SEGMENT_QUARTERS = 500;

  private static final double LARGEST_DRIFT_SECONDS = 0.00025;
  private static final double MICROSECOND = 1e-6;

  private final Corridor corridor;
  private final List<Bend> bends;

  /** For each bend, the first chord past it. */
  private final int[] firstChord;

  private TempoFit(Corridor corridor) {
    this.corridor = corridor;
    bends = BendSearch.through(corridor);
    firstChord = new int[bends.size()];
    int chord = 0;
    for (int i = 0; i < bends.size(); i++) {
      while (chord < corridor.chordQuarters.length
          && corridor.chordQuarters[chord] <= quarters(i)) {
        chord++;
      }
      firstChord[i] = chord;
    }
  }

  static List<TempoEvent> events(Corridor corridor) {
    TempoFit fit = new TempoFit(corridor);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int bend = 1; bend < fit.bends.size(); bend++) {
        fit.centre(bend);
      }
    }
    return fit.rounded();
  }

  private double quarters(int bend) {
    return corridor.posts[bends.get(bend).post];
  }

  /** Moves a bend to the time with the least squared error that stays inside the corridor. */
  private void centre(int bend) {
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    double weight = 0;
    double sum = 0;
    for (int other = bend - 1; other <= bend + 1 && other < bends.size(); other += 2) {
      double span = quarters(bend) - quarters(other);
      double fixed = bends.get(other).seconds;
      double fastest = fixed + span * corridor.range.shortestPace();
      double slowest = fixed + span * corridor.range.longestPace();
      low = Math.max(low, Math.min(fastest, slowest));
      high = Math.min(high, Math.max(fastest, slowest));
      int left = Math.min(bend, other);
      for (int chord = firstChord[left]; chord < firstChord[left + 1]; chord++) {
        double share = (corridor.chordQuarters[chord] - quarters(other)) / span;
        if (share > 0) {
          double base = (1 - share) * fixed;
          low = Math.max(low, (corridor.earliest[chord] - base) / share);
          high = Math.min(high, (corridor.latest[chord] - base) / share);
          weight += share * share;
          sum += share * (corridor.chordSeconds[chord] - base);
        }
      }
    }
    if (weight > 0 && low <= high) {
      bends.get(bend).seconds = Math.max(low, Math.min(high, sum / weight));
    }
  }

  /** Each tempo aims from where the rounded ones before it really arrive, so nothing adds up. */
  private List<TempoEvent> rounded() {
    List<TempoEvent> events = new ArrayList<>();
    double seconds = 0;
    for (int bend = 1; bend < bends.size(); bend++) {
      int post = bends.get(bend - 1).post;
      int end = bends.get(bend).post;
      while (post < end) {
        double at = corridor.posts[post];
        double left = quarters(bend) - at;
        double pace = corridor.range.clamp((bends.get(bend).seconds - seconds) / left);
        int microseconds = microseconds(pace);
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
      events.add(new TempoEvent(0, 0, microseconds(corridor.range.paceNear(List.of(), 0))));
    }
    return List.copyOf(events);
  }

  private int microseconds(double pace) {
    double least = Math.ceil(corridor.range.shortestPace() / MICROSECOND - MICROSECOND);
    double most = Math.floor(corridor.range.longestPace() / MICROSECOND + MICROSECOND);
    return (int) Math.max(least, Math.min(most, Math.rint(pace / MICROSECOND)));
  }
}
