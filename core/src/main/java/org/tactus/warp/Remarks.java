package org.tactus.warp;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.tactus.alignment.GridBeat;
import org.tactus.audio.TimeWarp;
import org.tactus.audio.TimeWarp.Point;
import org.tactus.warp.Remark.Kind;

/** Finds what a user should be told about a warp. */
final class Remarks {
  /** The ratio that {@link Kind#AUDIBLE} names. */
  private static final double AUDIBLE_RATIO = 1.25;

  /** A stretch that gains or loses less than this passes between two attacks unheard. */
  private static final double AUDIBLE_SECONDS = 0.05;

  /** Anything shorter is a breath, or the ring of a last note. */
  private static final double SHORTEST_UNMATCHED_SECONDS = 3;

  private static final double SHORTEST_SPLICE_SECONDS = 0.25;

  /** Remarks of one kind that lie closer are one. */
  private static final double JOINED_SECONDS = 2;

  private Remarks() {}

  static List<Remark> on(TimeWarp warp, List<TimeWarp> runs, List<Remark> doubts) {
    List<Remark> remarks = new ArrayList<>(doubts);
    double heardUntil = 0;
    for (TimeWarp piece : warp.pieces()) {
      Point start = piece.start();
      if (start.sourceSeconds() - heardUntil > SHORTEST_SPLICE_SECONDS) {
        remarks.add(new Remark(Kind.LEFT_OUT, heardUntil, start.sourceSeconds()));
      } else if (heardUntil > 0
          && start.targetSeconds() - warp.targetAt(heardUntil) > SHORTEST_SPLICE_SECONDS) {
        remarks.add(new Remark(Kind.SILENCE_ADDED, heardUntil, heardUntil));
      }
      heardUntil = piece.end().sourceSeconds();
      addUnmatched(remarks, start.sourceSeconds(), heardUntil, runs);
      addAudible(remarks, piece.points());
    }
    return joined(remarks);
  }

  static List<Remark> doubts(List<GridBeat> beats) {
    List<Remark> doubts = new ArrayList<>();
    for (int i = 0; i + 1 < beats.size(); i++) {
      if (beats.get(i).doubtful()) {
        doubts.add(new Remark(Kind.DOUBTFUL, beats.get(i).seconds(), beats.get(i + 1).seconds()));
      }
    }
    return doubts;
  }

  private static void addUnmatched(
      List<Remark> remarks, double from, double to, List<TimeWarp> runs) {
    for (int i = 0; i <= runs.size(); i++) {
      double start = i == 0 ? from : Math.max(from, runs.get(i - 1).end().sourceSeconds());
      double end = i == runs.size() ? to : Math.min(to, runs.get(i).start().sourceSeconds());
      if (end - start > SHORTEST_UNMATCHED_SECONDS) {
        remarks.add(new Remark(Kind.UNMATCHED, start, end));
      }
    }
  }

  private static void addAudible(List<Remark> remarks, List<Point> points) {
    for (int i = 1; i < points.size(); i++) {
      Point from = points.get(i - 1);
      Point to = points.get(i);
      double change = Math.abs(to.delaySeconds() - from.delaySeconds());
      if (change > Math.max(AUDIBLE_SECONDS, (AUDIBLE_RATIO - 1) * from.secondsTo(to))) {
        remarks.add(new Remark(Kind.AUDIBLE, from.sourceSeconds(), to.sourceSeconds()));
      }
    }
  }

  private static List<Remark> joined(List<Remark> remarks) {
    remarks.sort(Comparator.comparing(Remark::kind).thenComparing(Remark::fromSeconds));
    List<Remark> joined = new ArrayList<>();
    for (Remark remark : remarks) {
      Remark last = joined.isEmpty() ? remark : joined.get(joined.size() - 1);
      boolean joins =
          !joined.isEmpty()
              && last.kind() == remark.kind()
              && (remark.kind() == Kind.AUDIBLE || remark.kind() == Kind.DOUBTFUL)
              && remark.fromSeconds() - last.toSeconds() < JOINED_SECONDS;
      if (joins) {
        double end = Math.max(last.toSeconds(), remark.toSeconds());
        joined.set(joined.size() - 1, new Remark(last.kind(), last.fromSeconds(), end));
      } else {
        joined.add(remark);
      }
    }
    return List.copyOf(joined);
  }
}
