package org.tactus.warp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.GridBeat;
import org.tactus.audio.TimeWarp;
import org.tactus.audio.TimeWarp.Point;
import org.tactus.common.MismatchException;
import org.tactus.common.TactusException;

/**
 * How a take is to be warped, and what to say about it. It is made of runs: the stretches of the
 * take whose new times are known. What lies between them is not stretched. Immutable.
 */
public final class WarpPlan {
  /** A splice comes this long before the next run, so that its first attack is whole. */
  private static final double LEAD_SECONDS = 0.1;

  /** Two runs whose delays differ by less are joined with no splice. */
  private static final double LEAST_SPLICE_SECONDS = 0.01;

  private final List<TimeWarp> runs;
  private final double takeSeconds;
  private final @Nullable Alignment alignment;
  private final OptionalDouble bpm;
  private final double strength;

  private WarpPlan(
      List<TimeWarp> runs,
      double takeSeconds,
      @Nullable Alignment alignment,
      OptionalDouble bpm,
      double strength) {
    this.runs = List.copyOf(runs);
    this.takeSeconds = takeSeconds;
    this.alignment = alignment;
    this.bpm = bpm;
    this.strength = strength;
  }

  /**
   * A plan from times that were found some other way.
   *
   * @param runs one or more, each after the one before in both times
   */
  public static WarpPlan of(List<TimeWarp> runs, double takeSeconds) {
    if (runs.isEmpty()) {
      throw new IllegalArgumentException("a plan needs at least one run");
    }
    return new WarpPlan(runs, takeSeconds, null, OptionalDouble.empty(), 1);
  }

  /**
   * Puts each beat on one steady tempo, and keeps all else at its place in the beat. Less than a
   * bar of silence comes first, so that the bar lines are those of a project at that tempo.
   *
   * @param bpm quarter notes a minute; if empty, the whole number nearest to {@link #playedBpm}
   * @throws TactusException if that is under a quarter of the take's tempo, or over four times it
   */
  public static WarpPlan steady(Alignment alignment, OptionalDouble bpm) {
    SteadyGrid grid = new SteadyGrid(alignment);
    double target = bpm.orElse(Math.max(1, Math.rint(grid.playedBpm())));
    return new WarpPlan(
        List.of(grid.warpTo(target)),
        alignment.take().seconds(),
        alignment,
        OptionalDouble.of(target),
        1);
  }

  /**
   * Lays a take on a guide, chord by chord, by way of the score to which both are aligned. Of bars
   * that the take plays more often than the guide, the last playing is kept.
   *
   * @throws MismatchException if the two hold no bars in common
   */
  public static WarpPlan like(Alignment take, Alignment guide) {
    List<TimeWarp> runs = SharedChords.runs(take, guide);
    if (runs.isEmpty()) {
      throw new MismatchException(
          "%s and %s have no bars in common. Choose a guide that holds the same passage."
              .formatted(take.take().name(), guide.take().name()));
    }
    return new WarpPlan(runs, take.take().seconds(), take, OptionalDouble.empty(), 1);
  }

  /** A take's mean tempo, in quarter notes a minute. */
  public static double playedBpm(Alignment alignment) {
    return new SteadyGrid(alignment).playedBpm();
  }

  /** Moves each moment only a share of the way: from 0, which changes nothing, to 1. */
  public WarpPlan withStrength(double share) {
    if (!(share >= 0 && share <= 1)) {
      throw new TactusException("The strength must be from 0 to 100.");
    }
    return new WarpPlan(runs, takeSeconds, alignment, bpm, share);
  }

  public double strength() {
    return strength;
  }

  /** The steady tempo that a strength of 1 reaches; empty for a plan that follows a guide. */
  public OptionalDouble bpm() {
    return bpm;
  }

  /** The alignment that the plan went by, if any. */
  public Optional<Alignment> alignment() {
    return Optional.ofNullable(alignment);
  }

  /** That alignment as it is after the warp; empty if the warp leaves some of its music out. */
  public Optional<Alignment> warpedAlignment() {
    return alignment()
        .flatMap(before -> Retiming.of(before, warp(), bpm.isPresent() ? joined(runs) : null));
  }

  /** The warp of the whole take. */
  public TimeWarp warp() {
    return joined(bpm.isPresent() ? List.of(SteadyGrid.sparing(runs.get(0))) : runs);
  }

  private TimeWarp joined(List<TimeWarp> stretches) {
    List<Point> points = new ArrayList<>();
    for (TimeWarp run : stretches) {
      if (!points.isEmpty()) {
        addSplice(points, weakened(run.start()));
      }
      run.points().forEach(point -> points.add(weakened(point)));
    }
    TimeWarp known = new TimeWarp(points);
    points.removeIf(
        point ->
            point.sourceSeconds() < LEAST_SPLICE_SECONDS
                || point.sourceSeconds() > takeSeconds - LEAST_SPLICE_SECONDS);
    points.add(0, new Point(0, known.targetAt(0)));
    points.add(new Point(takeSeconds, known.targetAt(takeSeconds)));
    return new TimeWarp(points);
  }

  /** By kind, and then in order. */
  public List<Remark> remarks() {
    List<GridBeat> beats = alignment().map(GridBeat::listOf).orElse(List.of());
    return Remarks.on(warp(), runs, Remarks.doubts(beats));
  }

  private Point weakened(Point point) {
    return new Point(
        point.sourceSeconds(), point.sourceSeconds() + strength * point.delaySeconds());
  }

  /** Lets the last run play on for as long as there is room before the next. */
  private static void addSplice(List<Point> points, Point next) {
    Point last = points.get(points.size() - 1);
    double room = last.secondsTo(next) - TimeWarp.SPLICE_SECONDS;
    double change = Math.abs(next.delaySeconds() - last.delaySeconds());
    if (change > LEAST_SPLICE_SECONDS && room > LEAST_SPLICE_SECONDS) {
      double lead = Math.min(LEAD_SECONDS, room / 2);
      points.add(last.after(room - lead));
      points.add(next.after(-lead));
    }
  }
}
