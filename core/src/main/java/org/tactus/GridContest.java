package org.tactus;

import java.util.List;
import java.util.OptionalDouble;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.GridBeat;
import org.tactus.alignment.PlayedBar;
import org.tactus.alignment.Series;
import org.tactus.audio.TimeWarp;
import org.tactus.warp.WarpPlan;

/**
 * Chooses between a score's beats and a take's own. A band does not change tempo because the chart
 * is wrong, and a beat tracker that slips does the same to the tempo. So where the two disagree,
 * the one that bends the tempo more is in error.
 */
final class GridContest {
  /** An unsure grid can be smooth just because it hears nothing. */
  private static final double SURE = 0.75;

  /** A bend is the second difference of the warp over this time, whatever counts as a beat. */
  private static final double REACH_SECONDS = 2;

  /** Bends that differ by less are the same drift, measured twice. */
  private static final double AGREEING_SECONDS = 0.05;

  /** A second of music that a grid does not cover counts as a bend of this size. */
  private static final double UNCOVERED_SECONDS = 0.03;

  /** The score brings its notes and bars, so it loses only by about a slipped half beat. */
  private static final double SCORES_LEAD_SECONDS = 0.25;

  private final TimeWarp warp;
  private final List<PlayedBar> bars;
  private final List<List<GridBeat>> unwritten;

  private GridContest(Alignment alignment) {
    warp = WarpPlan.steady(alignment, OptionalDouble.empty()).warp();
    bars = PlayedBar.listOf(alignment).stream().filter(PlayedBar::inScore).toList();
    unwritten = GridBeat.unwrittenRuns(alignment);
  }

  static Alignment winner(Alignment scored, Alignment heard) {
    boolean rubato = Series.STEADY.of(scored).isEmpty();
    if (confidence(heard) < SURE || (rubato && confidence(scored) >= SURE)) {
      return scored;
    }
    GridContest score = new GridContest(scored);
    GridContest own = new GridContest(heard);
    double scoresExcess = 0;
    for (int second = 0; second < scored.take().seconds(); second++) {
      if (score.covers(second) != own.covers(second)) {
        scoresExcess += own.covers(second) ? UNCOVERED_SECONDS : -UNCOVERED_SECONDS;
      } else if (Math.abs(score.bend(second) - own.bend(second)) > AGREEING_SECONDS) {
        scoresExcess += Math.abs(score.bend(second)) - Math.abs(own.bend(second));
      }
    }
    return scoresExcess > SCORES_LEAD_SECONDS ? heard : scored;
  }

  private static double confidence(Alignment alignment) {
    return GridBeat.listOf(alignment).stream()
        .mapToDouble(GridBeat::confidence)
        .average()
        .orElse(0);
  }

  private boolean covers(double seconds) {
    return bars.stream()
            .anyMatch(bar -> seconds >= bar.startSeconds() && seconds < bar.endSeconds())
        || unwritten.stream()
            .anyMatch(
                run ->
                    seconds >= run.get(0).seconds() && seconds < run.get(run.size() - 1).seconds());
  }

  private double bend(double seconds) {
    return warp.targetAt(seconds - REACH_SECONDS)
        - 2 * warp.targetAt(seconds)
        + warp.targetAt(seconds + REACH_SECONDS);
  }
}
