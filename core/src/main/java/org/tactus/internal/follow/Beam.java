package org.tactus.internal.follow;

import java.util.Arrays;

/**
 * The forward recursion of a semi-Markov model whose state holds the pace, over a bounded number of
 * {@link Guess}es. Guesses that enter a node in the same hop merge into one with their joint mean
 * and variance.
 */
final class Beam {
  /** The chance, each hop, that the music begins. */
  private static final double START_HAZARD = 0.002;

  /** The chance that a chord is left out. */
  private static final double SKIP_CHANCE = 0.002;

  private static final double LIGHTEST_WEIGHT = 1e-9;
  private static final double PRUNING_STEP = 3;

  private final Course course;
  private final int width;
  private final Guess[] guesses;

  /** Where a node's newest guess is, if {@link #entering} agrees. */
  private final int[] entryOfNode;

  private int count;
  private int firstEntry;

  /** Keeps at most {@code width} guesses from one hop to the next. */
  Beam(Course course, int width) {
    this.course = course;
    this.width = width;
    guesses = new Guess[3 * width + 8];
    Arrays.setAll(guesses, index -> new Guess());
    entryOfNode = new int[course.size() + 1];
  }

  int count() {
    return count;
  }

  Guess guess(int index) {
    return guesses[index];
  }

  void clear() {
    count = 0;
  }

  /** Adds a guess, if there is room. */
  void add(int node, int age, double weight, double pace, double paceVariance) {
    if (count < guesses.length) {
      Guess guess = guesses[count++];
      guess.node = node;
      guess.before = node == 0 || node == course.start() ? course.waiting() : node - 1;
      guess.age = age;
      guess.weight = weight;
      guess.pace = pace;
      guess.paceVariance = paceVariance;
      guess.expect(node == course.waiting() ? 1 : course.writtenSeconds(node));
    }
  }

  void copy(Beam other) {
    count = 0;
    double bar = other.barFor(width);
    for (int i = 0; i < other.count && count < width; i++) {
      if (other.guesses[i].weight > bar) {
        guesses[count++].copy(other.guesses[i]);
      }
    }
  }

  void scale(double factor) {
    for (int i = 0; i < count; i++) {
      guesses[i].weight *= factor;
    }
  }

  /** Takes in a hop. Returns the log of the total weight, which is then scaled to 1. */
  double step(Evidence evidence) {
    firstEntry = count;
    for (int i = 0; i < firstEntry; i++) {
      advance(guesses[i]);
    }
    for (int i = firstEntry; i < count; i++) {
      settle(guesses[i]);
    }
    double total = Double.MIN_NORMAL;
    for (int i = 0; i < count; i++) {
      Guess guess = guesses[i];
      guess.weight *= Math.exp(evidence.of(guess.node, guess.before, guess.age, guess.overdue()));
      total += guess.weight;
    }
    scale(1 / total);
    prune();
    return Math.log(total);
  }

  private void advance(Guess guess) {
    if (guess.node == course.waiting()) {
      double leaving = guess.weight * START_HAZARD;
      guess.weight -= leaving;
      enter(course.start(), guess.node, leaving, guess.pace, guess.paceVariance);
      return;
    }
    guess.grow();
    int[] successors = course.successors(guess.node);
    if (successors.length == 0) {
      guess.hazard = 0;
      return;
    }
    double leaving = guess.weight * guess.hazard;
    guess.weight -= leaving;
    double gain = guess.gain();
    double pace = guess.paceAfter(gain);
    double variance = guess.paceVarianceAfter(gain);
    for (int next : successors) {
      enter(next, guess.node, leaving * course.forks().chance(guess.node, next), pace, variance);
    }
    if (guess.node + 2 < course.size()) {
      enter(guess.node + 2, guess.node, leaving * SKIP_CHANCE, guess.pace, variance);
    }
  }

  /** Until {@link #settle}, an entry holds weighted sums, and its heaviest share as its hazard. */
  private void enter(int node, int before, double weight, double pace, double variance) {
    if (!entering(node)) {
      if (count == guesses.length || weight < LIGHTEST_WEIGHT * LIGHTEST_WEIGHT) {
        return;
      }
      entryOfNode[node] = count;
      Guess entry = guesses[count++];
      entry.node = node;
      entry.age = 0;
      entry.weight = 0;
      entry.pace = 0;
      entry.paceVariance = 0;
      entry.hazard = 0;
    }
    Guess entry = guesses[entryOfNode[node]];
    entry.weight += weight;
    entry.pace += weight * pace;
    entry.paceVariance += weight * (variance + pace * pace);
    if (weight > entry.hazard) {
      entry.hazard = weight;
      entry.before = before;
    }
  }

  private boolean entering(int node) {
    int index = entryOfNode[node];
    return index >= firstEntry && index < count && guesses[index].node == node;
  }

  private void settle(Guess entry) {
    entry.pace /= entry.weight;
    entry.paceVariance = Math.max(0, entry.paceVariance / entry.weight - entry.pace * entry.pace);
    entry.expect(course.writtenSeconds(entry.node));
  }

  /** A weight that about {@code most} guesses exceed, and at least one. */
  private double barFor(int most) {
    double bar = LIGHTEST_WEIGHT;
    while (heavierThan(bar) > most && heavierThan(bar * PRUNING_STEP) > 0) {
      bar *= PRUNING_STEP;
    }
    return bar;
  }

  private void prune() {
    double bar = barFor(width);
    int kept = 0;
    for (int i = 0; i < count && kept < width; i++) {
      Guess guess = guesses[i];
      if (guess.weight > bar) {
        guesses[i] = guesses[kept];
        guesses[kept++] = guess;
      }
    }
    count = kept;
  }

  private int heavierThan(double bar) {
    int heavier = 0;
    for (int i = 0; i < count; i++) {
      heavier += guesses[i].weight > bar ? 1 : 0;
    }
    return heavier;
  }

  /** The heaviest guess, of at least one. */
  Guess leader() {
    Guess leader = guesses[0];
    for (int i = 1; i < count; i++) {
      leader = guesses[i].weight > leader.weight ? guesses[i] : leader;
    }
    return leader;
  }
}
