package org.tactus.internal.align.pulse;

import org.jspecify.annotations.Nullable;
import org.tactus.alignment.TimePoint;
import org.tactus.score.Jump;

/**
 * One playing of a beat of the grid.
 *
 * @param jump the written jump that led here, if one did
 * @param entered whether it owes nothing to the tempo of the beat before
 */
record FoundBeat(int beat, int firstTick, int ticks, @Nullable Jump jump, boolean entered) {
  int endTick() {
    return firstTick + ticks;
  }

  /** Whether a pin's position lies in this beat, and its time near this playing of it. */
  boolean meets(TimePoint pin, BeatGrid grid) {
    double fraction = grid.beatAt(pin.quarters()) - beat;
    double ticksOff = PulseCurves.tickAt(pin.seconds()) - firstTick - fraction * ticks;
    return grid.holding(pin.quarters()) == beat && Math.abs(ticksOff) < ticks / 2.0;
  }
}
