package org.tactus.bench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.tactus.alignment.TimePoint;
import org.tactus.follow.Position;
import org.tactus.internal.support.HoldBack;

/** Counts whether a follower knows when it is lost: more than a quarter note from the truth. */
final class FollowTrust {
  private static final double LOST_QUARTERS = 1;

  /** Where the player is. It runs evenly from chord to chord. */
  static final class Truth {
    /** Onsets of one written chord that lie further apart are two playings of it. */
    private static final double WIDEST_CHORD_SECONDS = 1.5;

    private final NavigableMap<Double, Double> quartersAt = new TreeMap<>();

    Truth(List<TimePoint> onsets) {
      List<TimePoint> sorted = new ArrayList<>(onsets);
      sorted.sort(
          Comparator.comparingDouble(TimePoint::quarters).thenComparingDouble(TimePoint::seconds));
      for (int first = 0, next = 1; first < sorted.size(); next++) {
        TimePoint last = sorted.get(next - 1);
        if (next == sorted.size()
            || sorted.get(next).quarters() > last.quarters()
            || sorted.get(next).seconds() > last.seconds() + WIDEST_CHORD_SECONDS) {
          quartersAt.put(sorted.get((first + next) / 2).seconds(), last.quarters());
          first = next;
        }
      }
    }

    static Truth of(Case one) {
      List<TimePoint> notes =
          one.trueNotes().stream()
              .map(note -> new TimePoint(note.quarters(), note.onsetSeconds()))
              .toList();
      return new Truth(notes.isEmpty() ? one.trueBeats() : notes);
    }

    /** The player has no place before the first chord, after the last, or while going back. */
    boolean judges(Position at) {
      Map.Entry<Double, Double> from = quartersAt.floorEntry(at.seconds());
      Map.Entry<Double, Double> to = quartersAt.higherEntry(at.seconds());
      return from != null && to != null && to.getValue() > from.getValue() - LOST_QUARTERS;
    }

    /** For a position that it judges. */
    boolean isLost(Position at) {
      Map.Entry<Double, Double> from = quartersAt.floorEntry(at.seconds());
      Map.Entry<Double, Double> to = quartersAt.higherEntry(at.seconds());
      double share = (at.seconds() - from.getKey()) / (to.getKey() - from.getKey());
      double quarters = from.getValue() + share * (to.getValue() - from.getValue());
      return Math.abs(at.quarters() - quarters) > LOST_QUARTERS;
    }
  }

  private long lost;
  private long misled;
  private long right;
  private long heldBack;
  private boolean unsure;

  /** What counts the hops of one more take. */
  Consumer<Position> judge(Truth truth) {
    return at -> {
      unsure = at.started() && HoldBack.at(at.confidence(), unsure);
      if (truth.judges(at)) {
        count(truth.isLost(at), at.started() && !unsure);
      }
    };
  }

  private void count(boolean isLost, boolean plays) {
    if (isLost) {
      lost++;
      misled += plays ? 1 : 0;
    } else {
      right++;
      heldBack += plays ? 0 : 1;
    }
  }

  double lostPercent() {
    return 100.0 * lost / (lost + right);
  }

  /** Of all the time: lost, and yet sure enough for the accompaniment to play. */
  double misledPercent() {
    return 100.0 * misled / (lost + right);
  }

  /** Of the time in the right place: too unsure to play. */
  double heldBackPercent() {
    return 100.0 * heldBack / right;
  }
}
