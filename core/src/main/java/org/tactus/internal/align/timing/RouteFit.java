package org.tactus.internal.align.timing;

import org.tactus.internal.align.route.Route;
import org.tactus.internal.align.route.Visit;
import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.Spectrogram;

/**
 * Judges whether a take is a performance of the score. A route can find the pitches of a wrong
 * piece somewhere, in some key, but not in their rhythm as well.
 */
public final class RouteFit {
  /** Below this fit a take is more likely another piece than this one. */
  public static final double LEAST = 0.5;

  /** A visit is in rhythm if its log length is this near what its neighbours' tempo predicts. */
  private static final double IN_RHYTHM_LOG_RATIO = 0.25;

  private static final double TEMPO_REACH_VISITS = 6; // wide: the times are rough

  /** A short route is counted with this many more visits, of which few are in rhythm. */
  private static final double DOUBTED_VISITS = 3;

  /** Sound outside the route counts this much against it: a take may hold other music too. */
  private static final double OUTSIDE_WEIGHT = 0.03;

  /** Where no chord of the score suits the take, beating them all proves little. */
  private static final double LEAST_CEILING_PER_FRAME = 0.022;

  /** Clear onsets take a route past its ceiling; more than this is no better proof. */
  private static final double MOST_PITCH_SHARE = 1.1;

  /** The sum of both shares at which a take is as likely to be right as wrong. */
  private static final double EVEN_SUM = 1.33;

  private static final double SUM_SCALE = 0.04; // the width of the logistic

  /** A route is a scrap if it covers less than this share of the sound, and less than this time. */
  private static final double FAIR_SHARE = 0.4;

  private static final double FAIR_FRAMES = 12 * Spectrogram.FRAMES_PER_SECOND;
  private static final double SCRAP_COST = 0.9; // enough to refuse a perfect scrap

  /** A route races if it is above this tempo, and this many times the written one. */
  private static final double FASTEST_BPM = 400;

  private static final double FASTEST_RATIO = 2.5;
  private static final double RACING_COST = 1; // likewise

  private RouteFit() {}

  /** 0 to 1. */
  public static double of(Features features, Route route, Chain chain) {
    double sum = pitchShare(features, route) + rhythmShare(chain);
    sum -= SCRAP_COST * scrapShare(features, route) + RACING_COST * racingShare(chain);
    return 1 / (1 + Math.exp((EVEN_SUM - sum) / SUM_SCALE));
  }

  /** The route's score against what the best chord of each frame would earn. */
  public static double pitchShare(Features features, Route route) {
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

  /** 1 for a route that covers a moment of a long take, and 0 for a fair share or a fair time. */
  private static double scrapShare(Features features, Route route) {
    double covered = 0;
    for (Visit visit : route.visits()) {
      covered += features.soundingFrames(visit.frame(), visit.endFrame());
    }
    double enough =
        Math.min(FAIR_FRAMES, FAIR_SHARE * features.soundingFrames(0, features.frames()));
    return covered >= enough ? 0 : 1 - covered / enough;
  }

  /** 1 for a route that goes twice as fast as anyone plays, and 0 for one that does not race. */
  private static double racingShare(Chain chain) {
    double quarters = 0;
    double writtenFrames = 0;
    double frames = 0;
    for (int i = 0; i + 1 < chain.size(); i++) {
      if (!chain.last[i]) {
        quarters += chain.toQuarters[i] - chain.event[i].quarters();
        writtenFrames += chain.writtenFrames[i];
        frames += chain.roughFrame[i + 1] - chain.roughFrame[i];
      }
    }
    double bpm = 60.0 * Spectrogram.FRAMES_PER_SECOND * quarters / Math.max(1, frames);
    double excess =
        Math.min(bpm / FASTEST_BPM, writtenFrames / Math.max(1, frames) / FASTEST_RATIO);
    return Math.max(0, Math.min(1, excess - 1));
  }

  /** Each visit's length at the tempo of the route around it. */
  public static double[] expectedFrames(Chain chain) {
    return TempoSmoother.expectedFrames(chain, chain.roughFrame, TEMPO_REACH_VISITS);
  }

  private static double rhythmShare(Chain chain) {
    int[] start = chain.roughFrame;
    double[] expected = expectedFrames(chain);
    int timed = 0;
    int inRhythm = 0;
    for (int i = 0; i < chain.size(); i++) {
      if (chain.timed(i) && !chain.event[i].grace()) {
        double miss = TempoSmoother.logRatio(start[i + 1] - start[i], expected[i]);
        inRhythm += Math.abs(miss) < IN_RHYTHM_LOG_RATIO ? 1 : 0;
        timed++;
      }
    }
    return inRhythm / (timed + DOUBTED_VISITS);
  }
}
