package org.tactus.plugin.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.BarRange;
import org.tactus.alignment.Passage;
import org.tactus.score.Score;

/**
 * Finds a place in the music on the timeline: in the same take, or in another of the same score.
 */
public final class Places {
  /** Some bars as they are played, on the timeline. */
  public record Extent(double start, double end) {}

  private Places() {}

  /**
   * When another take plays what one plays at a time, or next after it; empty if it never does.
   * Playings are matched from the last, since false starts come first. Maps share only the time
   * from their starts.
   */
  static OptionalDouble same(Result from, double seconds, Result to) {
    double into = seconds - from.startSeconds();
    if (from.alignment().fromTakeAlone() || to.alignment().fromTakeAlone()) {
      return OptionalDouble.of(to.startSeconds() + into);
    }
    List<Passage> own = from.alignment().passages();
    List<Passage> left = own.stream().filter(passage -> passage.end().seconds() > into).toList();
    if (left.isEmpty()) {
      return OptionalDouble.empty();
    }
    double quarters = left.get(0).quartersAt(Math.max(into, left.get(0).start().seconds()));
    List<Passage> theirs = holding(to.alignment().passages(), quarters);
    if (theirs.isEmpty()) {
      return OptionalDouble.empty();
    }
    int index = Math.max(0, theirs.size() - Math.max(1, holding(left, quarters).size()));
    return OptionalDouble.of(to.startSeconds() + theirs.get(index).secondsAt(quarters));
  }

  /** The whole bars that reach into a stretch of time; null if there are none. */
  static @Nullable Extent barsBetween(Result result, double from, double to) {
    return extentOf(inScore(result.marks().bars(Math.nextUp(from), Math.nextUp(to))));
  }

  /**
   * The playing of some bars that is nearest to a time, as far as the take goes on; null if none.
   */
  public static @Nullable Extent nearestPlaying(Result result, BarRange range, double seconds) {
    List<ResultMarks.BarMark> bars = inScore(result.marks().bars());
    List<Extent> playings = new ArrayList<>();
    for (int first = 0; first < bars.size(); first++) {
      if (bars.get(first).played().bar() == range.first()) {
        int last = first;
        while (last + 1 < bars.size()
            && bars.get(last + 1).played().bar() > bars.get(last).played().bar()
            && bars.get(last + 1).played().bar() <= range.last()) {
          last++;
        }
        playings.add(new Extent(bars.get(first).start(), bars.get(last).end()));
      }
    }
    return playings.stream()
        .min(
            Comparator.comparingDouble(
                extent -> Math.max(extent.start - seconds, seconds - extent.end)))
        .orElse(null);
  }

  /** The same bars after a correction, or in another take; null if that does not play the first. */
  static @Nullable Extent carried(Result from, Extent extent, Result to) {
    List<ResultMarks.BarMark> old =
        inScore(from.marks().bars(Math.nextUp(extent.start), extent.end));
    OptionalDouble within =
        old.isEmpty()
            ? OptionalDouble.empty()
            : same(from, (old.get(0).start() + old.get(0).end()) / 2, to);
    if (within.isEmpty()) {
      return null;
    }
    List<ResultMarks.BarMark> onward =
        inScore(to.marks().bars(within.getAsDouble(), Double.MAX_VALUE));
    return extentOf(onward.subList(0, Math.min(old.size(), onward.size())));
  }

  private static List<Passage> holding(List<Passage> passages, double quarters) {
    double at = quarters + Score.EPSILON_QUARTERS;
    return passages.stream()
        .filter(each -> each.start().quarters() <= at && at < each.end().quarters())
        .toList();
  }

  private static List<ResultMarks.BarMark> inScore(List<ResultMarks.BarMark> bars) {
    return bars.stream().filter(bar -> bar.played().inScore()).toList();
  }

  private static @Nullable Extent extentOf(List<ResultMarks.BarMark> bars) {
    return bars.isEmpty() ? null : new Extent(bars.get(0).start(), bars.get(bars.size() - 1).end());
  }
}
