package org.tactus.internal.align.pulse;

import java.util.Arrays;
import java.util.List;
import org.tactus.alignment.GridHints;
import org.tactus.alignment.PlayedBeat;
import org.tactus.score.Score;

/**
 * Lets a score's counted beats start only on given beats, and its bars on given bar lines if there
 * are any. Away from all given beats, any time is allowed.
 */
final class GivenGrid implements Gains.Schedule {
  private static final int REACH_TICKS = 1;
  private static final double WHOLE_BEAT = 1e-3;

  /** What a tick is, in the given grid; and what a beat of the score needs. */
  private enum Place {
    FREE,
    BETWEEN,
    BEAT,
    BAR_LINE
  }

  private final Place[] ticks;
  private final Place[] needs;

  GivenGrid(GridHints given, Score score, BeatGrid grid) {
    List<Double> beats = given.beatSeconds();
    ticks = new Place[PulseCurves.tickAt(beats.get(beats.size() - 1)) + REACH_TICKS + 1];
    Arrays.fill(ticks, Place.FREE);
    for (int i = 1; i < beats.size(); i++) {
      int from = PulseCurves.tickAt(beats.get(i - 1));
      int to = PulseCurves.tickAt(beats.get(i));
      if (to - from < 2 * Trellis.LONGEST_TICKS) {
        Arrays.fill(ticks, from, to, Place.BETWEEN);
      }
    }
    beats.forEach(seconds -> mark(seconds, Place.BEAT));
    given.downbeatSeconds().forEach(seconds -> mark(seconds, Place.BAR_LINE));
    needs = new Place[grid.beats()];
    for (int beat = 0; beat < needs.length; beat++) {
      double count = PlayedBeat.beatAt(score, grid.quartersAt(beat));
      boolean counted = Math.abs(count - Math.rint(count)) < WHOLE_BEAT;
      boolean line = Math.rint(count) == 1 && !given.downbeatSeconds().isEmpty();
      needs[beat] = !counted ? Place.FREE : line ? Place.BAR_LINE : Place.BEAT;
    }
  }

  private void mark(double seconds, Place place) {
    int tick = PulseCurves.tickAt(seconds);
    Arrays.fill(ticks, Math.max(0, tick - REACH_TICKS), tick + REACH_TICKS + 1, place);
  }

  @Override
  public boolean allows(int beat, double seconds) {
    int tick = PulseCurves.tickAt(seconds);
    Place place = tick < 0 || tick >= ticks.length ? Place.FREE : ticks[tick];
    return place == Place.FREE
        || needs[beat] == Place.FREE
        || place == Place.BAR_LINE
        || place == needs[beat];
  }
}
