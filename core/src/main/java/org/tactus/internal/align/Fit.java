package org.tactus.internal.align;

import org.tactus.internal.align.route.Route;
import org.tactus.internal.align.route.Visit;
import org.tactus.internal.listen.Features;

/**
 * Judges whether a take is a performance of the score. A route can find the pitches of a wrong
 * piece somewhere, in some key, but not in their rhythm as well.
 */
final class Fit {
  /** Below this, the take is refused. */
  static final double LEAST = 0.5;

  /** A step is in rhythm if its log length is this near what its neighbours' tempo predicts. */
  private static final double IN_RHYTHM_LOG_RATIO = 0.25;

  private static final double TEMPO_REACH_STEPS = 6;

  /** A short route is counted with this many more steps, of which few are in rhythm. */
  private static final double DOUBTED_STEPS = 3;

  /** Sound outside the route counts this much against it: a take may hold other music too. */
  private static final double OUTSIDE_WEIGHT = 0.03;

  /** Where no chord of the score suits the take, beating them all proves little. */
  private static final double LEAST_CEILING_PER_FRAME = 0.022;

  /** Clear onsets take a route past its ceiling; more than this is no better proof. */
  private static final double MOST_PITCH_SHARE = 1.1;

  /** The sum of both shares at which a take is as likely to be right as wrong. */
  private static final double EVEN_SUM = 1.33;

  private static final double SUM_SCALE = 0.04;

  private Fit() {}

  /** 0 to 1. */
  static double of(Features features, Route route, Chain chain) {
    double sum = pitchShare(features, route) + rhythmShare(chain);
    return 1 / (1 + Math.exp((EVEN_SUM - sum) / SUM_SCALE));
  }

  /** The route's score against what the best chord of each frame would earn. */
  private static double pitchShare(Features features, Route route) {
    double covered = 0;
    double sounding = 0;
    for (Visit visit : route.visits()) {
      covered += route.ceiling(visit.frame(), visit.endFrame());
      for (int frame = visit.frame();
          frame < Math.min(visit.endFrame(), features.frames());
          frame++) {
        sounding += features.presence(frame);
      }
    }
    double ceiling =
        Math.max(covered, LEAST_CEILING_PER_FRAME * sounding)
            + OUTSIDE_WEIGHT * (route.ceiling(0, Integer.MAX_VALUE) - covered);
    return covered > 0 ? Math.min(MOST_PITCH_SHARE, route.score() / ceiling) : 0;
  }

  private static double rhythmShare(Chain chain) {
    int[] start = chain.roughFrame;
    double[] expected = TempoSmoother.expectedFrames(chain, start, TEMPO_REACH_STEPS);
    int timed = 0;
    int inRhythm = 0;
    for (int i = 0; i < chain.size(); i++) {
      if (chain.timed(i) && !chain.event[i].grace()) {
        double miss = TempoSmoother.logRatio(start[i + 1] - start[i], expected[i]);
        inRhythm += Math.abs(miss) < IN_RHYTHM_LOG_RATIO ? 1 : 0;
        timed++;
      }
    }
    return inRhythm / (timed + DOUBTED_STEPS);
  }
}
