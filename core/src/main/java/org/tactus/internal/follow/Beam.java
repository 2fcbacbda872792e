package org.tactus.internal.follow;

import java.util.Arrays;
import java.util.List;

/**
 * The forward recursion of a semi-Markov model whose state holds the tempo, over a bounded number
 * of hypotheses. Those that enter a node in the same hop and {@link Manner} merge into one with
 * their joint mean and variance.
 */
final class Beam {
  /** The chance, each hop, that the music begins. */
  private static final double START_HAZARD = 0.002;

  /** The share of a band's starts that are first heard a bar late. */
  private static final double LATE_START_SHARE = 1e-3;

  /** The share of the starts that are counted in: to a pulse, and in other music. */
  private static final double PULSE_COUNTED_SHARE = 0.2;

  private static final double FREE_COUNTED_SHARE = 0.002;

  /** What each chord in free time counts for in music to a pulse, where it hides faults. */
  private static final double FREE_IN_PULSE_SHARE = 0.3;

  /** The chance that a chord is left out. */
  private static final double SKIP_CHANCE = 0.002;

  /** The chance, at each chord, of a change to another manner. */
  private static final double CHANGE_CHANCE = 0.003;

  /** About two missed chords behind the leader. */
  private static final double LIGHTEST_WEIGHT = 1e-9;

  /** A hypothesis that would enter a node with less weight could not survive the hop. */
  private static final double LIGHTEST_ENTRY = LIGHTEST_WEIGHT / 3;

  private static final double PRUNING_STEP = 3;

  private static final List<Manner> MANNERS = List.of(Manner.values());

  private final FollowedScore score;
  private final Forks forks;
  private final int width;

  /** How many of the manners are open to the player: all, or free time alone. */
  private final int manners;

  private final Hypothesis[] hypotheses;

  /** Where a node's newest hypothesis of each manner is, if {@link #entering} agrees. */
  private final int[] entryOfNode;

  private final TempoBelief opening;
  private final TempoBelief after = new TempoBelief();
  private int count;
  private int firstEntry;

  /** Starts out waiting. It keeps at most {@code width} hypotheses from one hop to the next. */
  Beam(FollowedScore score, Forks forks, TempoBelief opening, int width) {
    this.opening = opening;
    this.forks = forks;
    this.score = score;
    this.width = width;
    manners = score.pulsed() ? MANNERS.size() : 1;
    hypotheses = new Hypothesis[(MANNERS.size() + 2) * width + 8];
    Arrays.setAll(hypotheses, index -> new Hypothesis());
    entryOfNode = new int[MANNERS.size() * score.nodes()];
    add(score.waiting(), Manner.FREE, 0, 1, opening);
  }

  Beam copyOfWidth(int otherWidth) {
    Beam copy = new Beam(score, forks, opening, otherWidth);
    copy.copy(this);
    return copy;
  }

  int count() {
    return count;
  }

  Hypothesis hypothesis(int index) {
    return hypotheses[index];
  }

  void clear() {
    count = 0;
  }

  /** Adds a hypothesis, if there is room. */
  void add(int node, Manner manner, int age, double weight, TempoBelief tempo) {
    if (count < hypotheses.length) {
      Hypothesis hypothesis = hypotheses[count++];
      hypothesis.node = node;
      hypothesis.before = node == 0 || node == score.start() ? score.waiting() : node - 1;
      hypothesis.age = age;
      hypothesis.weight = weight;
      hypothesis.manner = manner;
      hypothesis.maskedChance = 0;
      hypothesis.intonation.reset();
      hypothesis.tempo.copy(tempo);
      hypothesis.expect(score.writtenSeconds(node, manner));
    }
  }

  void copy(Beam other) {
    count = 0;
    double bar = other.barFor(width);
    for (int i = 0; i < other.count && count < width; i++) {
      if (other.hypotheses[i].weight > bar) {
        hypotheses[count++].copy(other.hypotheses[i]);
      }
    }
  }

  void scale(double factor) {
    for (int i = 0; i < count; i++) {
      hypotheses[i].weight *= factor;
    }
  }

  /** Takes in a hop. Returns the log of the total weight, which is then scaled to 1. */
  double step(Likelihood likelihood) {
    firstEntry = count;
    for (int i = 0; i < firstEntry; i++) {
      if (hypotheses[i].node == score.waiting()) {
        begin(hypotheses[i], likelihood.matches.expected());
      } else {
        advance(hypotheses[i]);
      }
    }
    for (int i = firstEntry; i < count; i++) {
      hypotheses[i].expect(score.writtenSeconds(hypotheses[i].node, hypotheses[i].manner));
    }
    double total = Double.MIN_NORMAL;
    for (int i = 0; i < count; i++) {
      Hypothesis hypothesis = hypotheses[i];
      hypothesis.weight *= likelihood.of(hypothesis);
      total += hypothesis.weight;
    }
    scale(1 / total);
    prune();
    return Math.log(total);
  }

  private void begin(Hypothesis waiting, ExpectedSounds sounds) {
    double leaving = waiting.weight * START_HAZARD;
    // Entering again merges it with the count-ins that break off.
    enter(waiting.node, Manner.FREE, waiting, waiting.weight - leaving, opening);
    waiting.weight = 0;
    double counted = score.pulsed() ? PULSE_COUNTED_SHARE : FREE_COUNTED_SHARE;
    enter(score.firstClick(), Manner.STEADY, waiting, leaving * counted, opening);
    for (int i = 0; i < manners; i++) {
      enter(sounds.first, MANNERS.get(i), waiting, leaving / manners, opening);
      if (score.pulsed()) {
        enter(sounds.second, MANNERS.get(i), waiting, leaving * LATE_START_SHARE, opening);
      }
    }
  }

  private void advance(Hypothesis hypothesis) {
    if (score.waits(hypothesis.node) && hypothesis.overdue()) {
      // A count-in that breaks off was none.
      enter(score.waiting(), Manner.FREE, hypothesis, hypothesis.weight, opening);
      hypothesis.weight = 0;
      return;
    }
    hypothesis.grow();
    int[] successors = score.successors(hypothesis.node);
    if (successors.length == 0) {
      hypothesis.hazard = 0;
      return;
    }
    double leaving = hypothesis.weight * hypothesis.hazard;
    hypothesis.weight -= leaving;
    if (leaving < LIGHTEST_ENTRY) {
      return;
    }
    hypothesis.beliefAfter(after);
    for (int next : successors) {
      double weight = leaving * forks.chance(hypothesis.node, next);
      passOn(hypothesis, next, weight);
    }
    if (hypothesis.node + 2 < score.size()) {
      after.set(hypothesis.tempo.logStretch, after.stretchVariance);
      enter(hypothesis.node + 2, Manner.FREE, hypothesis, leaving * SKIP_CHANCE, after);
    }
  }

  /** A count-in is steady, and does not tell in which manner the music will go. */
  private void passOn(Hypothesis from, int next, double weight) {
    if (score.waits(next)) {
      enter(next, Manner.STEADY, from, weight, after);
      return;
    }
    for (int i = 0; i < manners; i++) {
      Manner manner = MANNERS.get(i);
      double kept = manner == from.manner ? 1 : CHANGE_CHANCE;
      enter(next, manner, from, weight * (score.waits(from.node) ? 1.0 / manners : kept), after);
    }
  }

  private void enter(int node, Manner manner, Hypothesis from, double share, TempoBelief tempo) {
    boolean loose = manner == Manner.FREE && score.pulsed() && !score.waits(node);
    double weight = loose ? FREE_IN_PULSE_SHARE * share : share;
    if (weight < LIGHTEST_ENTRY) {
      return;
    }
    int slot = MANNERS.size() * node + MANNERS.indexOf(manner);
    if (!entering(entryOfNode[slot], node, manner)) {
      if (count == hypotheses.length) {
        return;
      }
      entryOfNode[slot] = count;
      Hypothesis entry = hypotheses[count++];
      entry.node = node;
      entry.manner = manner;
      entry.age = 0;
      entry.weight = 0;
      entry.heaviestEntry = 0;
      entry.tempo.copy(tempo);
    }
    Hypothesis entry = hypotheses[entryOfNode[slot]];
    entry.weight += weight;
    entry.tempo.mix(tempo, weight / entry.weight);
    entry.intonation.mix(from.intonation, weight / entry.weight);
    if (weight > entry.heaviestEntry) {
      entry.heaviestEntry = weight;
      entry.before = from.node;
    }
  }

  private boolean entering(int index, int node, Manner manner) {
    return index >= firstEntry
        && index < count
        && hypotheses[index].node == node
        && hypotheses[index].manner == manner;
  }

  /** A weight that about {@code most} hypotheses exceed, and at least one. */
  private double barFor(int most) {
    double bar = LIGHTEST_WEIGHT;
    for (int kept = heavierThan(bar); kept > most; ) {
      kept = heavierThan(bar * PRUNING_STEP);
      bar *= kept > 0 ? PRUNING_STEP : 1;
    }
    return bar;
  }

  private void prune() {
    double bar = barFor(width);
    int kept = 0;
    for (int i = 0; i < count && kept < width; i++) {
      Hypothesis hypothesis = hypotheses[i];
      if (hypothesis.weight > bar) {
        hypotheses[i] = hypotheses[kept];
        hypotheses[kept++] = hypothesis;
      }
    }
    count = kept;
  }

  private int heavierThan(double bar) {
    int heavier = 0;
    for (int i = 0; i < count; i++) {
      heavier += hypotheses[i].weight > bar ? 1 : 0;
    }
    return heavier;
  }

  /** The heaviest hypothesis, of at least one. */
  Hypothesis leader() {
    Hypothesis leader = hypotheses[0];
    for (int i = 1; i < count; i++) {
      leader = hypotheses[i].weight > leader.weight ? hypotheses[i] : leader;
    }
    return leader;
  }
}
