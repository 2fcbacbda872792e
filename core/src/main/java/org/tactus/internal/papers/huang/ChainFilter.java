package org.tactus.internal.papers.huang;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Online decoding of a linear chain that starts in state 0 (Huang, 2016, sections 2.2 and 2.3).
 *
 * <p>It keeps the terms of the right-censored forward recursion, a(j, u) = b_j(x[t-u+1..t]) D_j(u)
 * f_out(t - u, j - 1), whose sum over u is f(t, j). From one frame to the next each term is
 * multiplied by D_j(u + 1) / D_j(u), and what leaves is f_out. With geometric {@link Durations}
 * this is the forward algorithm of a Markov model; with maxima for sums, it is online Viterbi. Only
 * the most probable states are kept.
 */
public final class ChainFilter {
  /** Keeps a frame that fits no state from wiping out the beam. */
  private static final double LOWEST_LOG_LIKELIHOOD = -200;

  private static final double NEGLIGIBLE = 1e-200;

  private final double[][] hazards;
  private final int beamWidth;
  private final boolean viterbi;
  private final double[] sorted;

  /** The states in use, rising, and then the spare ones. */
  private State[] states;

  private State[] nextStates;
  private final State[] spare;
  private int spareCount;
  private int count;
  private boolean started;

  private static final class State {
    final double[] byAge;
    int index;
    int ages;
    double logLikelihood;
    double weight;

    State(int longest) {
      byAge = new double[longest];
    }
  }

  /**
   * Prepares a chain.
   *
   * @param hazards each state's {@link Durations}
   * @param viterbi whether to weigh a state by its best path, not by all its paths
   */
  public ChainFilter(double[][] hazards, int beamWidth, boolean viterbi) {
    this.hazards = hazards.clone();
    this.hazards[hazards.length - 1] = Durations.endless();
    this.beamWidth = Math.min(beamWidth, hazards.length);
    this.viterbi = viterbi;
    int longest = Arrays.stream(hazards).mapToInt(table -> table.length).max().orElse(1);
    spare = new State[Math.min(2 * this.beamWidth, hazards.length)];
    Arrays.setAll(spare, i -> new State(longest));
    spareCount = spare.length;
    states = new State[spare.length];
    nextStates = new State[spare.length];
    sorted = new double[spare.length];
  }

  /** Takes in a frame, given its log-likelihood under each state. */
  public void step(IntToDoubleFunction logLikelihood) {
    if (started) {
      advance();
    } else {
      states[count++] = open(0, 1);
      started = true;
    }
    double best = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      states[i].logLikelihood = logLikelihood.applyAsDouble(states[i].index);
      best = Math.max(best, states[i].logLikelihood);
    }
    double total = 0;
    for (int i = 0; i < count; i++) {
      State state = states[i];
      state.logLikelihood = Math.max(LOWEST_LOG_LIKELIHOOD, state.logLikelihood - best);
      state.weight = combined(state) * Math.exp(state.logLikelihood);
      total += state.weight;
    }
    for (int i = 0; i < count; i++) {
      State state = states[i];
      double factor = Math.exp(state.logLikelihood) / total;
      for (int age = 0; age < state.ages; age++) {
        double term = state.byAge[age] * factor;
        state.byAge[age] = term < NEGLIGIBLE ? 0 : term;
      }
      state.weight /= total;
    }
    prune();
  }

  private void advance() {
    int made = 0;
    double entering = 0;
    for (int i = 0; i < count; i++) {
      State state = states[i];
      double leaving = grow(state, entering);
      nextStates[made++] = state;
      boolean nextIsKept = i + 1 < count && states[i + 1].index == state.index + 1;
      entering = nextIsKept ? leaving : 0;
      if (!nextIsKept && leaving > 0) {
        nextStates[made++] = open(state.index + 1, leaving);
      }
    }
    State[] earlier = states;
    states = nextStates;
    nextStates = earlier;
    count = made;
  }

  /** Makes every term a frame older, and returns f_out. */
  private double grow(State state, double entering) {
    double[] hazard = hazards[state.index];
    double[] terms = state.byAge;
    double leaving = 0;
    double arriving = entering;
    for (int age = 0; age < state.ages; age++) {
      double term = terms[age];
      leaving = combine(leaving, term * hazard[age]);
      terms[age] = arriving;
      arriving = term * (1 - hazard[age]);
    }
    if (state.ages < hazard.length) {
      terms[state.ages++] = arriving;
    } else {
      terms[state.ages - 1] = combine(terms[state.ages - 1], arriving);
    }
    return leaving;
  }

  private State open(int index, double weight) {
    State state = spare[--spareCount];
    state.index = index;
    state.ages = 1;
    state.byAge[0] = weight;
    return state;
  }

  private double combine(double first, double second) {
    return viterbi ? Math.max(first, second) : first + second;
  }

  private double combined(State state) {
    double all = 0;
    for (int age = 0; age < state.ages; age++) {
      all = combine(all, state.byAge[age]);
    }
    return all;
  }

  private void prune() {
    double bar = count > beamWidth ? Math.max(NEGLIGIBLE, heaviestDropped()) : NEGLIGIBLE;
    int likeliest = likeliest();
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if (states[i].weight > bar || states[i].index == likeliest) {
        states[kept++] = states[i];
      } else {
        spare[spareCount++] = states[i];
      }
    }
    count = kept;
  }

  /** By insertion, since the library's sort may allocate. */
  private double heaviestDropped() {
    for (int i = 0; i < count; i++) {
      int at = i;
      for (; at > 0 && sorted[at - 1] < states[i].weight; at--) {
        sorted[at] = sorted[at - 1];
      }
      sorted[at] = states[i].weight;
    }
    return sorted[beamWidth];
  }

  /** The state that maximises f(t, j). */
  public int likeliest() {
    State best = states[0];
    for (int i = 1; i < count; i++) {
      best = states[i].weight > best.weight ? states[i] : best;
    }
    return best.index;
  }

  /**
   * Monotonic decoding, equation 18: the likelier of the state last reported and the next. Where
   * the beam has dropped both, which the paper leaves open, it moves toward the likeliest state.
   */
  public int likeliestFrom(int reported) {
    double here = probability(reported);
    double next = probability(reported + 1);
    return next > here || (here == 0 && likeliest() > reported) ? reported + 1 : reported;
  }

  /** f(t, j) as a share of its sum over the states. */
  public double probability(int state) {
    for (int i = 0; i < count; i++) {
      if (states[i].index == state) {
        return states[i].weight;
      }
    }
    return 0;
  }
}
