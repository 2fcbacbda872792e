package org.tactus.internal.align.pulse;

import static org.tactus.internal.listen.Spectrogram.FRAMES_PER_SECOND;

import java.util.ArrayList;
import java.util.List;
import org.tactus.internal.listen.OnsetCurves;
import org.tactus.internal.listen.Peak;

/**
 * Carries a known pulse on through sound that no score describes. It is a phase-locked loop: each
 * attack near a beat or an off-beat takes a share of its error out of the time and the period.
 */
public final class Flywheel {
  private static final double STRAY_FRAMES = 3; // well short of the next sixteenth
  private static final double TIME_GAIN = 0.6;
  private static final double PERIOD_GAIN = 0.2;

  /** An attack of this height counts half. */
  private static final double HALF_HEIGHT = 1.5;

  /**
   * One beat.
   *
   * @param strength the z-scores of the attacks on it and on its off-beat, less those at two places
   *     where music has none. Talk has 0 on average
   */
  public record Turn(double seconds, double strength) {}

  private final OnsetCurves curves;

  public Flywheel(OnsetCurves curves) {
    this.curves = curves;
  }

  /** The beats from one at a time up to a limit; backward, if the period is negative. */
  public List<Turn> spin(double seconds, double periodSeconds, double limitSeconds) {
    List<Turn> turns = new ArrayList<>();
    double at = seconds;
    double period = periodSeconds;
    // The ratio ends a loop that has run away.
    while ((limitSeconds - at) / period > 0 && period / periodSeconds > 0.5) {
      turns.add(new Turn(at, strength(at, Math.abs(period))));
      for (int half = 0; half < 2; half++) {
        at += period / 2;
        Peak attack = attack(at);
        double height = attack.height() * attack.height();
        double error =
            ((attack.frame() + OnsetCurves.LEAD_FRAMES) / FRAMES_PER_SECOND - at)
                * height
                / (height + HALF_HEIGHT * HALF_HEIGHT);
        at += TIME_GAIN * error;
        period += PERIOD_GAIN * error;
      }
    }
    return turns;
  }

  /** As a {@link Turn} has it. */
  public double strength(double seconds, double periodSeconds) {
    double sum = 0;
    for (int half = 0; half < 2; half++) {
      double at = seconds + half * periodSeconds / 2;
      sum += attack(at).height() - attack(at + 3 * periodSeconds / 8).height();
    }
    return sum;
  }

  private Peak attack(double seconds) {
    double frame = seconds * FRAMES_PER_SECOND - OnsetCurves.LEAD_FRAMES;
    return Peak.near(at -> curves.at(OnsetCurves.BROADBAND, at), frame, STRAY_FRAMES);
  }
}
