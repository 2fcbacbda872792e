package org.tactus.warp;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.GridBeat;
import org.tactus.alignment.PlayedBeat;
import org.tactus.alignment.TimePoint;
import org.tactus.audio.TimeWarp;
import org.tactus.audio.TimeWarp.Point;
import org.tactus.common.MismatchException;
import org.tactus.common.TactusException;
import org.tactus.internal.support.text.Decimals;
import org.tactus.score.Metre;
import org.tactus.score.Score;

/**
 * A take's beats, counted straight through its repeats, stops and unwritten bars, and their way to
 * one tempo.
 */
final class SteadyGrid {
  /** A change of tempo by more than this factor is a slip of the finger. */
  private static final double LARGEST_RATIO = 4;

  /** The tempo before the first beat, after the last and in a stop is that of this many beats. */
  private static final int NEARBY_BEATS = 4;

  /** Beats are found no more exactly than this, so a take that is this near is not touched. */
  private static final double ON_THE_GRID_SECONDS = 0.01;

  /** Passages closer than this were played straight on, as in the tempo map. */
  private static final double FLOWING_SECONDS = 0.5;

  /** Each beat, in quarters from the bar line before the first. */
  private final List<TimePoint> beats = new ArrayList<>();

  private final double firstQuarters;
  private final double barQuarters;
  private final double takeSeconds;

  SteadyGrid(Alignment alignment) {
    takeSeconds = alignment.take().seconds();
    List<PlayedBeat> played = PlayedBeat.listOf(alignment);
    if (played.size() < 2) {
      throw new MismatchException(
          alignment.take().name() + " holds fewer than two beats, so it has no tempo.");
    }
    Metre metre = metreAt(alignment.score(), played.get(0));
    barQuarters = metre.barQuarters();
    Deque<GridBeat> unwritten = new ArrayDeque<>();
    GridBeat.unwrittenRuns(alignment).forEach(unwritten::addAll);
    GridBeat first = unwritten.peek();
    int count =
        first != null && first.seconds() < played.get(0).seconds()
            ? first.beat()
            : played.get(0).beat();
    firstQuarters = metre.quartersAt(count - 1);

    PlayedBeat before = null;
    for (PlayedBeat beat : played) {
      while (!unwritten.isEmpty() && unwritten.element().seconds() < beat.seconds()) {
        addByEar(unwritten.remove().seconds(), metre);
        before = null;
      }
      if (before == null) {
        addByEar(beat.seconds(), metre);
      } else if (beat.passage() == before.passage()) {
        add(beat.quarters() - before.quarters(), beat.seconds());
      } else {
        add(quartersAcross(alignment, before, beat), beat.seconds());
      }
      before = beat;
      metre = metreAt(alignment.score(), beat);
    }
    for (GridBeat beat : unwritten) {
      addByEar(beat.seconds(), metre);
    }
  }

  /** For a beat whose distance from the last no score gives: the nearest whole number of beats. */
  private void addByEar(double seconds, Metre metre) {
    int last = beats.size() - 1;
    if (last < 0) {
      beats.add(new TimePoint(firstQuarters, seconds));
      return;
    }
    double quarters =
        last == 0 ? 0 : (seconds - beats.get(last).seconds()) / pace(last - NEARBY_BEATS, last);
    add(wholeBeats(quarters, metre), seconds);
  }

  /** A beat that two passages both hold is counted once. */
  private void add(double quartersOn, double seconds) {
    TimePoint last = beats.get(beats.size() - 1);
    if (seconds > last.seconds() + ON_THE_GRID_SECONDS) {
      beats.add(new TimePoint(last.quarters() + quartersOn, seconds));
    }
  }

  private static double wholeBeats(double quarters, Metre metre) {
    return metre.beatQuarters() * Math.max(1, Math.rint(quarters / metre.beatQuarters()));
  }

  double playedBpm() {
    return 60 / pace(0, beats.size() - 1);
  }

  TimeWarp warpTo(double bpm) {
    if (!(bpm >= playedBpm() / LARGEST_RATIO && bpm <= playedBpm() * LARGEST_RATIO)) {
      throw new TactusException(
          "The take is at about %s BPM, and can be warped to between %s and %s. Choose one of those."
              .formatted(
                  Decimals.of(playedBpm(), 0),
                  Decimals.of(Math.ceil(playedBpm() / LARGEST_RATIO), 0),
                  Decimals.of(Math.floor(playedBpm() * LARGEST_RATIO), 0)));
    }
    double pace = 60 / bpm;
    int last = beats.size() - 1;
    TimePoint first = beats.get(0);
    // A count-in or a last chord is stretched as the beats beside it are.
    double leadQuarters = first.seconds() / pace(0, NEARBY_BEATS);
    double tailQuarters =
        (takeSeconds - beats.get(last).seconds()) / pace(last - NEARBY_BEATS, last);
    double missing = leadQuarters - first.quarters() - ON_THE_GRID_SECONDS / pace;
    double shift = barQuarters * Math.max(0, Math.ceil(missing / barQuarters));

    List<Point> points = new ArrayList<>();
    beats.forEach(beat -> points.add(new Point(beat.seconds(), (shift + beat.quarters()) * pace)));
    if (takeSeconds > beats.get(last).seconds() + ON_THE_GRID_SECONDS) {
      points.add(new Point(takeSeconds, points.get(last).targetSeconds() + tailQuarters * pace));
    }
    if (first.seconds() > ON_THE_GRID_SECONDS && points.get(0).targetSeconds() > 0) {
      points.add(0, new Point(0, Math.max(0, points.get(0).targetSeconds() - leadQuarters * pace)));
    }
    return new TimeWarp(points);
  }

  /** The same warp; or, for a take that keeps to its grid already, one that only moves it. */
  static TimeWarp sparing(TimeWarp toGrid) {
    DoubleSummaryStatistics delays =
        toGrid.points().stream().mapToDouble(Point::delaySeconds).summaryStatistics();
    if (delays.getMax() - delays.getMin() > 2 * ON_THE_GRID_SECONDS) {
      return toGrid;
    }
    double delay = Math.abs(delays.getAverage()) < ON_THE_GRID_SECONDS ? 0 : delays.getAverage();
    Point start = new Point(0, delay);
    return new TimeWarp(List.of(start, start.after(toGrid.end().sourceSeconds())));
  }

  /** Seconds a quarter, from one beat to another. */
  private double pace(int from, int to) {
    TimePoint first = beats.get(Math.max(0, from));
    TimePoint last = beats.get(Math.min(to, beats.size() - 1));
    return (last.seconds() - first.seconds()) / (last.quarters() - first.quarters());
  }

  /**
   * Across a jump the written lengths count, and a stop lasts the nearest whole number of beats.
   */
  private double quartersAcross(Alignment alignment, PlayedBeat before, PlayedBeat beat) {
    TimePoint end = alignment.passages().get(before.passage()).end();
    TimePoint start = alignment.passages().get(beat.passage()).start();
    double quarters = end.quarters() - before.quarters() + beat.quarters() - start.quarters();
    double stopSeconds = start.seconds() - end.seconds();
    int last = beats.size() - 1;
    double pace = last > 0 ? pace(last - NEARBY_BEATS, last) : 60 / before.quartersPerMinute();
    if (stopSeconds < Math.min(FLOWING_SECONDS, pace / 2)) {
      return quarters;
    }
    return wholeBeats(quarters + stopSeconds / pace, metreAt(alignment.score(), before));
  }

  private static Metre metreAt(Score score, PlayedBeat beat) {
    return score.bar(beat.bar()).metre();
  }
}
