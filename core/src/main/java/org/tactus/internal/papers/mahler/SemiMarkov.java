package org.tactus.internal.papers.mahler;

import org.tactus.internal.align.timing.FrameBand;

/**
 * The posterior of a left-to-right semi-Markov chain, by forward and backward sums over the frames
 * at which its states start (equations 16 to 19, without the countdown timer).
 */
final class SemiMarkov {
  /** Terms this far below the largest add nothing to a sum. */
  private static final double NEGLIGIBLE_LOG = 20;

  /** log Dur(l, d), as a function of log l. */
  interface Durations {
    double logDensity(int state, double logFrames);
  }

  final FrameBand windows;

  /** The log of the sum over all paths. */
  final double logEvidence;

  /** ⟨log l⟩ for each state, which is all that the tempo needs of the histogram ψ. */
  final double[] meanLogFrames;

  /** For each state and each frame of its window, the probability that it has started by then. */
  private final float[][] started;

  /**
   * Runs both passes.
   *
   * @param windows one for each state, and one for the end; the first and last are single frames
   * @param emissions log O(d, t) for each state, over its span
   */
  SemiMarkov(FrameBand windows, double[][] emissions, Durations durations) {
    this.windows = windows;
    int states = emissions.length;
    Hop[] hops = new Hop[states];
    double[][] forward = new double[states + 1][];
    forward[0] = new double[1];
    for (int state = 0; state < states; state++) {
      hops[state] = new Hop(state, emissions[state], durations);
      forward[state + 1] = hops[state].forward(forward[state]);
    }
    logEvidence = forward[states][0];
    meanLogFrames = new double[states];
    started = new float[states + 1][];
    started[states] = new float[] {1};
    double[] backward = new double[1];
    for (int state = states - 1; state >= 0; state--) {
      backward = hops[state].backward(forward[state], backward);
    }
  }

  /** From the start of one state, at place i of its window, to place j of the next state's. */
  private final class Hop {
    private final int state;
    private final int shift;
    private final int shortest;
    private final double[] sums;
    private final double[] logFrames;
    private final double[] logDensity;

    Hop(int state, double[] emission, Durations durations) {
      this.state = state;
      shift = windows.first[state + 1] - windows.first[state];
      shortest = Math.max(1, shift - windows.width(state) + 1);
      sums = new double[emission.length + 1];
      for (int t = 0; t < emission.length; t++) {
        sums[t + 1] = sums[t] + emission[t];
      }
      logFrames = new double[windows.span(state) - shortest + 1];
      logDensity = new double[logFrames.length];
      for (int k = 0; k < logFrames.length; k++) {
        logFrames[k] = Math.log(shortest + k);
        logDensity[k] = durations.logDensity(state, logFrames[k]);
      }
    }

    private double logWeight(int i, int j) {
      return sums[shift + j] - sums[i] + logDensity[shift + j - i - shortest];
    }

    double[] forward(double[] before) {
      double[] after = new double[windows.width(state + 1)];
      double[] terms = new double[before.length];
      for (int j = 0; j < after.length; j++) {
        int end = Math.min(before.length, shift + j);
        for (int i = 0; i < end; i++) {
          terms[i] = before[i] + logWeight(i, j);
        }
        after[j] = normalise(terms, 0, end);
      }
      return after;
    }

    double[] backward(double[] forward, double[] after) {
      double[] before = new double[forward.length];
      double[] terms = new double[after.length];
      started[state] = new float[before.length];
      double sum = 0;
      for (int i = 0; i < before.length; i++) {
        int first = Math.max(0, i + 1 - shift);
        for (int j = first; j < after.length; j++) {
          terms[j] = after[j] + logWeight(i, j);
        }
        before[i] = normalise(terms, first, after.length);
        double probability = Math.exp(forward[i] + before[i] - logEvidence);
        for (int j = first; j < after.length; j++) {
          meanLogFrames[state] += probability * terms[j] * logFrames[shift + j - i - shortest];
        }
        sum += probability;
        started[state][i] = (float) sum;
      }
      return before;
    }
  }

  /** Turns logs into shares that sum to 1, and returns the log of their sum. */
  private static double normalise(double[] terms, int first, int end) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int i = first; i < end; i++) {
      largest = terms[i] > largest ? terms[i] : largest;
    }
    double sum = 0;
    for (int i = first; i < end; i++) {
      terms[i] = terms[i] > largest - NEGLIGIBLE_LOG ? Math.exp(terms[i] - largest) : 0;
      sum += terms[i];
    }
    double scale = 1 / sum;
    for (int i = first; i < end; i++) {
      terms[i] *= scale;
    }
    return largest + Math.log(sum);
  }

  /** The probability that a state has started by a frame, that one included. */
  float startedBy(int state, int frame) {
    int place = frame - windows.first[state];
    return place < 0 ? 0 : place < started[state].length ? started[state][place] : 1;
  }

  /** ⟨S(d, t)⟩: the probability of being in a state at a frame. */
  float occupancy(int state, int frame) {
    return startedBy(state, frame) - startedBy(state + 1, frame);
  }

  /** A quantile of the time at which a state starts. A start at frame t lies from t − 1 to t. */
  double startQuantile(int state, double share) {
    int frame = windows.first[state];
    while (startedBy(state, frame) < share) {
      frame++;
    }
    double before = startedBy(state, frame - 1);
    return frame - 1 + (share - before) / (startedBy(state, frame) - before);
  }
}
