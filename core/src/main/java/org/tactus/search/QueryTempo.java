package org.tactus.search;

/** The tempo, in quarter notes a minute, at which the bars are played back for matching. */
public enum QueryTempo {
  FIXED50,
  FIXED100,
  FIXED200,
  /** The take's mean tempo: from its alignment, or else its length over the score's. */
  AUDIO,
  /** For each bar, 200 ms for each of its onsets, but no faster than 100. */
  ADAPTIVE;

  private static final double SECONDS_PER_ONSET = 0.2; // the paper's

  double barSeconds(double quarters, int onsets, double takeSecondsPerQuarter) {
    return switch (this) {
      case FIXED50 -> quarters * 60 / 50;
      case FIXED100 -> quarters * 60 / 100;
      case FIXED200 -> quarters * 60 / 200;
      case AUDIO -> quarters * takeSecondsPerQuarter;
      case ADAPTIVE -> Math.max(quarters * 60 / 100, onsets * SECONDS_PER_ONSET);
    };
  }
}
