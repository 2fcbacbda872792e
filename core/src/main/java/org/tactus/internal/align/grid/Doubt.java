package org.tactus.internal.align.grid;

import static org.tactus.internal.align.beats.BeatActivations.FRAMES_PER_SECOND;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import org.tactus.internal.align.beats.BeatActivations;

/**
 * The chance that a beat has the right time and count:
 *
 * <pre>posterior of the count · logistic(bias + a · contrast + b · margin)</pre>
 *
 * The posterior knows only where an odd bar may lie. A wrong grid is wrong in the same way for a
 * long time, which a sum of evidence would be sure of; so the other two are means, half over the
 * bars nearby and half over the run. The weights are a logistic regression on rendered songs.
 */
final class Doubt {
  private static final double BIAS = -2.1;
  private static final double CONTRAST_WEIGHT = 2.64;
  private static final double MARGIN_WEIGHT = 0.4;
  private static final int REACH_BEATS = 16;

  /** What a clear beat has, and so one that the user has counted. */
  private static final double CLEAR_CONTRAST = 0.8;

  private static final double LARGEST_VOTE = 5;

  /** The same regression for the time alone. */
  private static final double CLARITY_BIAS = -0.62;

  private static final double CLARITY_WEIGHT = 4.65;

  final double[] confidences;

  /** For each beat, the chance that a beat falls there, whatever its count. */
  final double[] clarities;

  /**
   * Weighs each beat of a run.
   *
   * @param counted whether the user's corrections, and not the network, gave the beat at a time
   */
  Doubt(
      BeatActivations heard,
      double[] seconds,
      DoublePredicate counted,
      double[] votes,
      BarLines.Counted bars) {
    int beats = votes.length;
    double[] contrasts = new double[beats];
    for (int beat = 0; beat < beats; beat++) {
      contrasts[beat] =
          counted.test(seconds[beat])
              ? CLEAR_CONTRAST
              : contrast(heard, seconds[beat], seconds[beat + 1]);
    }
    double wholeContrast = mean(contrasts, 0, beats);
    double wholeMargin = margin(votes, bars, 0, beats);
    confidences = new double[beats];
    clarities = new double[beats];
    for (int beat = 0; beat < beats; beat++) {
      int first = Math.max(0, beat - REACH_BEATS);
      int end = Math.min(beats, beat + REACH_BEATS + 1);
      double contrast = (mean(contrasts, first, end) + wholeContrast) / 2;
      double margin = (margin(votes, bars, first, end) + wholeMargin) / 2;
      double odds = BIAS + CONTRAST_WEIGHT * contrast + MARGIN_WEIGHT * margin;
      confidences[beat] = Math.min(1, bars.posteriors[beat]) * Odds.chance(odds);
      clarities[beat] = Odds.chance(CLARITY_BIAS + CLARITY_WEIGHT * contrast);
    }
  }

  /** The network's chance of a beat at a beat's start, less the highest in its middle half. */
  static double contrast(BeatActivations heard, double fromSeconds, double toSeconds) {
    int frame = (int) Math.round(fromSeconds * FRAMES_PER_SECOND);
    int next = (int) Math.round(toSeconds * FRAMES_PER_SECOND);
    int quarter = (next - frame) / 4;
    return peak(heard, frame - 1, frame + 1) - peak(heard, frame + quarter, next - quarter);
  }

  private static double peak(BeatActivations heard, int firstFrame, int lastFrame) {
    float highest = Float.NEGATIVE_INFINITY;
    for (int frame = Math.max(0, firstFrame);
        frame <= Math.min(lastFrame, heard.frames() - 1);
        frame++) {
      highest = Math.max(highest, heard.beat()[frame]);
    }
    return Odds.chance(highest);
  }

  private static double mean(double[] values, int first, int end) {
    double sum = 0;
    for (int i = first; i < end; i++) {
      sum += values[i];
    }
    return sum / (end - first);
  }

  /** By how much the bar lines' mean vote leads that of the best other place in the bar. */
  private static double margin(double[] votes, BarLines.Counted bars, int first, int end) {
    double[] sums = new double[Arrays.stream(bars.barBeats, first, end).max().orElseThrow()];
    int[] counts = new int[sums.length];
    for (int beat = first; beat < end; beat++) {
      int place = Math.min(bars.counts[beat], bars.barBeats[beat]) - 1;
      sums[place] += Odds.limited(votes[beat], LARGEST_VOTE);
      counts[place]++;
    }
    double rival = -LARGEST_VOTE;
    for (int place = 1; place < sums.length; place++) {
      rival = counts[place] == 0 ? rival : Math.max(rival, sums[place] / counts[place]);
    }
    return counts[0] == 0 ? 0 : sums[0] / counts[0] - rival;
  }
}
