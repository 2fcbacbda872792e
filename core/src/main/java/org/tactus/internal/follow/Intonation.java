package org.tactus.internal.follow;

/**
 * A belief about whether a lone line is a semitone flat, on its note, or a semitone sharp. A wrong
 * note so costs once and not in every hop, which would drive the follower on to one that matches.
 */
final class Intonation {
  static final int FARTHEST_SEMITONES = 1;
  static final int OFFSETS = 3;

  /** The chance that a note is pitched afresh, and not from the one before. */
  private static final double AFRESH_CHANCE = 0.3;

  /** A hop's chance of sliding off within a note, against that of starting a note off. */
  private static final double SLIDE_SHARE = 0.02;

  private double flat;
  private double sharp;

  void reset() {
    flat = 0;
    sharp = 0;
  }

  /** Becomes a mixture in which another belief has a share. */
  void mix(Intonation other, double share) {
    flat += share * (other.flat - flat);
    sharp += share * (other.sharp - sharp);
  }

  /** Moves on by a hop, in which a note may start. A new note moves a semitone by some chance. */
  void drift(boolean newNote, double strayChance) {
    double step = (newNote ? 1 : SLIDE_SHARE) * strayChance / 2;
    double afresh = newNote ? AFRESH_CHANCE : 0;
    double onKey = 1 - offKeyChance();
    flat += step * (onKey - flat);
    sharp += step * (onKey - sharp);
    flat += afresh * (strayChance / 2 - flat);
    sharp += afresh * (strayChance / 2 - sharp);
  }

  /** Takes in a hop's log-likelihood at each offset, and returns its likelihood over all. */
  double hear(double[] logLikelihoods) {
    double onKey = Math.max(0, 1 - offKeyChance()) * Math.exp(logLikelihoods[1]);
    flat *= Math.exp(logLikelihoods[0]);
    sharp *= Math.exp(logLikelihoods[2]);
    double total = flat + onKey + sharp;
    flat /= total;
    sharp /= total;
    return total;
  }

  double offKeyChance() {
    return flat + sharp;
  }
}
