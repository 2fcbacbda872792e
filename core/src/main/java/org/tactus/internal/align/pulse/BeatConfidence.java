package org.tactus.internal.align.pulse;

import java.util.Arrays;
import java.util.List;

/** The chance that a path is in the right place, from how well the beats around each one fit. */
public final class BeatConfidence {
  private static final int REACH_BEATS = 6; // a bar and a half each way

  /**
   * Beats that have these shares of the usual contrast and earnings are as likely wrong as right.
   */
  private static final double EVEN_CONTRAST_SHARE = 0.1;

  private static final double EVEN_EARNING_SHARE = 0.3;
  private static final double SHARE_SCALE = 0.08; // the width of the logistic

  /**
   * Where most bars are alike, none has contrast; it counts in full from this share of earnings.
   */
  private static final double TELLING_SHARE = 0.5;

  private static final int FEWEST_PLACED_BEATS = 24; // six bars fit few places
  private static final double STRANDED_CONFIDENCE = 0.45; // just enough to be in doubt

  private final int[] endTick;
  private final double[] confidence;

  BeatConfidence(BeatPath path) {
    int count = path.found.size();
    endTick = path.found.stream().mapToInt(FoundBeat::endTick).toArray();
    double[] contrast = new double[count + 1];
    double[] earned = new double[count + 1];
    int[] written = new int[count + 1];
    for (int i = 0; i < count; i++) {
      FoundBeat beat = path.found.get(i);
      double own = path.chance.contrast(beat);
      contrast[i + 1] = contrast[i] + own;
      earned[i + 1] = earned[i] + own + path.chance.mean(beat.beat());
      written[i + 1] = written[i] + (path.beats.rests(beat.beat()) ? 0 : 1);
    }
    double telling = Math.max(0, Math.min(1, contrast[count] / earned[count] / TELLING_SHARE));
    confidence = new double[count];
    for (int i = 0; i < count; i++) {
      int from = Math.max(0, i - REACH_BEATS);
      int to = Math.min(count, i + REACH_BEATS + 1);
      double share = (double) (written[to] - written[from]) / written[count];
      if (share > 0 && earned[count] > 0) {
        double pulse =
            chance((earned[to] - earned[from]) / (share * earned[count]), EVEN_EARNING_SHARE);
        double place =
            chance(
                (contrast[to] - contrast[from]) / (share * contrast[count]), EVEN_CONTRAST_SHARE);
        confidence[i] = pulse * (telling > 0 ? 1 - telling * (1 - place) : 1);
      }
    }
    doubtStrandedRuns(path);
  }

  /** A short run beside sound that the path cannot explain may well belong to other bars. */
  private void doubtStrandedRuns(BeatPath path) {
    List<FoundBeat> found = path.found;
    for (int first = 0, end = 1; end <= found.size(); end++) {
      if (end == found.size() || found.get(end).entered()) {
        if (end - first < FEWEST_PLACED_BEATS
            && (waitsThroughSound(path, first) || waitsThroughSound(path, end))) {
          for (int i = first; i < end; i++) {
            confidence[i] *= STRANDED_CONFIDENCE;
          }
        }
        first = end;
      }
    }
  }

  private static boolean waitsThroughSound(BeatPath path, int index) {
    return index > 0
        && index < path.found.size()
        && path.found.get(index).beat() == path.found.get(index - 1).beat() + 1
        && path.curves.soundsBetween(path.found.get(index - 1), path.found.get(index));
  }

  private static double chance(double share, double even) {
    return 1 / (1 + Math.exp((even - share) / SHARE_SCALE));
  }

  /** 0 to 1, for the beat at a time. */
  public double at(double seconds) {
    int found = Arrays.binarySearch(endTick, PulseCurves.tickAt(seconds));
    return confidence[Math.min(confidence.length - 1, found < 0 ? -found - 1 : found + 1)];
  }
}
