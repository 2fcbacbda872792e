package org.tactus.internal.papers.huang;

import java.util.Arrays;

/**
 * How long a state lasts, as hazards: element u is the chance that a state which has lasted u + 1
 * frames ends there, d(u + 1) / D(u + 1). The last element holds for all longer stays.
 */
public final class Durations {
  private Durations() {}

  /** A state that is never left. */
  public static double[] endless() {
    return new double[] {0};
  }

  /** The only kind that a plain Markov model has. */
  public static double[] geometric(double meanFrames) {
    return new double[] {1 / Math.max(1, meanFrames)};
  }

  /**
   * One frame plus a Poisson number of them, cut off where the survival function falls under {@code
   * leastSurvival}.
   */
  public static double[] poisson(double meanFrames, double leastSurvival) {
    double rate = Math.max(Double.MIN_NORMAL, meanFrames - 1);
    // Beyond 12 deviations nothing is left that a double could add to 1.
    double[] chance = new double[(int) (rate + 12 * Math.sqrt(rate)) + 30];
    double logChance = -rate;
    for (int extra = 0; extra < chance.length; extra++) {
      chance[extra] = Math.exp(logChance);
      logChance += Math.log(rate / (extra + 1));
    }
    double[] hazards = new double[chance.length];
    double survival = 0;
    int length = 0;
    for (int extra = chance.length - 1; extra >= 0; extra--) {
      survival += chance[extra];
      hazards[extra] = survival > 0 ? chance[extra] / survival : 1;
      length = length == 0 && survival > leastSurvival ? extra + 1 : length;
    }
    hazards = Arrays.copyOf(hazards, Math.max(1, length));
    hazards[hazards.length - 1] = 1;
    return hazards;
  }
}
