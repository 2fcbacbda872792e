package org.tactus.internal.align.pulse;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tactus.score.Jump;

/**
 * One playing of a beat of the grid, under the smooth tempo.
 *
 * @param jump the written jump that led here, if one did
 * @param groove for each slot, the share of the beat by which its notes are played late
 * @param attacks how many onsets were found in it, the unclear ones counted in part
 */
public record FittedBeat(
    int beat,
    @Nullable Jump jump,
    double startSeconds,
    double endSeconds,
    List<Double> groove,
    double attacks) {

  public double seconds() {
    return endSeconds - startSeconds;
  }

  public double secondsAt(double fraction) {
    return startSeconds + fraction * seconds();
  }
}
