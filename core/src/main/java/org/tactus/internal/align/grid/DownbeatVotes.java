package org.tactus.internal.align.grid;

import static org.tactus.internal.align.beats.BeatActivations.FRAMES_PER_SECOND;

import org.tactus.internal.align.beats.BeatActivations;

/**
 * The log odds that a bar starts on each beat of a run, against any other beat. The network votes,
 * and so does a change of chord. A passage that repeats has its bar lines in the same places each
 * time, so each beat also gets the votes of its twin.
 */
final class DownbeatVotes {
  private static final double MOST_LOG_ODDS = 3.5;
  private static final double USUAL_CHANCE = 0.27;
  private static final double CHANGE_WEIGHT = 3;
  private static final double TWIN_SHARE = 0.3;

  /** Twins are alike for this many beats to each side, and lie this many beats apart. */
  private static final int TWIN_REACH = 8;

  /** What the changes that twins share add up to, where chance gives less. */
  private static final double LEAST_LIKENESS = 3.5;

  private static final int NEAREST_TWIN = 8;
  private static final int FARTHEST_TWIN = 64;

  private DownbeatVotes() {}

  static double[] of(BeatActivations heard, double[] seconds, BeatHarmony harmony) {
    double[] changes = changes(harmony);
    double[] votes = new double[harmony.beats()];
    for (int beat = 0; beat < votes.length; beat++) {
      int frame = Math.min(heard.frames() - 1, (int) Math.round(seconds[beat] * FRAMES_PER_SECOND));
      votes[beat] =
          Odds.limited(heard.downbeat()[frame] - Odds.logit(USUAL_CHANCE), MOST_LOG_ODDS)
              + CHANGE_WEIGHT * changes[beat];
    }
    int[] twins = twins(harmony);
    double[] shared = new double[votes.length];
    for (int beat = 0; beat < votes.length; beat++) {
      shared[beat] = (1 - TWIN_SHARE) * votes[beat] + TWIN_SHARE * votes[twins[beat]];
    }
    return shared;
  }

  /** How much more alike the two beats on each side of a line are than those across it. */
  private static double[] changes(BeatHarmony harmony) {
    double[] changes = new double[harmony.beats()];
    for (int beat = 2; beat + 1 < changes.length; beat++) {
      changes[beat] =
          (harmony.likeness(beat - 2, beat - 1) + harmony.likeness(beat, beat + 1)) / 2
              - harmony.likeness(beat - 1, beat);
    }
    return changes;
  }

  /**
   * For each beat, the one around which the harmony goes most as it does around this; or itself.
   */
  private static int[] twins(BeatHarmony harmony) {
    int beats = harmony.beats();
    int[] twins = new int[beats];
    double[] best = new double[beats];
    for (int beat = 0; beat < beats; beat++) {
      twins[beat] = beat;
      best[beat] = LEAST_LIKENESS;
    }
    double[] sums = new double[beats + 1];
    for (int lag = NEAREST_TWIN; lag <= Math.min(FARTHEST_TWIN, beats - 2); lag++) {
      int count = beats - lag - 1;
      // A held chord is like itself at any distance; only changes that come again tell.
      for (int beat = 0; beat < count; beat++) {
        sums[beat + 1] =
            sums[beat]
                + harmony.likeness(beat, beat + lag)
                - harmony.likeness(beat, beat + lag + 1);
      }
      for (int beat = 0; beat < count; beat++) {
        double likeness =
            sums[Math.min(count, beat + TWIN_REACH)] - sums[Math.max(0, beat - TWIN_REACH)];
        if (likeness > best[beat]) {
          best[beat] = likeness;
          twins[beat] = beat + lag;
        }
        if (likeness > best[beat + lag]) {
          best[beat + lag] = likeness;
          twins[beat + lag] = beat;
        }
      }
    }
    return twins;
  }
}
