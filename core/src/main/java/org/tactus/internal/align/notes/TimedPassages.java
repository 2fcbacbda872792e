package org.tactus.internal.align.notes;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.Passage;
import org.tactus.alignment.TimePoint;
import org.tactus.internal.align.notes.Assembler.Start;

/** Some passages in playing order, with the onsets of their notes. */
public record TimedPassages(List<Passage> passages, List<Start> starts) {
  /** A passage that takes up the score this soon after another is the same passage. */
  private static final double LONGEST_HOLD_SECONDS = 1;

  private static final double CLEARANCE_SECONDS = 0.001; // keeps times rising

  /**
   * Puts the work of both decoders in order, and joins passages where one goes on into the next.
   */
  static TimedPassages joined(List<TimedPassages> pieces) {
    List<TimedPassages> singles = new ArrayList<>();
    for (TimedPassages piece : pieces) {
      for (int i = 0; i < piece.passages.size(); i++) {
        int index = i;
        singles.add(
            new TimedPassages(
                List.of(piece.passages.get(i)),
                piece.starts.stream().filter(start -> start.passage() == index).toList()));
      }
    }
    singles.sort(Comparator.comparingDouble(single -> single.passages.get(0).start().seconds()));
    List<Passage> passages = new ArrayList<>();
    List<Start> starts = new ArrayList<>();
    for (TimedPassages single : singles) {
      append(passages, single.passages.get(0));
      for (Start start : single.starts) {
        starts.add(
            new Start(start.note(), passages.size() - 1, start.seconds(), start.confidence()));
      }
    }
    return new TimedPassages(passages, starts);
  }

  /**
   * Fits passages in free time between steady ones: they end where the one after starts, and begin
   * no sooner than the one before ends.
   */
  TimedPassages within(
      double fromQuarters, double toQuarters, @Nullable Passage before, @Nullable Passage after) {
    List<Passage> fitted = new ArrayList<>();
    for (Passage passage : passages) {
      List<TimePoint> points = new ArrayList<>(passage.points());
      TimePoint end = points.get(points.size() - 1);
      double lastSeconds = points.get(points.size() - 2).seconds();
      if (after != null && end.quarters() > toQuarters - EPSILON_QUARTERS) {
        double seconds = Math.max(lastSeconds + CLEARANCE_SECONDS, after.start().seconds());
        points.set(points.size() - 1, new TimePoint(toQuarters, seconds));
      }
      TimePoint first = points.get(0);
      if (fitted.isEmpty()
          && before != null
          && first.quarters() > fromQuarters + EPSILON_QUARTERS
          && first.seconds() > before.end().seconds()) {
        points.add(0, before.end());
      }
      fitted.add(new Passage(points));
    }
    return new TimedPassages(fitted, starts);
  }

  private static void append(List<Passage> passages, Passage next) {
    if (passages.isEmpty()) {
      passages.add(next);
      return;
    }
    Passage before = passages.remove(passages.size() - 1);
    double nextSeconds = next.start().seconds();
    List<TimePoint> points =
        new ArrayList<>(before.points().subList(0, before.points().size() - 1));
    points.removeIf(
        point ->
            !point.equals(before.start()) && point.seconds() > nextSeconds - CLEARANCE_SECONDS);
    boolean goesOn = Math.abs(before.end().quarters() - next.start().quarters()) < EPSILON_QUARTERS;
    if (goesOn && nextSeconds - before.end().seconds() < LONGEST_HOLD_SECONDS) {
      points.addAll(next.points());
      passages.add(new Passage(points));
    } else {
      points.add(
          new TimePoint(before.end().quarters(), Math.min(before.end().seconds(), nextSeconds)));
      passages.add(new Passage(points));
      passages.add(next);
    }
  }
}
