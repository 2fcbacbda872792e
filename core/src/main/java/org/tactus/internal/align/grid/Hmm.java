package org.tactus.internal.align.grid;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A hidden Markov model with a step for each beat. A path s scores
 *
 * <pre>Σ evidence[t][s(t)] − Σ cost of the move from s(t − 1) to s(t)</pre>
 *
 * in natural logarithms. It may start and end in any state that its evidence allows.
 */
public final class Hmm {
  /** A way from a state at one step to a state at the next. */
  public record Move(int from, int to, double cost) {}

  /** Moves as arrays, made once and shared by all the steps that have them. */
  public static final class Moves {
    private final int[] from;
    private final int[] to;
    private final double[] cost;
    private final double[] chance;

    public Moves(List<Move> moves) {
      from = new int[moves.size()];
      to = new int[from.length];
      cost = new double[from.length];
      chance = new double[from.length];
      for (int i = 0; i < from.length; i++) {
        from[i] = moves.get(i).from;
        to[i] = moves.get(i).to;
        cost[i] = moves.get(i).cost;
        chance[i] = Math.exp(-cost[i]);
      }
    }
  }

  /** The state at each step, and what that path scores. */
  public static final class Path {
    public final int[] states;
    public final double score;

    private Path(int[] states, double score) {
      this.states = states;
      this.score = score;
    }
  }

  private final double[][] evidence;
  private final IntFunction<Moves> movesInto;

  /**
   * @param evidence by step and state, for one step or more
   * @param movesInto the moves that lead into a step, from 1
   */
  public Hmm(double[][] evidence, IntFunction<Moves> movesInto) {
    this.evidence = evidence;
    this.movesInto = movesInto;
  }

  /** The best path, by Viterbi's algorithm. */
  public Path best() {
    int[][] before = new int[evidence.length][evidence[0].length];
    double[] scores = evidence[0];
    for (int step = 1; step < evidence.length; step++) {
      Moves moves = movesInto.apply(step);
      double[] next = new double[scores.length];
      Arrays.fill(next, Double.NEGATIVE_INFINITY);
      for (int i = 0; i < moves.to.length; i++) {
        double score = scores[moves.from[i]] - moves.cost[i] + evidence[step][moves.to[i]];
        if (score > next[moves.to[i]]) {
          next[moves.to[i]] = score;
          before[step][moves.to[i]] = moves.from[i];
        }
      }
      scores = next;
    }
    int[] states = new int[evidence.length];
    states[states.length - 1] = largest(scores);
    for (int step = states.length - 1; step > 0; step--) {
      states[step - 1] = before[step][states[step]];
    }
    return new Path(states, scores[largest(scores)]);
  }

  /** The chance of each state at each step, by the forward-backward algorithm. */
  public double[][] posteriors() {
    double[][] chances = new double[evidence.length][];
    chances[0] = normalised(likelihoods(0));
    for (int step = 1; step < chances.length; step++) {
      Moves moves = movesInto.apply(step);
      double[] reached = spread(chances[step - 1], moves.from, moves.to, moves.chance);
      chances[step] = normalised(product(reached, likelihoods(step)));
    }
    double[] later = new double[chances[0].length];
    Arrays.fill(later, 1);
    for (int step = chances.length - 1; step > 0; step--) {
      Moves moves = movesInto.apply(step);
      later =
          normalised(spread(product(later, likelihoods(step)), moves.to, moves.from, moves.chance));
      normalised(product(chances[step - 1], later));
    }
    return chances;
  }

  private double[] likelihoods(int step) {
    double[] likelihoods = evidence[step].clone();
    double most = likelihoods[largest(likelihoods)];
    for (int state = 0; state < likelihoods.length; state++) {
      likelihoods[state] = Math.exp(likelihoods[state] - most);
    }
    return likelihoods;
  }

  private static double[] spread(double[] chances, int[] from, int[] to, double[] share) {
    double[] next = new double[chances.length];
    for (int i = 0; i < to.length; i++) {
      next[to[i]] += chances[from[i]] * share[i];
    }
    return next;
  }

  private static double[] product(double[] into, double[] factors) {
    for (int i = 0; i < into.length; i++) {
      into[i] *= factors[i];
    }
    return into;
  }

  private static double[] normalised(double[] chances) {
    double sum = Double.MIN_NORMAL;
    for (double chance : chances) {
      sum += chance;
    }
    for (int i = 0; i < chances.length; i++) {
      chances[i] /= sum;
    }
    return chances;
  }

  /** The index of the first of the largest values. */
  static int largest(double[] values) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      best = values[i] > values[best] ? i : best;
    }
    return best;
  }
}
