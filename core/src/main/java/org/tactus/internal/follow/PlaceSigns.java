package org.tactus.internal.follow;

import static org.tactus.internal.listen.LiveAccents.BROADBAND;
import static org.tactus.internal.listen.LiveFeatures.RISE;

import org.tactus.internal.follow.ExpectedSounds.Sound;
import org.tactus.internal.listen.Hops;

/**
 * What tells whether the follower is in the right place, as the inputs of {@link Confidence}. The
 * beam's own weights cannot tell alone, since a lost beam agrees with itself too.
 */
@SuppressWarnings("EnumOrdinal") // The order of the signs is the order of the weights.
final class PlaceSigns {
  /** Each is kept as three running means from 0, which stand still in a pause. */
  private enum Mean {
    /** 1 for each hop: how far the others have filled. */
    HEARD(1),
    GAIN_OVER_OTHER_SOUND(1),
    MARGIN_OVER_ELSEWHERE(1),
    WEIGHT_WITHIN_A_BEAT(1),
    WEIGHT_OVERDUE(1),
    WEIGHT_ON_A_GRID(1),
    TEMPO_WOBBLE(1),
    FIT(1),
    SUSTAIN_RANK(1),
    /**
     * How much better the chord before or after fits, as it does if the follower is early or late.
     */
    FIT_OF_PREVIOUS(1),
    FIT_OF_NEXT(1),
    /** A rise while the reported chord is only held. */
    STRAY_RISE(1),
    /** These three are read at a chord's start alone, so they remember fewer readings. */
    RISE_RANK(5),
    ACCENT(15),
    DRUM_ACCENT(15);

    private final int hopsPerReading;

    Mean(int hopsPerReading) {
      this.hopsPerReading = hopsPerReading;
    }
  }

  /** Each is kept as it is now. */
  private enum State {
    PULSED,
    PITCHED,
    ONE_LINE,
    ONE_PART,
    /** The size of the log stretch, on a pulse. A free piece's file often has no true tempo. */
    OFF_WRITTEN_TEMPO,
    /** The log of one plus the reported chord's length in quarters. */
    CHORD_LENGTH,
    /** The same of how far all jumps have moved the place. In free time a pause clears it. */
    LEAPT,
    OLD_WAY_STANDING
  }

  private static final int[] MEMORY_HOPS = {40, 200, 1000};
  private static final int MEANS = Mean.values().length * MEMORY_HOPS.length;
  static final int COUNT = MEANS + State.values().length;

  private static final int USUAL_TEMPO_HOPS = 300;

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

  /** A silence this long is a pause, after which the player may start anywhere for a while. */
  private static final int PAUSE_HOPS = 50;

  private static final int FRESH_START_HOPS = 400;

  /** One track of a band has many pauses, so it takes a longer silence to make a stop. */
  private static final int STOP_HOPS = 150;

  final float[] values = new float[COUNT];

  private final FollowedScore score;
  private final Likelihood likelihood;
  private final EventMatches matches;
  private final Beam beam;
  private final JumpDetector jumps;
  private double usualLogStretch;
  private double usualShare;
  private double leaptQuarters;
  private double unannouncedQuarters;
  private int silentHops;
  private int hopsSincePause;
  private int hopsSinceStop = FRESH_START_HOPS;
  private int decoy;

  PlaceSigns(FollowedScore score, Likelihood likelihood, Beam beam, JumpDetector jumps) {
    this.score = score;
    this.likelihood = likelihood;
    this.beam = beam;
    this.jumps = jumps;
    matches = likelihood.matches;
  }

  /** Notes that the reported place was given up for another. */
  void leap(int from, int to) {
    boolean afresh = hopsSincePause < FRESH_START_HOPS;
    double quarters = score.quarters(to) - score.quarters(from);
    leaptQuarters = afresh && !score.pulsed() ? 0 : leaptQuarters + quarters;
    unannouncedQuarters = hopsSinceStop < FRESH_START_HOPS ? 0 : unannouncedQuarters + quarters;
  }

  /** How far the jumps with no stop before them have moved the place, all told. */
  double unannouncedQuarters() {
    return Math.abs(unannouncedQuarters);
  }

  /**
   * Takes in a hop of the music.
   *
   * @param gain what the beam's step returned
   */
  void step(Estimate estimate, double gain) {
    if (matches.heard.presence <= EventMatches.SILENT_PRESENCE || matches.roomTone()) {
      silentHops = Math.min(STOP_HOPS, silentHops + 1);
    } else {
      hopsSincePause =
          silentHops >= PAUSE_HOPS ? 0 : Math.min(FRESH_START_HOPS, hopsSincePause + 1);
      hopsSinceStop = silentHops == STOP_HOPS ? 0 : Math.min(FRESH_START_HOPS, hopsSinceStop + 1);
      silentHops = 0;
      add(Mean.HEARD, 1);
      add(Mean.GAIN_OVER_OTHER_SOUND, bounded(gain - likelihood.logOfWaiting(), MOST_GAIN));
      add(Mean.MARGIN_OVER_ELSEWHERE, bounded(jumps.margin(), MOST_MARGIN));
      weighBeam(estimate);
      weighTempo(Math.log(estimate.stretch));
      Hypothesis leader = beam.leader();
      weighSound(score.waits(leader.node) ? estimate.node : leader.node, leader.age);
    }
    set(State.PULSED, score.pulsed() ? 1 : 0);
    set(State.PITCHED, matches.expected().pitched ? 1 : 0);
    set(State.ONE_LINE, matches.expected().oneLine ? 1 : 0);
    set(State.ONE_PART, matches.expected().equals(matches.partChoices.get(0)) ? 0 : 1);
    set(State.OFF_WRITTEN_TEMPO, score.pulsed() ? Math.abs(Math.log(estimate.stretch)) : 0);
    double chordQuarters = score.endQuarters(estimate.node) - score.quarters(estimate.node);
    set(State.CHORD_LENGTH, Math.log1p(Math.max(0, chordQuarters)));
    set(State.LEAPT, Math.log1p(Math.abs(leaptQuarters)));
    set(State.OLD_WAY_STANDING, jumps.oldWayStanding());
  }

  private void weighBeam(Estimate estimate) {
    int node = estimate.node;
    double here = quartersAt(node, estimate.elapsedSeconds / estimate.stretch);
    double nearby = 0;
    double overdue = 0;
    double steady = 0;
    for (int i = 0; i < beam.count(); i++) {
      Hypothesis hypothesis = beam.hypothesis(i);
      double writtenSeconds = hypothesis.age / estimate.stretch / Hops.PER_SECOND;
      nearby +=
          Math.abs(quartersAt(hypothesis.node, writtenSeconds) - here) < 1 ? hypothesis.weight : 0;
      overdue += hypothesis.overdue() ? hypothesis.weight : 0;
      steady += hypothesis.steady() ? hypothesis.weight : 0;
    }
    // A note that still sounds may be a fermata. Under drums every chord seems to sound.
    boolean held = !score.pulsed() && matches.fit(node) > JumpDetector.GOOD_FIT;
    add(Mean.WEIGHT_WITHIN_A_BEAT, nearby);
    add(Mean.WEIGHT_OVERDUE, held ? 0 : overdue);
    add(Mean.WEIGHT_ON_A_GRID, steady);
    add(Mean.FIT, matches.fit(node));
    add(Mean.FIT_OF_PREVIOUS, gainOver(node, Math.max(0, node - 1)));
    add(Mean.FIT_OF_NEXT, gainOver(node, Math.min(score.size() - 1, node + 1)));
  }

  private double quartersAt(int node, double writtenSeconds) {
    double start = score.quarters(node);
    double share = Math.min(1, writtenSeconds / score.writtenSeconds(node));
    return score.waits(node) ? start : start + share * (score.endQuarters(node) - start);
  }

  private double gainOver(int event, int other) {
    double gain = matches.sustain(other, 0) - matches.sustain(event, 0);
    return Math.max(0, bounded(gain / Math.max(Float.MIN_NORMAL, matches.otherSound()), MOST_GAIN));
  }

  private void weighTempo(double logStretch) {
    usualShare += (1 - usualShare) / USUAL_TEMPO_HOPS;
    usualLogStretch += (logStretch - usualLogStretch) / (usualShare * USUAL_TEMPO_HOPS);
    add(Mean.TEMPO_WOBBLE, Math.min(MOST_WOBBLE, Math.abs(logStretch - usualLogStretch)));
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
    add(Mean.SUSTAIN_RANK, bySustain / DECOYS);
    Sound sound = matches.expected().at(event);
    boolean held = age >= Likelihood.ONSET_HOPS || !sound.struck();
    add(Mean.STRAY_RISE, held ? matches.heard.riseLengths[RISE] : 0);
    if (age >= FIRST_RISE_AGE && age <= LAST_RISE_AGE && sound.starts.size() > 0) {
      add(Mean.RISE_RANK, byRise / DECOYS);
    } else if (age == ACCENT_AGE && sound.struck()) {
      add(Mean.ACCENT, matches.heard.accents[BROADBAND]);
      if (sound.drumRanges != 0) {
        add(Mean.DRUM_ACCENT, matches.accent(event, 0));
      }
    }
  }

  private void add(Mean mean, double value) {
    for (int i = 0; i < MEMORY_HOPS.length; i++) {
      int slot = mean.ordinal() * MEMORY_HOPS.length + i;
      // The offset keeps a mean of zeros from becoming subnormal, which is slow.
      values[slot] +=
          (float) ((value + 1e-20 - values[slot]) * mean.hopsPerReading / MEMORY_HOPS[i]);
    }
  }

  private void set(State state, double value) {
    values[MEANS + state.ordinal()] = (float) value;
  }

  private static double bounded(double value, double most) {
    return Math.max(-most, Math.min(most, value));
  }
}
