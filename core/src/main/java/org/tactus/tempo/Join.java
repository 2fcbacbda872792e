package org.tactus.tempo;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.List;
import org.tactus.score.Metre;

/**
 * The empty beats that carry the ruler over a lead-in, a pause or a jump, so that the music after
 * it keeps its place in the bar at a tempo that the host accepts.
 *
 * @param tail quarters added to the open bar
 * @param closes whether a bar line follows them
 * @param emptyBars whole bars after that line
 * @param head quarters before the music in its first bar
 */
record Join(double tail, boolean closes, long emptyBars, double head) {
  /** Empty bars are worth a tempo this many times off the music's; beyond it, bars are cut. */
  private static final double LARGEST_TEMPO_RATIO = 1.5;

  private static final double EIGHTH = 0.5;

  /**
   * What a join has to bridge.
   *
   * @param metre of the bar in which the music goes on
   * @param intoBar how far into that bar it does
   * @param writtenQuarters the score between the chord before and the chord after
   * @param seconds the time between those chords
   * @param pace of the music nearby, in seconds a quarter
   * @param flowing whether the player went straight on, as at a written repeat
   */
  record Gap(
      Metre metre,
      double intoBar,
      double writtenQuarters,
      double seconds,
      double pace,
      boolean flowing) {

    /** The empty quarters that would keep the music's own tempo. */
    double wantedQuarters() {
      return flowing ? 0 : Math.max(0, seconds / pace - writtenQuarters);
    }
  }

  /** The tidiest join that the tempo range allows; failing that, the one that misses least. */
  static Join choose(Ruler ruler, Gap gap, TempoRange range, double slackSeconds) {
    List<Join> joins = candidates(ruler, gap);
    Join best = joins.get(0);
    double leastMiss = Double.POSITIVE_INFINITY;
    for (Join join : joins) {
      double quarters = gap.writtenQuarters + join.quarters(ruler, gap.metre);
      double miss = range.missSeconds(quarters, gap.seconds);
      if (miss <= slackSeconds) {
        return join;
      }
      if (miss < leastMiss) {
        leastMiss = miss;
        best = join;
      }
    }
    return best;
  }

  void addTo(Ruler ruler, Metre metre) {
    ruler.advance(tail);
    if (closes) {
      ruler.closeBar(metre);
    }
    for (long i = 0; i < emptyBars; i++) {
      ruler.advance(emptyBarQuarters(ruler, metre));
      ruler.closeBar(metre);
    }
    ruler.advance(head);
  }

  double quarters(Ruler ruler, Metre metre) {
    return tail + emptyBars * emptyBarQuarters(ruler, metre) + head;
  }

  private static double emptyBarQuarters(Ruler ruler, Metre metre) {
    double written = metre.barQuarters();
    return ruler.writable(written) ? written : Math.ceil(written);
  }

  /** Tidiest first: nothing, whole bars, whole beats, quarters, eighths. */
  private static List<Join> candidates(Ruler ruler, Gap gap) {
    double grid = ruler.tempoGridQuarters();
    List<Join> joins = new ArrayList<>();
    double wanted = gap.wantedQuarters();
    double bar = emptyBarQuarters(ruler, gap.metre);
    double rest = Math.max(0, gap.metre.barQuarters() - gap.intoBar);
    boolean sameBar =
        gap.intoBar > EPSILON_QUARTERS
            && Math.abs(ruler.filled() - gap.intoBar) < EPSILON_QUARTERS
            && Math.abs(ruler.metre().barQuarters() - gap.metre.barQuarters()) < EPSILON_QUARTERS;
    boolean onBarLine = gap.intoBar < EPSILON_QUARTERS && ruler.writable(ruler.filled());
    if (gap.flowing && (sameBar || onBarLine)) {
      joins.add(new Join(0, !sameBar, 0, 0));
    }

    double edges = ruler.toBarLine() + gap.intoBar;
    long bars = Math.max(0, Math.round((wanted - edges) / bar));
    if (grid > 0 && !Ruler.isMultiple(ruler.position() + ruler.toBarLine() + bars * bar, grid)) {
      bars += Ruler.isMultiple(bar, grid) ? 0 : 1;
    }
    double ratio = (gap.writtenQuarters + edges + bars * bar) / (gap.writtenQuarters + wanted);
    Join wholeBars = new Join(ruler.toBarLine(), true, bars, gap.intoBar);
    if (ratio < LARGEST_TEMPO_RATIO && ratio > 1 / LARGEST_TEMPO_RATIO) {
      joins.add(wholeBars);
    }

    double finest = Math.max(grid, EIGHTH);
    double beat = gap.metre.beatQuarters();
    for (double unit : new double[] {beat, Math.max(1, finest), finest}) {
      if (!Ruler.isMultiple(unit, finest)) {
        continue;
      }
      double tail = sameBar ? 0 : Ruler.roundedUp(ruler.filled(), unit) - ruler.filled();
      double head = sameBar ? 0 : Math.min(gap.intoBar, Ruler.roundedUp(rest, unit) - rest);
      long nearest = Math.max(0, Math.round((wanted - tail - head) / unit));
      for (long count : new long[] {nearest, nearest + 1, Math.max(0, nearest - 1)}) {
        double room = Math.floor((gap.intoBar - head + EPSILON_QUARTERS) / unit);
        double before = sameBar ? 0 : Math.min((double) count, room) * unit;
        joins.add(new Join(tail + count * unit - before, !sameBar, 0, head + before));
      }
    }
    joins.add(wholeBars);
    joins.add(new Join(ruler.toBarLine(), true, bars + 1, gap.intoBar));
    return joins;
  }
}
