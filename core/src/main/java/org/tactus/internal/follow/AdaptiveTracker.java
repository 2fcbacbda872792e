package org.tactus.internal.follow;

import org.tactus.follow.FollowOptions;
import org.tactus.internal.listen.Hops;

/**
 * Follows the tempo as well as the position. It reports the node that is likeliest a moment from
 * now, which hides the time that a note takes to show in the spectrum.
 */
public final class AdaptiveTracker implements Tracker {
  /** Further ahead, expected notes are reported before they come. */
  private static final double LOOK_AHEAD_HOPS = 0.7;

  /** The weight that a node needs to be reported, if it is near and if it is not. */
  private static final double STEP_WEIGHT = 0.35;

  private static final double LEAP_WEIGHT = 0.9;
  private static final int NEAR_NODES = 6;

  /**
   * A click rises at every pitch, so a band's first chord must leave a count-in no more than this.
   */
  private static final double CLICK_DOUBT = 1e-3;

  /** A report that ran ahead waits this long for the player before it goes back. */
  private static final int LONGEST_AHEAD_HOPS = 150;

  /** A band or a tune is seldom at half or twice its written tempo. */
  private static final double SONG_STRETCH_VARIANCE = 0.15;

  private final FollowedScore score;
  private final Likelihood likelihood;
  private final Forks forks;
  private final Beam beam;
  private final JumpDetector jumps;
  private final SoundTrials trials;
  private final PlaceSigns signs;
  private final Confidence confidence;
  private final double[] weightOfNode;
  private int hopsAhead;

  /** A fork counts as passed a node later, so that its odds hold while it is being decided. */
  private int lastButOne;

  public AdaptiveTracker(FollowedScore score, Likelihood likelihood, FollowOptions options) {
    this.score = score;
    this.likelihood = likelihood;
    forks = new Forks(score);
    TempoBelief opening = new TempoBelief();
    opening.set(
        Math.log(score.stretchAt(options.quartersPerMinute())),
        score.pulsed() || likelihood.matches.reach > 0
            ? SONG_STRETCH_VARIANCE
            : Hypothesis.UNKNOWN_STRETCH_VARIANCE);
    beam = new Beam(score, forks, opening, options.beamWidth());
    jumps = new JumpDetector(score, likelihood, beam);
    trials = new SoundTrials(likelihood, beam);
    confidence = new Confidence(score.pulsed());
    signs = new PlaceSigns(score, likelihood, beam, jumps);
    lastButOne = score.waiting();
    weightOfNode = new double[score.size() + 1];
  }

  @Override
  public void step(Estimate estimate) {
    likelihood.started = estimate.node != score.waiting();
    double mainGain = beam.step(likelihood);
    boolean jumped = jumps.step(mainGain, trials.partLead());
    if (jumped) {
      trials.fallBehind(JumpDetector.JUMP_LEAD);
    } else if (trials.step(mainGain)) {
      jumps.forget();
      jumped = true;
    }
    int likeliest = weighNodes();
    if (jumped) {
      signs.leap(estimate.node, likeliest);
    }
    if (jumped || movesTo(likeliest, estimate.node)) {
      forks.pass(lastButOne);
      lastButOne = estimate.node;
      estimate.node = likeliest;
      estimate.elapsedSeconds = -1.0 / Hops.PER_SECOND;
      hopsAhead = 0;
    }
    describe(estimate);
    estimate.confidence = 0;
    if (!score.waits(estimate.node)) {
      signs.step(estimate, mainGain);
      estimate.confidence = confidence.step(signs);
    }
    for (int i = 0; i < beam.count(); i++) {
      weightOfNode[reported(beam.hypothesis(i).node)] = 0;
      for (int next : score.successors(beam.hypothesis(i).node)) {
        weightOfNode[reported(next)] = 0;
      }
    }
  }

  float[] signs() {
    return signs.values;
  }

  /** Fills in each node's weight a moment from now, and returns the heaviest node. */
  private int weighNodes() {
    int heaviest = score.waiting();
    for (int i = 0; i < beam.count(); i++) {
      Hypothesis hypothesis = beam.hypothesis(i);
      double leaving = hypothesis.weight * Math.min(1, LOOK_AHEAD_HOPS * hypothesis.hazard);
      heaviest = addWeight(hypothesis.node, hypothesis.weight - leaving, heaviest);
      for (int next : score.successors(hypothesis.node)) {
        heaviest = addWeight(next, leaving * forks.chance(hypothesis.node, next), heaviest);
      }
    }
    return heaviest;
  }

  private int addWeight(int node, double weight, int heaviest) {
    int shown = reported(node);
    weightOfNode[shown] += weight;
    return weightOfNode[shown] > weightOfNode[heaviest] ? shown : heaviest;
  }

  /** A count-in is reported as the wait. */
  private int reported(int node) {
    return Math.min(node, score.waiting());
  }

  private boolean movesTo(int node, int reported) {
    double weight = weightOfNode[node];
    if (node == reported) {
      hopsAhead = 0;
      return false;
    } else if (reported == score.waiting()) {
      boolean clickLike =
          score.pulsed() && likelihood.matches.expected().at(node).starts.size() > 0;
      return weightOfNode[reported] < (clickLike ? CLICK_DOUBT : 1 - LEAP_WEIGHT);
    } else if (score.leadsTo(reported, node)
        || (node > reported && node <= reported + NEAR_NODES)) {
      return weight > STEP_WEIGHT;
    }
    boolean justBehind =
        node == score.waiting()
            || score.leadsTo(node, reported)
            || (node < reported && node >= reported - NEAR_NODES);
    return weight > LEAP_WEIGHT && (!justBehind || ++hopsAhead > LONGEST_AHEAD_HOPS);
  }

  private void describe(Estimate estimate) {
    double here = Double.MIN_NORMAL;
    double age = 0;
    double logStretch = 0;
    for (int i = 0; i < beam.count(); i++) {
      Hypothesis hypothesis = beam.hypothesis(i);
      logStretch += hypothesis.weight * hypothesis.tempo.logStretch;
      if (hypothesis.node == estimate.node) {
        here += hypothesis.weight;
        age += hypothesis.weight * hypothesis.age;
      }
    }
    estimate.elapsedSeconds =
        here > STEP_WEIGHT
            ? age / here / Hops.PER_SECOND
            : estimate.elapsedSeconds + 1.0 / Hops.PER_SECOND;
    estimate.stretch = Math.exp(logStretch);
    if (estimate.node != score.waiting()) {
      likelihood.learnIntonation(beam.leader());
    }
  }
}
