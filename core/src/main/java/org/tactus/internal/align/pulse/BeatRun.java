package org.tactus.internal.align.pulse;

import java.util.ArrayList;
import java.util.List;
import org.tactus.alignment.Passage;
import org.tactus.alignment.TimePoint;
import org.tactus.internal.listen.Features;

/**
 * Beats that follow each other in one smooth tempo, written jumps included.
 *
 * @param beats one or more
 */
public record BeatRun(List<FittedBeat> beats) {
  /**
   * Fits the beats between two positions anew, from where a passage has them, through some pins.
   */
  public static BeatRun near(
      Features features,
      ScoreBeats score,
      Passage passage,
      double fromQuarters,
      double toQuarters,
      List<TimePoint> pins) {
    BeatGrid grid = score.grid();
    List<FoundBeat> found = new ArrayList<>();
    int first = grid.holding(fromQuarters);
    boolean open = toQuarters >= passage.end().quarters();
    int last =
        Math.max(
            first,
            open
                ? Math.min(grid.beats(), grid.firstFrom(toQuarters)) - 1
                : grid.holding(toQuarters));
    for (int beat = first; beat <= last; beat++) {
      int start = PulseCurves.tickAt(passage.secondsAt(grid.quartersAt(beat)));
      int end = PulseCurves.tickAt(passage.secondsAt(grid.quartersAt(beat + 1)));
      found.add(new FoundBeat(beat, start, Math.max(1, end - start), null, beat == first));
    }
    return BeatFit.of(features.onsetCurves(), score, found, pins, false);
  }
}
