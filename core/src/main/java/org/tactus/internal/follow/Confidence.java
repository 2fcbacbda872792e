package org.tactus.internal.follow;

import java.nio.FloatBuffer;
import org.tactus.internal.support.text.Resources;

/**
 * Whether the follower is within a beat of the player: a network with one hidden layer over the
 * {@link PlaceSigns}. training/train_confidence.py fits it with a lost hop counting {@link
 * #LOST_WEIGHT} times, so the odds are that much lower than the true ones.
 */
final class Confidence {
  private static final int HIDDEN = 24;
  private static final double LOST_WEIGHT = 15;

  /**
   * A song's passages have twins, and a follower that was lost may have settled on one. The sound
   * cannot tell, so each 4 s of being lost counts as one more twin that shares the odds.
   */
  private static final double LOST_HOPS_PER_TWIN = 400;

  private static final double MOST_TWINS = 3;

  /**
   * A band does not jump without a stop. In the training music, a follower that had leapt further
   * than this was lost four times in five, however well the place fitted.
   */
  private static final double FAR_LEAP_QUARTERS = 7;

  private static final double ODDS_AFTER_FAR_LEAP = 0.25 / LOST_WEIGHT;

  /** Each unit's weights, and then its bias. */
  private final float[][] hidden = new float[HIDDEN][PlaceSigns.COUNT + 1];

  private final float[] output = new float[HIDDEN + 1];
  private final boolean pulsed;
  private double twins;

  Confidence(boolean pulsed) {
    this.pulsed = pulsed;
    FloatBuffer numbers = Resources.floats(Confidence.class, "weights.f32");
    for (float[] unit : hidden) {
      numbers.get(unit);
    }
    numbers.get(output);
  }

  /** Takes in a hop, and returns the confidence. */
  double step(PlaceSigns signs) {
    double odds = Math.exp(logOdds(signs.values));
    if (pulsed && LOST_WEIGHT * odds < 1) {
      twins = Math.min(MOST_TWINS, twins + 1 / LOST_HOPS_PER_TWIN);
    }
    if (pulsed && signs.unannouncedQuarters() > FAR_LEAP_QUARTERS) {
      odds = Math.min(odds, ODDS_AFTER_FAR_LEAP);
    }
    return 1 / (1 + (1 + twins) / odds);
  }

  double logOdds(float[] signs) {
    double logOdds = output[HIDDEN];
    for (int unit = 0; unit < HIDDEN; unit++) {
      float sum = hidden[unit][PlaceSigns.COUNT];
      for (int i = 0; i < PlaceSigns.COUNT; i++) {
        sum += hidden[unit][i] * signs[i];
      }
      logOdds += output[unit] * Math.max(0, sum);
    }
    return logOdds;
  }
}
