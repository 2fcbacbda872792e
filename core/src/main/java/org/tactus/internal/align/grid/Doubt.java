package org.tactus.internal.align.grid;

import static org.tactus.internal.align.beats.Activations.FRAMES_PER_SECOND;

import org.tactus.internal.align.beats.Activations;

/**
 * The chance that a beat has the right time and count. A wrong reading is mostly wrong in the same
 * way for a long time, so the evidence is averaged and not summed: a posterior would be sure of it.
 */
final class Doubt {
  private static final int REACH_BEATS = 16;

  private Doubt() {}

  static double[] confidences(
      Activations heard,
      double[] seconds,
      double[] votes,
      BarLines.Counted counted,
      double levelChance) {
    int beats = votes.length;
    double[] on = new double[beats];
    double[] off = new double[beats];
    for (int beat = 0; beat < beats; beat++) {
      int frame = (int) Math.round(seconds[beat] * FRAMES_PER_SECOND);
      int next = (int) Math.round(seconds[beat + 1] * FRAMES_PER_SECOND);
      on[beat] = peak(heard, frame - 1, frame + 1);
      off[beat] = peak(heard, frame + (next - frame) / 4, next - (next - frame) / 4);
    }
    double[] confidences = new double[beats];
    for (int beat = 0; beat < beats; beat++) {
      int first = Math.max(0, beat - REACH_BEATS);
      int end = Math.min(beats, beat + REACH_BEATS + 1);
      double[] x = {
        seconds[beat],
        mean(on, first, end),
        mean(off, first, end),
        mean(on, Math.max(0, beat - 2), Math.min(beats, beat + 3)),
        mean(on, 0, beats),
        mean(off, 0, beats),
        levelChance,
        margin(votes, counted, first, end),
        margin(votes, counted, 0, beats),
        counted.posteriors[beat],
        beats
      };
      confidences[beat] =
          counted.posteriors[beat]
              * Odds.chance(8 * (x[1] - x[2] - 0.15))
              * Odds.chance(x[7] + x[8]);
    }
    return confidences;
  }

  private static double peak(Activations heard, int firstFrame, int lastFrame) {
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
  private static double margin(double[] votes, BarLines.Counted counted, int first, int end) {
    double[] sums = new double[20];
    int[] counts = new int[sums.length];
    for (int beat = first; beat < end; beat++) {
      int place = Math.min(counted.counts[beat], counted.barBeats[beat]) - 1;
      sums[place] += Odds.limited(votes[beat], 5);
      counts[place]++;
    }
    double rival = -5;
    for (int place = 1; place < sums.length; place++) {
      rival = counts[place] == 0 ? rival : Math.max(rival, sums[place] / counts[place]);
    }
    return counts[0] == 0 ? 0 : sums[0] / counts[0] - rival;
  }
}
