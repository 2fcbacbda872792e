package org.tactus.internal.papers.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.tactus.internal.support.work.Parallel;

/**
 * A take's late reverberation, found blindly as a non-negative convolution of each band's own past
 * power, and its removal.
 */
public final class Reverberation {
  /** The past is averaged in spans, each twice as far back as the one before. */
  private static final double FIRST_LAG_SECONDS = 0.1;

  private static final int SPANS = 1;

  /** The bands are split into this many registers, each with weights of its own. */
  private static final int REGISTERS = 3;

  private static final int MOST_CELLS = 3000;
  private static final int ROUNDS = 40;

  /** A cell is evidence if its near past holds this much of the band's mean power. */
  private static final double AUDIBLE_SHARE = 0.3;

  /** Reverberation swings about its mean, so more than the mean is taken off. */
  private static final double OVERSUBTRACTION = 2;

  private static final double LEAST_KEPT_POWER = 0.2;
  private static final double LONGEST_DECAY_SECONDS = 20;

  private final int bands;
  private final double framesPerSecond;
  private final int[] lags = new int[SPANS + 1];
  private final double[][] weights = new double[REGISTERS][];

  /**
   * Fits a spectrogram.
   *
   * @param magnitudes gives each band's row, from the lowest band; called on any thread
   */
  public Reverberation(int bands, IntFunction<float[]> magnitudes, double framesPerSecond) {
    this.bands = bands;
    this.framesPerSecond = framesPerSecond;
    Arrays.setAll(
        lags, k -> (int) Math.max(1, Math.round(FIRST_LAG_SECONDS * framesPerSecond)) << k);
    Parallel.forEach(
        REGISTERS,
        register -> {
          List<float[]> cells = new ArrayList<>();
          for (int band = 0; band < bands; band++) {
            if (register(band) == register) {
              addCells(magnitudes.apply(band), cells);
            }
          }
          LateEchoes fit = new LateEchoes(cells, SPANS);
          for (int round = 0; round < ROUNDS; round++) {
            fit.improve();
          }
          weights[register] = fit.weights;
        });
  }

  private int register(int band) {
    return band * REGISTERS / bands;
  }

  private void addCells(float[] magnitudes, List<float[]> cells) {
    double[] sums = powerSums(magnitudes);
    double audible = AUDIBLE_SHARE * sums[magnitudes.length] / magnitudes.length;
    int[] frames = new int[magnitudes.length];
    int count = 0;
    for (int frame = 0; frame < magnitudes.length; frame++) {
      // Digital silence is an edit, not a decay.
      if (magnitudes[frame] > 0 && past(sums, frame, 0) > audible) {
        frames[count++] = frame;
      }
    }
    int wanted = Math.min(count, MOST_CELLS * REGISTERS / bands + 1);
    for (int i = 0; i < wanted; i++) {
      int frame = frames[(int) ((i + 0.5) * count / wanted)];
      float[] cell = new float[SPANS + 1];
      for (int k = 0; k < SPANS; k++) {
        cell[k] = (float) (past(sums, frame, k) / audible);
      }
      cell[SPANS] = (float) ((double) magnitudes[frame] * magnitudes[frame] / audible);
      cells.add(cell);
    }
  }

  private static double[] powerSums(float[] magnitudes) {
    double[] sums = new double[magnitudes.length + 1];
    for (int frame = 0; frame < magnitudes.length; frame++) {
      sums[frame + 1] = sums[frame] + (double) magnitudes[frame] * magnitudes[frame];
    }
    return sums;
  }

  /** The mean power from {@code lags[span]} frames ago back to just short of the next lag. */
  private double past(double[] sums, int frame, int span) {
    return (sums[Math.max(0, frame + 1 - lags[span])]
            - sums[Math.max(0, frame + 1 - lags[span + 1])])
        / lags[span];
  }

  /** Takes the reverberation out of one band's magnitudes, in place, and returns them. */
  public float[] remove(int band, float[] magnitudes) {
    double[] sums = powerSums(magnitudes);
    double[] own = weights[register(band)];
    for (int frame = 0; frame < magnitudes.length; frame++) {
      double echo = 0;
      for (int k = 0; k < SPANS; k++) {
        echo += own[k] * past(sums, frame, k);
      }
      double power = (double) magnitudes[frame] * magnitudes[frame];
      double dry = power - OVERSUBTRACTION * echo;
      magnitudes[frame] =
          (float) Math.sqrt(dry > LEAST_KEPT_POWER * power ? dry : LEAST_KEPT_POWER * power);
    }
    return magnitudes;
  }

  /** For each register, from the lowest: the share of a steady sound that is late reverberation. */
  public List<Double> shares() {
    return Arrays.stream(weights).map(own -> Math.min(1, Arrays.stream(own).sum())).toList();
  }

  /** For each register, from the lowest: the time that a free decay takes to fall by 60 dB. */
  public List<Double> decaySeconds() {
    return Arrays.stream(weights).map(this::decaySeconds).toList();
  }

  /** Finds the decay that predicts itself, by bisection. */
  private double decaySeconds(double[] own) {
    double shortest = 0;
    double longest = LONGEST_DECAY_SECONDS;
    while (longest - shortest > 1 / framesPerSecond) {
      double seconds = (shortest + longest) / 2;
      double predicted = 0;
      for (int k = 0; k < SPANS; k++) {
        for (int lag = lags[k]; lag < lags[k + 1] && own[k] > 0; lag++) {
          predicted += own[k] / lags[k] * Math.pow(10, 6 * lag / framesPerSecond / seconds);
        }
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
