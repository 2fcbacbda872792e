package org.tactus.internal.follow;

import static org.tactus.internal.follow.EventMatches.SILENT_PRESENCE;
import static org.tactus.internal.listen.LiveFeatures.ATTACK;
import static org.tactus.internal.listen.LiveFeatures.RISES;

import org.tactus.follow.FollowOptions;
import org.tactus.internal.follow.ExpectedSounds.Sound;

/**
 * The likelihood of one hop, given the node that sounds and how many hops ago it began. Its
 * logarithm is a weighted sum of {@link EventMatches}: the sustain, and in the first hops the rises
 * and accents.
 */
public final class Likelihood {
  /** A node's start shows in the rises for this many hops. */
  static final int ONSET_HOPS = 14;

  /** Hops overlap eightfold, so each counts for far less than an observation of its own would. */
  private static final double SUSTAIN_WEIGHT = 1.8;

  /** Over these ages the spectrum turns from the chord before to the node's own. */
  private static final double TURN_FROM_HOPS = 1;

  private static final double TURN_HOPS = 3;

  /** For each rise: its weight, and the ages where it shows. */
  private static final double[] RISE_WEIGHT = {3.5, 3.2, 2};

  private static final double[] RISE_PEAK_HOPS = {2, 4.5, 6};
  private static final double[] RISE_SPREAD_HOPS = {1, 1.5, 2.5};

  /** In the middle of the piece other sound is less likely than before it. */
  private static final double STOPPED_SHARE = 0.85;

  /** Scores have faults: what is left of the cost of notes that match worse than a stop does. */
  private static final double MISMATCH_SHARE = 0.4;

  /** For each hop of silence in which a note should just have begun. A drum may be over by then. */
  private static final double SILENT_ONSET_COST = 1;

  /** The chance that a chord's onset is masked by what rings, so that missing it costs no more. */
  private static final double MASKED_CHANCE = 0.1;

  /** A pulse carries through repeated chords: what is left of the cost of a missing rise. */
  private static final double PULSE_MISS_SHARE = 0.5;

  /** For each hop and semitone off, so that a singer who stays off is moved to the next key. */
  private static final double OFF_KEY_COST = 0.12;

  /** A line's chance of an off note follows its last seconds, from the most down to the least. */
  private static final double MOST_STRAY_CHANCE = 0.3;

  private static final double LEAST_STRAY_CHANCE = 0.002;
  private static final double STRAY_HOPS = 300;

  final EventMatches matches;

  /** Whether the music has been reported to have begun. */
  boolean started;

  private final PitchMatches heard;
  private final FollowedScore score;
  private final float[] turn = new float[ONSET_HOPS];
  private final float[][] riseWeight = new float[ONSET_HOPS][RISES];
  private final double[] byOffset = new double[Intonation.OFFSETS];
  private double strayChance = MOST_STRAY_CHANCE;

  Likelihood(FollowedScore score, FollowOptions options) {
    this.score = score;
    matches = new EventMatches(score, options);
    heard = matches.heard;
    for (int age = 0; age < ONSET_HOPS; age++) {
      turn[age] = (float) Math.max(0, Math.min(1, (age - TURN_FROM_HOPS) / TURN_HOPS));
      for (int rise = 0; rise < RISES; rise++) {
        double distance = (age - RISE_PEAK_HOPS[rise]) / RISE_SPREAD_HOPS[rise];
        riseWeight[age][rise] = (float) (RISE_WEIGHT[rise] * Math.exp(-distance * distance / 2));
      }
    }
  }

  void learnIntonation(Hypothesis leader) {
    if (heard.presence > SILENT_PRESENCE && leader.age > ONSET_HOPS) {
      double strays = Math.min(MOST_STRAY_CHANCE, leader.intonation.offKeyChance());
      strayChance += (Math.max(LEAST_STRAY_CHANCE, strays) - strayChance) / STRAY_HOPS;
    }
  }

  /** The cosine of a node's sounding notes with the spectrum, for a model without ages. */
  public double cosine(int node) {
    return sustain(node, 0);
  }

  /** For a hypothesis, whose beliefs about its note take in the hop too. */
  double of(Hypothesis hypothesis) {
    double own = ofSound(hypothesis);
    // A band's dense chords match noise well enough to start on it.
    return !started && matches.roomTone() ? Math.min(own, Math.exp(logOfWaiting())) : own;
  }

  private double ofSound(Hypothesis hypothesis) {
    int age = hypothesis.age;
    if (hypothesis.node == score.waiting()) {
      return Math.exp(logOfWaiting());
    } else if (score.waits(hypothesis.node)) {
      double click = attackWeight(age) * matches.click();
      return Math.exp((matches.noisy() ? 1 : STOPPED_SHARE) * logOfWaiting() + click);
    } else if (matches.reach > 0) {
      return ofLine(hypothesis);
    }
    if (age == 0) {
      hypothesis.maskedChance = hypothesis.before == score.waiting() ? 0 : MASKED_CHANCE;
    }
    double sustained = Math.exp(logOfSustain(hypothesis, 0));
    return age < ONSET_HOPS
        ? sustained * hypothesis.hearOnset(logOfOnset(hypothesis, 0))
        : sustained;
  }

  double logOfWaiting() {
    return SUSTAIN_WEIGHT * matches.otherSound();
  }

  private double ofLine(Hypothesis hypothesis) {
    for (int offset = -matches.reach; offset <= matches.reach; offset++) {
      byOffset[matches.reach + offset] =
          logOfSustain(hypothesis, offset)
              + (hypothesis.age < ONSET_HOPS ? logOfOnset(hypothesis, offset) : 0)
              - OFF_KEY_COST * heard.presence * Math.abs(offset);
    }
    hypothesis.intonation.drift(hypothesis.age == 0, strayChance);
    return hypothesis.intonation.hear(byOffset);
  }

  /** Once a node is overdue the player may have stopped, and any sound will do. */
  private double logOfSustain(Hypothesis hypothesis, int offset) {
    int node = hypothesis.node;
    int age = hypothesis.age;
    if (age >= ONSET_HOPS) {
      return SUSTAIN_WEIGHT * held(node, offset, hypothesis.overdue() ? 0 : MISMATCH_SHARE);
    }
    double earlier = held(hypothesis.before, offset, MISMATCH_SHARE);
    double own = held(node, offset, MISMATCH_SHARE);
    boolean pitched = matches.expected().at(node).starts.size() > 0;
    double silence = pitched ? Math.max(0, 1 - heard.presence / SILENT_PRESENCE) : 0;
    return SUSTAIN_WEIGHT * (earlier + turn[age] * (own - earlier))
        - SILENT_ONSET_COST * turn[age] * silence;
  }

  private double held(int node, int offset, double mismatchShare) {
    double match = sustain(node, offset);
    return match + (1 - mismatchShare) * Math.max(0, STOPPED_SHARE * matches.otherSound() - match);
  }

  private double sustain(int node, int offset) {
    return score.waits(node) ? matches.otherSound() : matches.sustain(node, offset);
  }

  private double logOfOnset(Hypothesis hypothesis, int offset) {
    int node = hypothesis.node;
    Sound sound = matches.expected().at(node);
    if (!sound.struck()) {
      return 0;
    }
    double missShare = sound.drumRanges != 0 || hypothesis.steady() ? PULSE_MISS_SHARE : 1;
    double sum = attackWeight(hypothesis.age) * matches.accent(node, offset);
    for (int rise = 0; rise < RISES; rise++) {
      float match = matches.rise(node, offset, rise);
      sum += riseWeight[hypothesis.age][rise] * (match < 0 ? missShare * match : match);
    }
    return sum;
  }

  private double attackWeight(int age) {
    return age < ONSET_HOPS ? riseWeight[age][ATTACK] / RISE_WEIGHT[ATTACK] : 0;
  }
}
