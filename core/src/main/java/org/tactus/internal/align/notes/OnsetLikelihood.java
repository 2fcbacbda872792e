package org.tactus.internal.align.notes;

import org.tactus.internal.listen.FrontEnd;

/** What the onset network heard of one note: the chance that it starts in each of some frames. */
final class OnsetLikelihood {
  /** The chance given to any frame besides, since the network can be wrong. */
  private static final float DOUBT = 0.001f;

  /** A note that is not heard near its chord is as likely at each of this many frames. */
  private static final float UNHEARD_FRAMES = 100;

  /** An onset is the mean of its distribution this near the centre of the most mass. */
  private static final int MEAN_REACH_FRAMES = 4;

  /** What a note loses of its confidence if only its neighbours place it. */
  private static final double UNHEARD_DOUBT = 0.5;

  /**
   * Every instant of this many frames on each side is within 50 ms of an onset in the middle one.
   */
  private static final int RIGHT_FRAMES = 4;

  /** Keeps the odds far from overflow. */
  private static final float HIGHEST_LOGIT = 40;

  private static final float NEGLIGIBLE_SHARE = 1e-4f; // not worth blurring

  /** Where a note starts, and how likely that is to be right. */
  record Estimate(double frame, double confidence) {}

  final int firstFrame;

  /** The likelihood of a start in each frame, less that of a start outside them, which is 1. */
  private final float[] excess;

  private final float[] chordLogLikelihood;
  private final float unheard;

  OnsetLikelihood(int firstFrame, float[] logits, Asynchrony asynchrony) {
    this.firstFrame = firstFrame;
    excess = new float[logits.length];
    float total = 1;
    for (int k = 0; k < logits.length; k++) {
      excess[k] = (float) Math.exp(Math.min(logits[k], HIGHEST_LOGIT));
      total += excess[k];
    }
    unheard = 1 / total;
    float scale = 1 / (total * (DOUBT + unheard / UNHEARD_FRAMES));
    for (int k = 0; k < excess.length; k++) {
      excess[k] *= scale;
    }
    chordLogLikelihood = chordLogLikelihoods(excess, asynchrony);
  }

  private OnsetLikelihood(OnsetLikelihood heard, Asynchrony asynchrony) {
    firstFrame = heard.firstFrame;
    excess = heard.excess;
    unheard = heard.unheard;
    chordLogLikelihood = chordLogLikelihoods(excess, asynchrony);
  }

  /** The same, of a note that keeps to its chord otherwise. */
  OnsetLikelihood under(Asynchrony asynchrony) {
    return new OnsetLikelihood(this, asynchrony);
  }

  private static float[] chordLogLikelihoods(float[] excess, Asynchrony asynchrony) {
    float[] values = asynchrony.blur(excess, NEGLIGIBLE_SHARE / DOUBT);
    FrontEnd.compress(values, 1);
    return values;
  }

  /** Of the note's chord starting at a frame, against its starting far away. */
  float chordLogLikelihood(int frame) {
    int k = frame - firstFrame + Asynchrony.REACH_FRAMES;
    return k < 0 || k >= chordLogLikelihood.length ? 0 : chordLogLikelihood[k];
  }

  /** Places the note, given the odds that its chord starts in each frame from one on. */
  Estimate estimate(int chordFirstFrame, float[] chordOdds, Asynchrony asynchrony) {
    float largest = 0;
    for (float odds : chordOdds) {
      largest = Math.max(largest, odds);
    }
    float[] odds = asynchrony.blur(chordOdds, NEGLIGIBLE_SHARE * largest);
    int first = chordFirstFrame - Asynchrony.REACH_FRAMES;
    for (int k = 0; k < excess.length; k++) {
      int at = firstFrame + k - first;
      if (at >= 0 && at < odds.length) {
        odds[at] *= 1 + excess[k];
      }
    }
    double[] running = new double[odds.length + 1];
    for (int i = 0; i < odds.length; i++) {
      running[i + 1] = running[i] + odds[i];
    }
    int best = 0;
    double most = 0;
    for (int i = 0; i < odds.length; i++) {
      double mass = mass(running, i, MEAN_REACH_FRAMES) + mass(running, i, 1);
      if (mass > most) {
        most = mass;
        best = i;
      }
    }
    double moment = 0;
    for (int i = Math.max(0, best - MEAN_REACH_FRAMES);
        i <= Math.min(odds.length - 1, best + MEAN_REACH_FRAMES);
        i++) {
      moment += odds[i] * (double) i;
    }
    return new Estimate(
        first + moment / mass(running, best, MEAN_REACH_FRAMES),
        mass(running, best, RIGHT_FRAMES) / running[odds.length] * (1 - UNHEARD_DOUBT * unheard));
  }

  private static double mass(double[] running, int centre, int reach) {
    return running[Math.min(running.length - 1, centre + reach + 1)]
        - running[Math.max(0, centre - reach)];
  }
}
