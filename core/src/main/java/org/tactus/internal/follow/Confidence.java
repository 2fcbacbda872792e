package org.tactus.internal.follow;

import static org.tactus.internal.listen.LiveAccents.BROADBAND;
import static org.tactus.internal.listen.LiveFeatures.RISE;

import org.tactus.internal.follow.ExpectedSounds.Sound;

/**
 * Whether the follower is within a beat of the player: a logistic regression on running means of a
 * few signs. The beam's own weights cannot tell, since a lost beam agrees with itself too. The
 * weights were fitted with a lost hop counting four times, so the odds are a quarter of the true
 * ones; docs/following.md gives the music.
 */
final class Confidence {
  /** The first notes get the benefit of the doubt, which {@link #begun} takes back. */
  private static final double OPENING_LOG_ODDS = 0.5;

  private static final int SHORT_HOPS = 60;
  private static final int LONG_HOPS = 500;
  private static final int USUAL_TEMPO_HOPS = 300;
  private static final int ACCENTS = 25;
  private static final int RISE_HOPS = 12;

  /** The ages at which a node's start shows in the accents, and in the rise. */
  private static final int ACCENT_AGE = 2;

  private static final int FIRST_RISE_AGE = 3;
  private static final int LAST_RISE_AGE = 6;

  /** Each hop the place is compared with other events, a prime stride apart. */
  private static final int DECOYS = 8;

  private static final int DECOY_STRIDE = 7919;

  /** One hop's log-likelihood ratio, or log of a tempo ratio, counts up to these. */
  private static final double MOST_GAIN = 1;

  private static final double MOST_MARGIN = 0.5;
  private static final double MOST_WOBBLE = 0.5;

  /** A running mean from 0, and what a unit of it adds to the log odds. */
  private static final class Sign {
    private final double weight;
    private final int memory;
    private double mean;

    Sign(double weight, int memory) {
      this.weight = weight;
      this.memory = memory;
    }

    /** Returns the change in the log odds. */
    double add(double value) {
      double change = (value + Float.MIN_NORMAL - mean) / memory;
      mean += change;
      return weight * change;
    }
  }

  /** These two take in 1 for each hop: what the others must make up for as they fill. */
  private final Sign begun = new Sign(-5.82, SHORT_HOPS);

  private final Sign settled;

  private final Sign gainOverOtherSound = new Sign(2.89, SHORT_HOPS);
  private final Sign marginOverElsewhere = new Sign(18.53, LONG_HOPS);
  private final Sign weightNearby = new Sign(4.63, SHORT_HOPS);
  private final Sign weightOverdue = new Sign(-4.89, SHORT_HOPS);
  private final Sign tempoWobble = new Sign(-3.68, SHORT_HOPS);
  private final Sign sustainRank = new Sign(5.74, LONG_HOPS);
  private final Sign riseRank = new Sign(1.1, RISE_HOPS);
  private final Sign accent = new Sign(0.33, ACCENTS);
  private final Sign loneDrumsAccent = new Sign(1.95, ACCENTS);

  private final FollowedScore score;
  private final Likelihood likelihood;
  private final EventMatches matches;
  private final Beam beam;
  private double logOdds = OPENING_LOG_ODDS;
  private double usualLogStretch;
  private double usualShare;
  private int decoy;

  Confidence(FollowedScore score, Likelihood likelihood, Beam beam) {
    this.score = score;
    this.likelihood = likelihood;
    this.beam = beam;
    matches = likelihood.matches;
    settled = new Sign(score.pulsed() ? -3.75 : -4.61, LONG_HOPS);
  }

  /**
   * Takes in a hop, and returns the confidence in an estimate. A pause leaves that as it was.
   *
   * @param gain what the beam's step returned
   * @param margin that, less the gain of the other places that are being tried
   */
  double step(Estimate estimate, double gain, double margin) {
    if (score.waits(estimate.node)) {
      return 0;
    }
    if (matches.heard.presence > EventMatches.SILENT_PRESENCE && !matches.roomTone()) {
      logOdds += begun.add(1) + settled.add(1);
      logOdds += gainOverOtherSound.add(bounded(gain - likelihood.logOfWaiting(), MOST_GAIN));
      logOdds += marginOverElsewhere.add(bounded(margin, MOST_MARGIN));
      weighBeam(estimate.node);
      weighTempo(Math.log(estimate.stretch));
      Hypothesis leader = beam.leader();
      weighSound(score.waits(leader.node) ? estimate.node : leader.node, leader.age);
    }
    return 1 / (1 + Math.exp(-logOdds));
  }

  private void weighBeam(int node) {
    double nearby = 0;
    double overdue = 0;
    for (int i = 0; i < beam.count(); i++) {
      Hypothesis hypothesis = beam.hypothesis(i);
      nearby += Math.abs(hypothesis.node - node) <= 1 ? hypothesis.weight : 0;
      overdue += hypothesis.overdue() ? hypothesis.weight : 0;
    }
    // A note that still sounds may be a fermata. Under drums every chord seems to sound.
    boolean held = !score.pulsed() && matches.fit(node) > JumpDetector.GOOD_FIT;
    logOdds += weightNearby.add(nearby) + weightOverdue.add(held ? 0 : overdue);
  }

  private void weighTempo(double logStretch) {
    usualShare += (1 - usualShare) / USUAL_TEMPO_HOPS;
    usualLogStretch += (logStretch - usualLogStretch) / (usualShare * USUAL_TEMPO_HOPS);
    logOdds += tempoWobble.add(Math.min(MOST_WOBBLE, Math.abs(logStretch - usualLogStretch)));
  }

  /** A rank runs from -1, where every decoy matches better than the event, to 1. */
  private void weighSound(int event, int age) {
    double bySustain = 0;
    double byRise = 0;
    for (int i = 0; i < DECOYS; i++) {
      decoy = (decoy + DECOY_STRIDE) % score.size();
      bySustain += Math.signum(matches.sustain(event, 0) - matches.sustain(decoy, 0));
      byRise += Math.signum(matches.rise(event, 0, RISE) - matches.rise(decoy, 0, RISE));
    }
    logOdds += sustainRank.add(bySustain / DECOYS);
    Sound sound = matches.expected().at(event);
    if (age >= FIRST_RISE_AGE && age <= LAST_RISE_AGE && sound.starts.size() > 0) {
      logOdds += riseRank.add(byRise / DECOYS);
    } else if (age == ACCENT_AGE && sound.struck()) {
      logOdds += accent.add(matches.heard.accents[BROADBAND]);
      logOdds += loneDrumsAccent.add(matches.expected().pitched ? 0 : matches.accent(event, 0));
    }
  }

  private static double bounded(double value, double most) {
    return Math.max(-most, Math.min(most, value));
  }
}
