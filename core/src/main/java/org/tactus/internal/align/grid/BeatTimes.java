package org.tactus.internal.align.grid;

import static org.tactus.internal.align.beats.BeatActivations.FRAMES_PER_SECOND;

import java.util.Arrays;
import java.util.List;
import org.tactus.internal.align.beats.BeatActivations;
import org.tactus.internal.align.pulse.Smoother;

/**
 * Turns a run's frames into times that a drummer could play to: the stiffest smoothing spline that
 * stays as close to the network's peaks as a player stays to a click.
 */
final class BeatTimes {
  private static final double[] STIFFNESSES = {300, 60, 12, 3, 0.5};
  private static final double USUAL_MISS_SECONDS = 0.009;

  /**
   * A clear beat that the spline misses by more than this is a change of tempo, and is followed.
   */
  private static final double LARGEST_MISS_SECONDS = 0.025;

  private static final double CLEAR_CHANCE = 0.5;
  private static final int FOLLOWING_ROUNDS = 4;
  private static final double FOLLOWING_FACTOR = 4;
  private static final double LEAST_WEIGHT = 0.05;
  private static final double EXACT_WEIGHT = 1e9;
  private static final int PEAK_REACH_FRAMES = 2;

  private final double[] peakSeconds;
  private final double[] weights;

  private BeatTimes(BeatActivations heard, Piece piece, int[] frames, List<Double> exactFrames) {
    peakSeconds = new double[frames.length];
    weights = new double[frames.length];
    for (int beat = 0; beat < frames.length; beat++) {
      double sum = 0;
      double moment = 0;
      int last = Math.min(piece.frames() - 1, frames[beat] + PEAK_REACH_FRAMES);
      for (int frame = Math.max(0, frames[beat] - PEAK_REACH_FRAMES); frame <= last; frame++) {
        double chance = Odds.chance(heard.beat()[piece.firstFrame() + frame]);
        weights[beat] = Math.max(weights[beat], chance);
        sum += chance * chance;
        moment += chance * chance * (frame - frames[beat]);
      }
      peakSeconds[beat] =
          piece.secondsAt(frames[beat] + moment / (sum + LEAST_WEIGHT * LEAST_WEIGHT));
      // A clear off-beat has placed this beat too.
      int middle = piece.firstFrame() + (frames[Math.max(0, beat - 1)] + frames[beat]) / 2;
      weights[beat] = LEAST_WEIGHT + Math.max(weights[beat], Odds.chance(heard.beat()[middle]) / 2);
    }
    Track track = new Track(frames);
    for (double exact : exactFrames) {
      double place = track.placeAt(exact);
      int beat = (int) Math.round(place);
      if (beat >= 0 && beat < frames.length && Math.abs(place - beat) < Mending.OFF_BEAT) {
        peakSeconds[beat] = piece.secondsAt(exact);
        weights[beat] = EXACT_WEIGHT;
      }
    }
  }

  /** The time of each of two beats or more, and then that of the beat which would follow. */
  static double[] of(BeatActivations heard, Piece piece, int[] frames, List<Double> exactFrames) {
    double[] seconds = new BeatTimes(heard, piece, frames, exactFrames).smoothed();
    seconds[0] = Math.max(0, seconds[0]);
    for (int beat = 1; beat < seconds.length; beat++) {
      seconds[beat] = Math.max(seconds[beat], seconds[beat - 1] + 1.0 / FRAMES_PER_SECOND);
    }
    return seconds;
  }

  private double[] smoothed() {
    double stiffness =
        Arrays.stream(STIFFNESSES)
            .filter(tried -> usualMiss(spline(tried)) <= USUAL_MISS_SECONDS)
            .findFirst()
            .orElse(STIFFNESSES[STIFFNESSES.length - 1]);
    double[] seconds = spline(stiffness);
    for (int round = 0; round < FOLLOWING_ROUNDS; round++) {
      for (int beat = 0; beat < weights.length; beat++) {
        boolean missed = Math.abs(seconds[beat] - peakSeconds[beat]) > LARGEST_MISS_SECONDS;
        weights[beat] *= missed && weights[beat] > CLEAR_CHANCE ? FOLLOWING_FACTOR : 1;
      }
      seconds = spline(stiffness);
    }
    return seconds;
  }

  private double[] spline(double stiffness) {
    Smoother smoother = new Smoother(weights.length + 1, stiffness);
    for (int beat = 0; beat < weights.length; beat++) {
      smoother.observe(beat, 0, peakSeconds[beat], weights[beat]);
    }
    return smoother.solve();
  }

  private double usualMiss(double[] seconds) {
    double sum = 0;
    double all = 0;
    for (int beat = 0; beat < weights.length; beat++) {
      double weight = Math.min(1, weights[beat]);
      sum += weight * Math.abs(seconds[beat] - peakSeconds[beat]);
      all += weight;
    }
    return sum / all;
  }
}
