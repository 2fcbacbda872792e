package org.tactus.internal.papers.violin;

import static org.tactus.internal.papers.violin.ViolinSpectra.FRAMES_PER_SECOND;

import java.util.Arrays;
import java.util.BitSet;

/** Section 2.2: the stretches of over 100 ms in which the take is quiet. */
final class Silences {
  private static final int SHORTEST_FRAMES = 5; // the paper's 100 ms

  /** Quiet is this far below the level that a tenth of the frames exceed. */
  private static final double QUIET_DECIBELS = 22;

  private static final double LOUD_QUANTILE = 0.9;

  private final BitSet silent = new BitSet();

  Silences(double[] level) {
    double[] sounding = Arrays.stream(level).filter(frame -> frame > 0).sorted().toArray();
    double loud = sounding.length == 0 ? 0 : sounding[(int) (LOUD_QUANTILE * sounding.length)];
    double quiet = loud * Math.pow(10, -QUIET_DECIBELS / 20);
    for (int frame = 0, first = 0; frame < level.length; frame++) {
      if (level[frame] > quiet) {
        first = frame + 1;
      } else if (frame + 1 - first >= SHORTEST_FRAMES) {
        silent.set(Math.max(first, frame + 1 - SHORTEST_FRAMES), frame + 1);
      }
    }
  }

  /** When the first silence at or after a time starts; infinite if there is none. */
  double next(double seconds) {
    int frame = silent.nextSetBit(ViolinSpectra.frameAt(seconds));
    return frame < 0 ? Double.POSITIVE_INFINITY : (double) frame / FRAMES_PER_SECOND;
  }

  /** A time in a silence moves to the silence's end; any other stays. */
  double skip(double seconds) {
    int frame = ViolinSpectra.frameAt(seconds);
    return silent.get(frame)
        ? Math.max(seconds, (silent.nextClearBit(frame) - 0.5) / FRAMES_PER_SECOND)
        : seconds;
  }
}
