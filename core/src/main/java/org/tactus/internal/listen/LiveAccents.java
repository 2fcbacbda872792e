package org.tactus.internal.listen;

import java.util.Arrays;

/**
 * The drums' and the broadband {@link OnsetCurves} for the newest hop, as z-scores against the last
 * few seconds. They show an attack in a full mix, where no pitch does.
 */
public final class LiveAccents {
  /** The curves of the drums come first, by their ranges' order. */
  public static final int BROADBAND = DrumRange.ALL.size();

  public static final int COUNT = BROADBAND + 1;

  /** A bar or two. */
  private static final int MEMORY_HOPS = 300;

  /**
   * Until the window has filled, the audio's own edge is all that grows. It may be a hit or only
   * hiss, so its score keeps a start alive and does not decide for it.
   */
  private static final int FILLING_HOPS = 7;

  private static final float EDGE_SCORE = 1.4f;

  /** Keeps the flicker of near silence from being blown up. */
  private static final double LEAST_DEVIATION = 0.015;

  /**
   * Hiss grows evenly, within about this share of its mean. It has no accents, whatever their z.
   */
  private static final double HISS_SPREAD = 0.25;

  private final double[] mean = new double[COUNT];
  private final double[] variance = new double[COUNT];
  private final float[] scores = new float[COUNT];
  private int hops = -FILLING_HOPS;

  LiveAccents() {}

  void next(LiveSpectrum quick, int riseHops) {
    hops = Math.min(MEMORY_HOPS, hops + 1);
    Arrays.fill(scores, EDGE_SCORE);
    double gate = 1;
    for (int i = BROADBAND; i >= 0 && hops > 0; i--) {
      int first = i == BROADBAND ? 0 : DrumRange.ALL.get(i).firstBand();
      int last = i == BROADBAND ? quick.bands.count() - 1 : DrumRange.ALL.get(i).lastBand();
      double growth = quick.growth(riseHops, first, last);
      mean[i] = hops == 1 ? growth : mean[i];
      double excess = growth - mean[i];
      double deviation = Math.sqrt(variance[i]) + LEAST_DEVIATION;
      if (i == BROADBAND) {
        double spread = Math.max(deviation, excess / 2) / (mean[i] + Float.MIN_NORMAL);
        gate = Math.max(0, Math.min(1, spread / HISS_SPREAD - 1));
      }
      double share = excess / deviation / OnsetCurves.HIGHEST_SCORE;
      // A kick stands far out of hiss in its own range alone.
      share *= Math.max(gate, Math.min(1, share - 1));
      scores[i] = OnsetCurves.levelledOff((float) share);
      // The first sound after silence must not make all later ones look small.
      double bounded = Math.min(excess, OnsetCurves.HIGHEST_SCORE * deviation);
      mean[i] += (bounded + Float.MIN_NORMAL) / hops;
      variance[i] += (bounded * bounded + Float.MIN_NORMAL - variance[i]) / hops;
    }
  }

  /** The next hop is heard as the audio's first. */
  void forget() {
    hops = -FILLING_HOPS;
    Arrays.fill(scores, 0);
  }

  public float score(int curve) {
    return scores[curve];
  }
}
