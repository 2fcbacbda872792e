package org.tactus.internal.follow;

/**
 * Follows in other keys too: baroque pitch, a transposing instrument, another octave. A key that
 * clearly leads takes over. One that falls behind is dropped, except for the two next to the
 * present key, which are tried again and again since singers drift.
 */
final class KeyTrials {
  private static final int[] SHIFTS_SEMITONES = {-1, 1, -2, 2, -12, 12, -11, -13};
  private static final int WIDTH = 50;

  /** The lead, as a log-likelihood, that makes a key take over. */
  private static final double WINNING_LEAD = 16;

  private static final double LOSING_LEAD = -100;
  private static final double RETRY_LEAD = 10;

  private final Evidence evidence;
  private final Beam[] beams = new Beam[SHIFTS_SEMITONES.length];
  private final double[] leads = new double[beams.length];

  public KeyTrials(Course course, Evidence evidence, Beam main) {
    this.evidence = evidence;
    for (int i = 0; i < beams.length; i++) {
      beams[i] = new Beam(course, WIDTH);
    }
    startFrom(main);
  }

  /** Tries every key anew, from where the main beam is. */
  void startFrom(Beam main) {
    for (int i = 0; i < beams.length; i++) {
      beams[i].copy(main);
      leads[i] = 0;
    }
  }

  /**
   * Takes in a hop. Where another key wins, it replaces the main beam.
   *
   * @param mainEvidence what the main beam's step returned
   * @return whether one did
   */
  boolean step(Beam main, double mainEvidence) {
    int key = evidence.transposition();
    int best = 0;
    for (int i = 0; i < beams.length; i++) {
      if (leads[i] > LOSING_LEAD) {
        evidence.transpose(key + SHIFTS_SEMITONES[i]);
        leads[i] += beams[i].step(evidence) - mainEvidence;
      }
      if (Math.abs(SHIFTS_SEMITONES[i]) == 1 && leads[i] < -RETRY_LEAD) {
        beams[i].copy(main);
        leads[i] = 0;
      }
      best = leads[i] > leads[best] ? i : best;
    }
    boolean won = leads[best] > WINNING_LEAD;
    evidence.transpose(won ? key + SHIFTS_SEMITONES[best] : key);
    if (won) {
      main.copy(beams[best]);
      startFrom(main);
    }
    return won;
  }
}
