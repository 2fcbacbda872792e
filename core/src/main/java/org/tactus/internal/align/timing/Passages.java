package org.tactus.internal.align.timing;

import static org.tactus.internal.listen.Spectrogram.FRAMES_PER_SECOND;
import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tactus.alignment.Passage;
import org.tactus.alignment.TimePoint;

/** Cuts a timed chain into passages. */
public final class Passages {
  /** Visits are kept this far apart, so that a boundary fits between any two. */
  private static final double CLOSEST_SECONDS = 0.001;

  /** The length given to a last event that has none, such as a pin at the score's end. */
  private static final double SHORTEST_QUARTERS = 1.0 / 64;

  /** Nobody plays chords an eighth or more apart this soon after each other. */
  private static final double SQUEEZED_SECONDS = 0.03;

  private static final double SQUEEZED_QUARTERS = 0.5;

  public final List<Passage> list = new ArrayList<>();

  /** The passage that holds each visit; -1 if it is unheard, or a grace note of no played note. */
  public final int[] ofVisit;

  private final Chain chain;
  private final double[] seconds;
  private final double[] expectedFrames;
  private final double takeSeconds;

  /** Leaves out the unheard visits, which lie at the ends of passages. */
  public Passages(
      Chain chain,
      double[] visitSeconds,
      double[] expectedFrames,
      double takeSeconds,
      boolean[] unheard) {
    this.chain = chain;
    this.expectedFrames = expectedFrames;
    this.takeSeconds = takeSeconds;
    seconds = rising(visitSeconds);
    spreadSqueezed();
    ofVisit = new int[chain.size()];
    Arrays.fill(ofVisit, -1);
    int first = 0;
    for (int visit = 0; visit < chain.size(); visit++) {
      if (unheard[visit]) {
        first = visit + 1;
      } else if (chain.last[visit] || unheard[visit + 1]) {
        add(first, visit, !chain.timed(visit) || unheard[visit + 1]);
        first = visit + 1;
      }
    }
  }

  /** Moves visits that are out of order the least that will do; a pinned visit stays. */
  private double[] rising(double[] visitSeconds) {
    double[] times = visitSeconds.clone();
    double latest = Double.POSITIVE_INFINITY;
    for (int i = times.length - 1; i >= 0; i--) {
      latest = chain.pinned(i) ? chain.pinSeconds[i] : latest - CLOSEST_SECONDS;
      times[i] = chain.pinned(i) ? latest : Math.min(times[i], latest);
    }
    for (int i = 1; i < times.length; i++) {
      times[i] = Math.max(times[i], times[i - 1] + CLOSEST_SECONDS);
    }
    return times;
  }

  /** Whether a visit gets no time of its own before the next, as a chord that was left out does. */
  public static boolean isSqueezed(Chain chain, double[] seconds, int visit) {
    return chain.timed(visit)
        && !chain.event[visit].grace()
        && !chain.event[visit + 1].grace()
        && chain.event[visit + 1].quarters() - chain.event[visit].quarters() >= SQUEEZED_QUARTERS
        && seconds[visit + 1] - seconds[visit] < SQUEEZED_SECONDS;
  }

  /**
   * Counts such visits in the time of the visit before them, so that no beat has an absurd tempo.
   */
  private void spreadSqueezed() {
    for (int first = 0, end; first < seconds.length; first = end + 1) {
      end = first;
      while (end + 1 < seconds.length && !chain.pinned(end) && isSqueezed(chain, seconds, end)) {
        end++;
      }
      double room = (seconds[end] - (first == 0 ? 0 : seconds[first - 1])) / (end - first + 1);
      for (int visit = end - 1; visit >= first; visit--) {
        double length = Math.min(room, expectedFrames[visit] / FRAMES_PER_SECOND);
        seconds[visit] =
            Math.min(seconds[visit], seconds[visit + 1] - Math.max(CLOSEST_SECONDS, length));
      }
    }
  }

  private void add(int first, int last, boolean stops) {
    List<TimePoint> points = new ArrayList<>();
    int lastMain = -1;
    for (int visit = first; visit <= last; visit++) {
      if (!chain.event[visit].grace()) {
        points.add(new TimePoint(chain.event[visit].quarters(), seconds[visit]));
        lastMain = visit;
      }
    }
    if (lastMain < 0) {
      return;
    }
    TimePoint firstChord = points.get(0);
    if (!list.isEmpty() && chain.fromQuarters[first] < firstChord.quarters() - EPSILON_QUARTERS) {
      double joinSeconds = list.get(list.size() - 1).end().seconds();
      if (joinSeconds < firstChord.seconds()) {
        points.add(0, new TimePoint(chain.fromQuarters[first], joinSeconds));
      }
    }
    double lastQuarters = chain.event[lastMain].quarters();
    double endQuarters = chain.toQuarters[last];
    points.add(
        new TimePoint(
            endQuarters > lastQuarters ? endQuarters : lastQuarters + SHORTEST_QUARTERS,
            endSeconds(last, stops)));
    Arrays.fill(ofVisit, first, lastMain + 1, list.size());
    list.add(new Passage(points));
  }

  /** When the stretch of the score that a passage's last visit holds is over. */
  private double endSeconds(int last, boolean stops) {
    int next = last + 1;
    while (next < chain.size() && chain.event[next].grace()) {
      next++;
    }
    double limit = next < chain.size() ? seconds[next] : takeSeconds;
    double end = limit;
    if (stops || next == chain.size()) {
      end = Math.min(limit, seconds[last] + expectedFrames[last] / FRAMES_PER_SECOND);
    } else {
      double before = chain.toQuarters[last] - chain.event[last].quarters();
      double after = chain.event[next].quarters() - chain.fromQuarters[last + 1];
      if (after > EPSILON_QUARTERS) {
        end = seconds[last] + (limit - seconds[last]) * before / (before + after);
      }
    }
    return Math.max(end, seconds[last] + CLOSEST_SECONDS / 2);
  }
}
