package org.tactus.internal.papers.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.tactus.internal.support.work.Parallel;

/**
 * A take's late reverberation, found blindly as a share of each band's own past power, and its
 * removal.
 */
public final class Reverberation {
  /** The past is from this long ago to twice that; longer lags take held notes for the room. */
  private static final double LAG_SECONDS = 0.1;

  /** The bands are split into this many registers, each with a weight of its own. */
  private static final int REGISTERS = 3;

  private static final int MOST_CELLS = 3000; // enough for one weight
  private static final int ROUNDS = 40; // EM is slow from a dry start

  /** A cell is evidence if its near past holds this much of the band's mean power. */
  private static final double AUDIBLE_SHARE = 0.3;

  /** Reverberation swings about its mean, so more than the mean is taken off. */
  private static final double OVERSUBTRACTION = 2;

  private static final double LEAST_KEPT_POWER = 0.2; // a held note must survive
  private static final double LONGEST_DECAY_SECONDS = 20; // beyond any hall

  private final int bands;
  private final double framesPerSecond;
  private final int lagFrames;
  private final double[] weights = new double[REGISTERS];

  /**
   * Fits a spectrogram.
   *
   * @param magnitudes gives each band's row, from the lowest band; called on any thread
   */
  public Reverberation(int bands, IntFunction<float[]> magnitudes, double framesPerSecond) {
    this.bands = bands;
    this.framesPerSecond = framesPerSecond;
    lagFrames = (int) Math.max(1, Math.round(LAG_SECONDS * framesPerSecond));
    Parallel.forEach(
        REGISTERS,
        register -> {
          List<LateEchoes.Cell> cells = new ArrayList<>();
          for (int band = 0; band < bands; band++) {
            if (register(band) == register) {
              addCells(magnitudes.apply(band), cells);
            }
          }
          LateEchoes fit = new LateEchoes(cells);
          for (int round = 0; round < ROUNDS; round++) {
            fit.improve();
          }
          weights[register] = fit.weight;
        });
  }

  private int register(int band) {
    return band * REGISTERS / bands;
  }

  private void addCells(float[] magnitudes, List<LateEchoes.Cell> cells) {
    double[] sums = powerSums(magnitudes);
    double audible = AUDIBLE_SHARE * sums[magnitudes.length] / magnitudes.length;
    int[] frames = new int[magnitudes.length];
    int count = 0;
    for (int frame = 0; frame < magnitudes.length; frame++) {
      // Digital silence is an edit, not a decay.
      if (magnitudes[frame] > 0 && past(sums, frame) > audible) {
        frames[count++] = frame;
      }
    }
    int wanted = Math.min(count, MOST_CELLS * REGISTERS / bands + 1);
    for (int i = 0; i < wanted; i++) {
      int frame = frames[(int) ((i + 0.5) * count / wanted)];
      double power = (double) magnitudes[frame] * magnitudes[frame];
      cells.add(
          new LateEchoes.Cell((float) (past(sums, frame) / audible), (float) (power / audible)));
    }
  }

  private static double[] powerSums(float[] magnitudes) {
    double[] sums = new double[magnitudes.length + 1];
    for (int frame = 0; frame < magnitudes.length; frame++) {
      sums[frame + 1] = sums[frame] + (double) magnitudes[frame] * magnitudes[frame];
    }
    return sums;
  }

  private double past(double[] sums, int frame) {
    return (sums[Math.max(0, frame + 1 - lagFrames)] - sums[Math.max(0, frame + 1 - 2 * lagFrames)])
        / lagFrames;
  }

  /** Takes the reverberation out of one band's magnitudes, in place, and returns them. */
  public float[] remove(int band, float[] magnitudes) {
    double[] sums = powerSums(magnitudes);

    for (int frame = 0; frame < magnitudes.length; frame++) {
      double echo = weights[register(band)] * past(sums, frame);
      double power = (double) magnitudes[frame] * magnitudes[frame];
      double dry = power - OVERSUBTRACTION * echo;
      magnitudes[frame] =
          (float) Math.sqrt(dry > LEAST_KEPT_POWER * power ? dry : LEAST_KEPT_POWER * power);
    }
    return magnitudes;
  }

  /** For each register, from the lowest: the share of a steady sound that is late reverberation. */
  public List<Double> shares() {
    return Arrays.stream(weights).mapToObj(weight -> Math.min(1, weight)).toList();
  }

  /** For each register, from the lowest: the time that a free decay takes to fall by 60 dB. */
  public List<Double> decaySeconds() {
    return Arrays.stream(weights).mapToObj(this::decaySeconds).toList();
  }

  /** Finds the decay that predicts itself, by bisection. */
  private double decaySeconds(double weight) {
    double shortest = 0;
    double longest = LONGEST_DECAY_SECONDS;
    while (longest - shortest > 1 / framesPerSecond) {
      double seconds = (shortest + longest) / 2;
      double predicted = 0;
      for (int lag = lagFrames; lag < 2 * lagFrames && weight > 0; lag++) {
        predicted += weight / lagFrames * Math.pow(10, 6 * lag / framesPerSecond / seconds);
      }
      if (predicted > 1) {
        shortest = seconds;
      } else {
        longest = seconds;
      }
    }
    return shortest;
  }
}
