package org.tactus.internal.papers.mahler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The best path of a semi-Markov chain with any transitions, from its first state to its last, by a
 * beam search. The ways out of a state are equally likely, and durations are log-normal.
 */
final class JumpSearch {
  private static final double BEAM = 150; // in log likelihood: seconds of misfit
  private static final int MOST_HYPOTHESES = 3000; // bounds the time for each frame

  /** A transition to a state other than the next. */
  record Transition(int from, int to) {}

  private record Trail(Transition transition, @Nullable Trail before) {}

  /** The best path that entered a state at a certain frame, and is still in it. */
  private static final class Hypothesis {
    final int state;
    final @Nullable Trail trail;
    double score;
    int frames;

    Hypothesis(int state, double score, @Nullable Trail trail) {
      this.state = state;
      this.score = score;
      this.trail = trail;
    }
  }

  private final int[][] next;
  private final double[] expectedFrames;
  private final double sigma;
  private final double[] emission;
  private final int[] emissionFrame;
  private final List<Hypothesis> hypotheses = new ArrayList<>();
  private int frame;

  /** A state whose expected length is NaN may last for any time. */
  JumpSearch(int[][] next, double[] expectedFrames, double sigma) {
    this.next = next;
    this.expectedFrames = expectedFrames;
    this.sigma = sigma;
    emission = new double[next.length];
    emissionFrame = new int[next.length];
    hypotheses.add(new Hypothesis(0, 0, null));
  }

  /** Takes one frame, given as each state's log emission. */
  void advance(IntToDoubleFunction logEmission) {
    if (frame++ > 0) {
      enter();
    }
    for (Hypothesis hypothesis : hypotheses) {
      if (emissionFrame[hypothesis.state] != frame) {
        emissionFrame[hypothesis.state] = frame;
        emission[hypothesis.state] = logEmission.applyAsDouble(hypothesis.state);
      }
      hypothesis.score += emission[hypothesis.state];
      hypothesis.frames++;
    }
    double[] bounds = hypotheses.stream().mapToDouble(this::upperBound).toArray();
    double least = Arrays.stream(bounds).max().orElseThrow() - BEAM;
    if (bounds.length > MOST_HYPOTHESES) {
      Arrays.sort(bounds);
      least = Math.max(least, bounds[bounds.length - MOST_HYPOTHESES]);
    }
    double floor = least;
    hypotheses.removeIf(hypothesis -> upperBound(hypothesis) < floor);
  }

  private void enter() {
    Map<Integer, Hypothesis> entries = new LinkedHashMap<>();
    for (Hypothesis hypothesis : hypotheses) {
      int[] ways = next[hypothesis.state];
      double score =
          hypothesis.score - lengthCost(hypothesis) - (ways.length > 1 ? Math.log(ways.length) : 0);
      for (int state : ways) {
        Hypothesis rival = entries.get(state);
        if (rival == null || rival.score < score) {
          Trail trail =
              state == hypothesis.state + 1
                  ? hypothesis.trail
                  : new Trail(new Transition(hypothesis.state, state), hypothesis.trail);
          entries.put(state, new Hypothesis(state, score, trail));
        }
      }
    }
    hypotheses.addAll(entries.values());
  }

  private double lengthCost(Hypothesis hypothesis) {
    double miss = Math.log(hypothesis.frames / expectedFrames[hypothesis.state]) / sigma;
    return Double.isNaN(miss) ? 0 : miss * miss / 2;
  }

  /** A hypothesis's score, less the cost that its length can no longer avoid. */
  private double upperBound(Hypothesis hypothesis) {
    return hypothesis.frames > expectedFrames[hypothesis.state]
        ? hypothesis.score - lengthCost(hypothesis)
        : hypothesis.score;
  }

  /** The transitions of the best path that is now in the last state; empty if none is. */
  Optional<List<Transition>> jumps() {
    return hypotheses.stream()
        .filter(hypothesis -> hypothesis.state == next.length - 1)
        .max(Comparator.comparingDouble(hypothesis -> hypothesis.score))
        .map(JumpSearch::transitions);
  }

  private static List<Transition> transitions(Hypothesis hypothesis) {
    List<Transition> transitions = new ArrayList<>();
    for (Trail trail = hypothesis.trail; trail != null; trail = trail.before) {
      transitions.add(trail.transition);
    }
    Collections.reverse(transitions);
    return transitions;
  }
}
