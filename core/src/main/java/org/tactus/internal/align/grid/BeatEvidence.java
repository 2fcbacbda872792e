package org.tactus.internal.align.grid;

import static org.tactus.internal.align.beats.BeatActivations.FRAMES_PER_SECOND;

import java.util.Arrays;
import org.tactus.internal.align.beats.BeatActivations;

/** What each frame of a piece earns if a beat falls on it, and if it has no pulse at all. */
final class BeatEvidence {
  /** A beat earns if its chance is over this share of the highest nearby, or of the least peak. */
  private static final double PEAK_SHARE = 0.3;

  private static final double LEAST_PEAK = 0.2;
  private static final int PEAK_REACH_SECONDS = 2;

  /** Where nobody plays, a beat is only a little unlikely. */
  private static final double MOST_LOG_ODDS = 3;

  /**
   * Where chords are pushed, the network can be sure of the off-beat for bars on end. A band does
   * not slip by half a beat, so for this price a beat the pulse goes on through such a stretch.
   */
  private static final float MISTAKEN_COST = 0.5f;

  private static final double REST_WEIGHT_PER_SECOND = 0.7;

  /** What a beat earns where the user has put one: more than any detour to it costs. */
  private static final float MARK_GAIN = 200;

  private static final double BLUR_FRAMES = 1.5;
  private static final int PEAK_FRAMES = 3;

  final float[] beat;

  /**
   * What a beat earns whose off-beat falls on a frame, if the network has mistaken one for the
   * other.
   */
  final float[] offBeat;

  final float[] rest;

  /**
   * @param pulse for each frame of the take, the log odds that it has a pulse
   */
  BeatEvidence(BeatActivations heard, float[] pulse, Piece piece) {
    beat = Arrays.copyOfRange(heard.beat(), piece.firstFrame(), piece.endFrame());
    rest = new float[beat.length];
    double[] peaks = new double[beat.length / FRAMES_PER_SECOND + 1];
    Arrays.fill(peaks, Odds.logit(LEAST_PEAK));
    for (int frame = 0; frame < beat.length; frame++) {
      peaks[frame / FRAMES_PER_SECOND] = Math.max(peaks[frame / FRAMES_PER_SECOND], beat[frame]);
    }
    double threshold = 0;
    for (int frame = 0; frame < beat.length; frame++) {
      if (frame % FRAMES_PER_SECOND == 0) {
        threshold = Odds.logit(PEAK_SHARE * meanChance(peaks, frame / FRAMES_PER_SECOND));
      }
      double above = beat[frame] - threshold;
      beat[frame] = (float) (above > 0 ? above : MOST_LOG_ODDS * Math.expm1(above / MOST_LOG_ODDS));
      double pulsed = Odds.limited(pulse[piece.firstFrame() + frame], MOST_LOG_ODDS);
      rest[frame] = (float) (-REST_WEIGHT_PER_SECOND * pulsed / FRAMES_PER_SECOND);
    }
    offBeat = new float[beat.length];
    for (int frame = 0; frame < beat.length; frame++) {
      offBeat[frame] = beat[frame] - MISTAKEN_COST;
    }
  }

  private BeatEvidence(float[] beat, float[] offBeat, float[] rest) {
    this.beat = beat;
    this.offBeat = offBeat;
    this.rest = rest;
  }

  private static double meanChance(double[] logOdds, int second) {
    int first = Math.max(0, second - PEAK_REACH_SECONDS);
    int end = Math.min(logOdds.length, second + PEAK_REACH_SECONDS + 1);
    double sum = 0;
    for (int i = first; i < end; i++) {
      sum += Odds.chance(logOdds[i]);
    }
    return sum / (end - first);
  }

  BeatEvidence copy() {
    return new BeatEvidence(beat.clone(), offBeat.clone(), rest.clone());
  }

  /** Demands a beat within some frames of a place, and one before it; the sound says where. */
  void mark(double frame, double reachFrames) {
    int last = Math.min(beat.length - 1, (int) Math.round(frame + reachFrames));
    for (int at = Math.max(0, (int) Math.round(frame - reachFrames)); at <= last; at++) {
      beat[at] += MARK_GAIN;
    }
    rest[(int) Math.max(0, frame - 2 * reachFrames)] -= MARK_GAIN;
  }

  /** From one frame to another, makes some frames the only beats, and clear ones. */
  void replace(int firstFrame, int lastFrame, double[] beatFrames) {
    int from = Math.max(0, firstFrame - PEAK_FRAMES);
    int end = Math.min(beat.length, lastFrame + PEAK_FRAMES + 1);
    Arrays.fill(beat, from, end, (float) -MOST_LOG_ODDS);
    barOffBeats(from, end);
    for (double centre : beatFrames) {
      int last = Math.min(end - 1, (int) centre + PEAK_FRAMES);
      for (int frame = Math.max(from, (int) centre - PEAK_FRAMES); frame <= last; frame++) {
        double away = (frame - centre) / BLUR_FRAMES;
        beat[frame] = (float) (MOST_LOG_ODDS * (2 * Math.exp(-away * away / 2) - 1));
      }
    }
  }

  /** Lets no beat earn by its off-beat between two frames. */
  void barOffBeats(int fromFrame, int endFrame) {
    Arrays.fill(offBeat, fromFrame, endFrame, (float) -MOST_LOG_ODDS);
  }
}
