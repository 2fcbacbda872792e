package org.tactus.bench;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.tactus.follow.Position;
import org.tactus.internal.support.HoldBack;

/**
 * Counts whether a follower knows when it is lost: more than a quarter note from the truth, which
 * runs evenly from chord to chord. Only hops between a take's first and last chord count.
 */
final class FollowTrust {
  private static final double LOST_QUARTERS = 1;

  private long hops;
  private long lost;
  private long misled;
  private long right;
  private long heldBack;
  private boolean unsure;

  /** What counts the hops of one more take, given each chord's true time by its position. */
  Consumer<Position> judge(NavigableMap<Double, Double> chords) {
    NavigableMap<Double, Double> truth = new TreeMap<>();
    chords.forEach((quarters, seconds) -> truth.put(seconds, quarters));
    return at -> {
      unsure = at.started() && HoldBack.at(at.confidence(), unsure);
      Map.Entry<Double, Double> from = truth.floorEntry(at.seconds());
      Map.Entry<Double, Double> to = truth.higherEntry(at.seconds());
      if (from != null && to != null) {
        double share = (at.seconds() - from.getKey()) / (to.getKey() - from.getKey());
        count(at, from.getValue() + share * (to.getValue() - from.getValue()));
      }
    };
  }

  private void count(Position at, double trueQuarters) {
    hops++;
    boolean plays = at.started() && !unsure;
    if (Math.abs(at.quarters() - trueQuarters) > LOST_QUARTERS) {
      lost++;
      misled += plays ? 1 : 0;
    } else {
      right++;
      heldBack += plays ? 0 : 1;
    }
  }

  double lostPercent() {
    return 100.0 * lost / hops;
  }

  /** Of all the time: lost, and yet sure enough for the accompaniment to play. */
  double misledPercent() {
    return 100.0 * misled / hops;
  }

  /** Of the time in the right place: too unsure to play. */
  double heldBackPercent() {
    return 100.0 * heldBack / right;
  }
}
