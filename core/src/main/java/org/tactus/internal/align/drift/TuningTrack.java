package org.tactus.internal.align.drift;

import static org.tactus.internal.listen.Spectrogram.FRAMES_PER_SECOND;

import java.util.Arrays;
import java.util.Optional;
import org.tactus.internal.listen.Bands;
import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.PitchShift;

/**
 * The tuning second by second, as the circular mean of the spectral peaks over the semitone,
 * unwrapped. It needs no score, but instruments that keep their notes in tune with each other.
 */
public final class TuningTrack {
  /** Lower bands are too far apart to tell a tuning, and higher partials are stretched. */
  private static final double LOWEST_HZ = 430;

  private static final double HIGHEST_HZ = 2000;
  private static final int FRAMES_PER_READING = 10; // closer frames overlap
  private static final int REACH_SECONDS = 2; // averages out vibrato and chords

  /** A take drifts if its tuning ranges this far, and one tuning for all loses this share. */
  private static final double LEAST_RANGE_SEMITONES = 0.4;

  private static final double LEAST_LOST_SHARE = 0.3;

  /** Each second's own tuning must agree this well with its neighbours', as a singer's does not. */
  private static final double LEAST_AGREEMENT = 0.75;

  private TuningTrack() {}

  /** How far the take moves from the tuning that it starts in; empty if it stays there. */
  public static Optional<PitchShift> of(Features features) {
    int seconds = features.frames() / FRAMES_PER_SECOND;
    double[][] readings = readings(features, seconds);
    double[] semitones = new double[seconds];
    double[] all = new double[2];
    double lengths = 0;
    double agreement = 0;
    for (int second = 0; second < seconds; second++) {
      double[] near = new double[2];
      for (int i = Math.max(0, second - REACH_SECONDS);
          i <= Math.min(seconds - 1, second + REACH_SECONDS);
          i++) {
        near[0] += readings[i][0];
        near[1] += readings[i][1];
      }
      double[] own = readings[second];
      double turn = Math.atan2(near[1], near[0]) / (2 * Math.PI);
      double before = second == 0 ? 0 : semitones[second - 1];
      semitones[second] = near[0] == 0 && near[1] == 0 ? before : turn + Math.rint(before - turn);
      double length = Math.hypot(own[0], own[1]);
      lengths += length;
      agreement +=
          length
              * Math.cos(
                  Math.atan2(own[1], own[0]) - Math.atan2(near[1] - own[1], near[0] - own[0]));
      all[0] += own[0];
      all[1] += own[1];
    }
    double range =
        Arrays.stream(semitones).max().orElse(0) - Arrays.stream(semitones).min().orElse(0);
    if (range < LEAST_RANGE_SEMITONES
        || agreement < LEAST_AGREEMENT * lengths
        || Math.hypot(all[0], all[1]) > (1 - LEAST_LOST_SHARE) * agreement) {
      return Optional.empty();
    }
    int fullest = 0;
    while (Math.hypot(readings[fullest][0], readings[fullest][1]) < lengths / seconds / 2) {
      fullest++;
    }
    double whole = Math.rint(semitones[fullest]);
    double tuning = semitones[fullest] - whole;
    return Optional.of(new PitchShift(frame -> between(semitones, frame) - whole - tuning, tuning));
  }

  /**
   * For each second, the sum of its peaks as vectors whose angle is their place in the semitone.
   */
  private static double[][] readings(Features features, int seconds) {
    Bands bands = features.spectra().fine().bands();
    double[][] readings = new double[seconds][2];
    for (int second = 0; second < seconds; second++) {
      float[] peaks = new float[bands.count()];
      for (int frame = 0; frame < FRAMES_PER_SECOND; frame += FRAMES_PER_READING) {
        features.sustain().addFrame(second * FRAMES_PER_SECOND + frame, peaks);
      }
      for (int band = bands.nearest(LOWEST_HZ); band <= bands.nearest(HIGHEST_HZ); band++) {
        double angle = 2 * Math.PI * Bands.midiPitch(bands.centreHz(band));
        readings[second][0] += peaks[band] * peaks[band] * Math.cos(angle);
        readings[second][1] += peaks[band] * peaks[band] * Math.sin(angle);
      }
    }
    return readings;
  }

  private static double between(double[] bySecond, int frame) {
    double at =
        Math.max(0, Math.min(bySecond.length - 1, (double) frame / FRAMES_PER_SECOND - 0.5));
    int left = (int) at;
    return bySecond[left]
        + (at - left) * (bySecond[Math.min(left + 1, bySecond.length - 1)] - bySecond[left]);
  }
}
