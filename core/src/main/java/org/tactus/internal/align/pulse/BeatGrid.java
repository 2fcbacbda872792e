package org.tactus.internal.align.pulse;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.Map;
import java.util.TreeMap;
import org.tactus.internal.read.WrittenClock;
import org.tactus.score.Bar;
import org.tactus.score.Score;

/**
 * The score cut into beats of one length, so that one period suits them all. In an odd metre the
 * grid runs on across the bar lines.
 *
 * @param originQuarters where beat 0 starts: at 0, or before it for a pickup
 * @param compound whether a beat falls into three
 */
public record BeatGrid(double originQuarters, double beatQuarters, boolean compound, int beats) {
  /** A beat that is written to last longer is counted in its parts. */
  private static final double LONGEST_WRITTEN_SECONDS = 1.15;

  private static final double DOTTED_QUARTER = 1.5;

  public static BeatGrid of(Score score) {
    Map<Double, Double> quartersByBeat = new TreeMap<>();
    for (Bar bar : score.bars()) {
      quartersByBeat.merge(beatOf(bar), bar.lengthQuarters(), Double::sum);
    }
    double beat =
        quartersByBeat.entrySet().stream().max(Map.Entry.comparingByValue()).orElseThrow().getKey();
    double quarterSeconds =
        new WrittenClock(score).seconds(score.lengthQuarters()) / score.lengthQuarters();
    if (beat * quarterSeconds > LONGEST_WRITTEN_SECONDS) {
      beat /= beat == DOTTED_QUARTER ? 3 : 2;
    }
    Bar first = score.bar(1);
    double downbeat =
        first.lengthQuarters() < first.metre().barQuarters() ? first.endQuarters() : 0;
    double origin = downbeat - beat * Math.ceil(downbeat / beat - EPSILON_QUARTERS);
    int beats = (int) Math.ceil((score.lengthQuarters() - origin) / beat - EPSILON_QUARTERS);
    return new BeatGrid(origin, beat, beat == DOTTED_QUARTER, Math.max(1, beats));
  }

  /** Eighths come too fast to count. */
  private static double beatOf(Bar bar) {
    double beat = bar.metre().beatQuarters();
    double dotted = bar.metre().barQuarters() / DOTTED_QUARTER;
    return beat >= 1 ? beat : dotted == Math.rint(dotted) ? DOTTED_QUARTER : 1;
  }

  /** Where a beat, or a fraction of one, starts. */
  public double quartersAt(double beat) {
    return originQuarters + beat * beatQuarters;
  }

  public double beatAt(double quarters) {
    return (quarters - originQuarters) / beatQuarters;
  }

  /** The first beat that starts at a position or after it. */
  public int firstFrom(double quarters) {
    return (int) Math.ceil(beatAt(quarters) - EPSILON_QUARTERS);
  }

  /** The beat that holds a position. */
  public int holding(double quarters) {
    return Math.min(beats - 1, (int) Math.floor(beatAt(quarters) + EPSILON_QUARTERS));
  }
}
