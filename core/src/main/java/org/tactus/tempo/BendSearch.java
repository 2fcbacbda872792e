package org.tactus.tempo;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds a line through a corridor with the fewest bends: a shortest path over (post, time), with a
 * few times at each post. Each open bend keeps the funnel of paces that pass every chord since, so
 * the work grows with the number of posts, not with its square.
 */
final class BendSearch {
  /** Times tried on each side of the guide, out to the tolerance. */
  private static final int STEPS = 4;

  /** Open bends that survive a pruning. Without a bound, a steady take keeps them all. */
  private static final int BEAM = 48;

  /** Settles ties between maps with as many events: the cost of a miss by the whole tolerance. */
  private static final double ERROR_COST = 1e-3;

  /** Keeps rounding from closing a funnel that only just passes. */
  private static final double PACE_SLACK = 1e-7;

  /** A point at which the tempo changes, and the straight lines that may still leave from it. */
  static final class Bend implements Comparable<Bend> {
    final int post;
    double seconds;
    private final @Nullable Bend before;
    private final double cost;
    private double shortestPace;
    private double longestPace;

    // Sums over the chords since, of q = quarters and t = seconds from here.
    private double sumQq;
    private double sumQt;
    private double sumTt;
    private double bestCost;

    private Bend(int post, double seconds, @Nullable Bend before, double cost, TempoRange range) {
      this.post = post;
      this.seconds = seconds;
      this.before = before;
      this.cost = cost;
      shortestPace = range.shortestPace() - PACE_SLACK;
      longestPace = range.longestPace() + PACE_SLACK;
    }

    private double costAt(double pace, double errorWeight) {
      return cost + errorWeight * (pace * pace * sumQq - 2 * pace * sumQt + sumTt);
    }

    @Override
    public int compareTo(Bend other) {
      return Double.compare(bestCost, other.bestCost);
    }
  }

  private final Corridor corridor;
  private final double errorWeight;
  private List<Bend> open = new ArrayList<>();

  private BendSearch(Corridor corridor) {
    this.corridor = corridor;
    errorWeight = ERROR_COST / (corridor.tolerance * corridor.tolerance);
  }

  /** The bends in order, from time 0 at the first post to the last post. */
  static List<Bend> through(Corridor corridor) {
    BendSearch search = new BendSearch(corridor);
    List<Bend> arrivals = List.of(new Bend(0, 0, null, 0, corridor.range));
    int chord = 0;
    for (int post = 1; post < corridor.posts.length; post++) {
      search.open.addAll(arrivals);
      int first = chord;
      while (chord < corridor.chordQuarters.length
          && corridor.chordQuarters[chord] <= corridor.posts[post]) {
        chord++;
      }
      search.pass(first, chord);
      arrivals = search.arriveAt(post);
      search.prune();
    }
    Bend last = arrivals.get(0);
    for (Bend bend : arrivals) {
      last = bend.cost < last.cost ? bend : last;
    }
    List<Bend> path = new ArrayList<>();
    for (Bend bend = last; bend != null; bend = bend.before) {
      path.add(bend);
    }
    Collections.reverse(path);
    return path;
  }

  /** Narrows each funnel to these chords, and drops the bends whose funnel closes. */
  private void pass(int fromChord, int toChord) {
    List<Bend> passed = new ArrayList<>(open.size());
    for (Bend bend : open) {
      for (int chord = fromChord; chord < toChord; chord++) {
        double q = corridor.chordQuarters[chord] - corridor.posts[bend.post];
        if (q > 0) {
          double t = corridor.chordSeconds[chord] - bend.seconds;
          double shortest = (corridor.earliest[chord] - bend.seconds) / q - PACE_SLACK;
          double longest = (corridor.latest[chord] - bend.seconds) / q + PACE_SLACK;
          bend.shortestPace = Math.max(bend.shortestPace, shortest);
          bend.longestPace = Math.min(bend.longestPace, longest);
          bend.sumQq += q * q;
          bend.sumQt += q * t;
          bend.sumTt += t * t;
        }
      }
      if (bend.shortestPace <= bend.longestPace) {
        passed.add(bend);
      }
    }
    open = passed;
  }

  /** The cheapest way to each time at a post. The guide's own time is always among them. */
  private List<Bend> arriveAt(int post) {
    double step = corridor.tolerance / STEPS;
    double lowest = corridor.guideSeconds[post] - corridor.tolerance;
    Bend[] from = new Bend[2 * STEPS + 1];
    double[] costs = new double[from.length];
    for (Bend bend : open) {
      double q = corridor.posts[post] - corridor.posts[bend.post];
      double first = Math.ceil((bend.seconds + q * bend.shortestPace - lowest) / step);
      double last = Math.floor((bend.seconds + q * bend.longestPace - lowest) / step);
      for (int i = (int) Math.max(0, first); i <= last && i < from.length; i++) {
        double cost = bend.costAt((lowest + i * step - bend.seconds) / q, errorWeight);
        if (from[i] == null || cost < costs[i]) {
          from[i] = bend;
          costs[i] = cost;
        }
      }
    }
    List<Bend> arrivals = new ArrayList<>(from.length);
    for (int i = 0; i < from.length; i++) {
      if (from[i] != null) {
        double cost = costs[i] + corridor.postCosts[post];
        arrivals.add(new Bend(post, lowest + i * step, from[i], cost, corridor.range));
      }
    }
    return arrivals;
  }

  private void prune() {
    if (open.size() > 2 * BEAM) {
      for (Bend bend : open) {
        bend.bestCost = bend.costAt(bend.sumQq > 0 ? bend.sumQt / bend.sumQq : 0, errorWeight);
      }
      Collections.sort(open);
      open.subList(BEAM, open.size()).clear();
    }
  }
}
