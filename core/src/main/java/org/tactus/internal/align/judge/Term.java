package org.tactus.internal.align.judge;

/**
 * What the judge measures of a reading, and the log odds that one unit of it is worth. The weights
 * began as a logistic regression on right and wrong pairs of rendered music, which {@code bench/run
 * judge} repeats; docs/engine.md says which were then set by hand.
 */
public enum Term {
  /** Always 1. */
  BIAS(-5.5),
  /**
   * What chance would match in the half minute that those pairs last, less in this time: it falls
   * as 1 / √seconds. They cannot teach this weight, so it is set.
   */
  LENGTH(16.0),
  /** How far the written pitches stand out while they should sound, in deviations. */
  MATCH(6.7),
  /** The part of that which they have all through the take, as a shared key gives it. */
  COMMON_PITCHES(-2.5),
  /** The match between that of a bar drawn from the score at random, 0, and of the best, 1. */
  SHARE_OF_BEST(2.3),
  /** How much better the best bars of the score would match, in any order. */
  BETTER_BARS(-1.2),
  /** 1 for chord symbols alone, which never match as notes do. */
  CHART(1.2),
  /** For drums alone: the height of their hits, and their lead over the places beside them. */
  DRUM_HITS(4.0),
  /** 1 for drums alone. */
  DRUMS_ALONE(-1.2),
  /** 1 for a score of drums and a take with pitches, whose notes have attacks too. */
  DRUMS_AMONG_NOTES(-3.5),
  /** For drums alone out of a score with notes: how much pitch the take has all the same. */
  UNEXPLAINED_PITCH(-45.7),
  /** In free time, {@link org.tactus.internal.align.timing.RoughTiming#irregularity}. */
  IRREGULARITY(-5.6),
  /** On a pulse, sudden changes of tempo in ten seconds, up to 1. */
  TEMPO_CHANGES(-16.0),
  /** Stops and unwritten jumps in ten seconds. */
  BREAKS(-6.2),
  /** Sound outside the passages, against the time that was matched. */
  UNPLAYED_SOUND(-2.8),
  /** −log of the share of the score that is played: the places that there were to choose from. */
  UNPLAYED_SCORE(-1.0),
  /** {@link org.tactus.internal.align.parts.Lineup#keyDoubt}, unless the user gave the key. */
  OTHER_KEY(-32.4),
  /** 1 if some parts were picked out of the score. */
  PICKED_PARTS(-4.2),
  /** 1 if the key moves. */
  MODULATION(-5.8);

  public final double weight;

  Term(double weight) {
    this.weight = weight;
  }
}
