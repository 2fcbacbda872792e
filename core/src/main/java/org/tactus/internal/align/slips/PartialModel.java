package org.tactus.internal.align.slips;

import static org.tactus.internal.align.slips.Partials.TESTED;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * How high a peak stands at each partial of a pitch that is played, and of one that is not: two
 * Gaussians of one variance. They are learned from the take, in which most written notes are right
 * and their neighbours are not played. Where a part cannot be heard the two are alike, and so give
 * no evidence.
 */
final class PartialModel {
  /** An instrument's timbre holds for about this far. */
  private static final double REGISTER_SEMITONES = 6;

  /** What another part's note counts, for a register in which a part has few of its own. */
  private static final double OTHER_PART_WEIGHT = 0.02;

  /** No one partial decides: it may be a room's mode, or a sound that is not written. */
  private static final double MOST_NATS = 4;

  /** Keeps a take with no noise, or with a single note, from being sure of everything. */
  private static final double LEAST_VARIANCE = 0.01;

  /** The notes of one part on one key. */
  final class Register {
    private final int part;
    private final int key;
    private final Moments played = new Moments();
    private final Moments unplayed = new Moments();
    private final double[] slope = new double[TESTED];
    private final double[] midpoint = new double[TESTED];

    private Register(int part, int key) {
      this.part = part;
      this.key = key;
    }

    /** Learns from a pitch; one that is not written counts only as far as nothing covers it. */
    void add(Partials partials, boolean written, float[] peaks, float[] cover) {
      for (int partial = 0; partial < TESTED; partial++) {
        if (partials.has(partial)) {
          double free = written ? 1 : 1 - partials.at(partial, cover);
          (written ? played : unplayed).add(partial, partials.at(partial, peaks), free * free);
        }
      }
    }

    /**
     * The log likelihood ratio, in nats, that a pitch is played. At a partial that is covered with
     * chance c, a ratio r becomes r / (c·r + 1 − c): a peak proves little, and none still tells.
     *
     * @param peaks at its partials, as {@link Partials#sample} gives them; and so the cover
     */
    double evidence(float[] peaks, float[] cover) {
      double product = 1;
      for (int partial = 0; partial < TESTED; partial++) {
        if (!Float.isNaN(peaks[partial])) {
          double nats = slope[partial] * (peaks[partial] - midpoint[partial]) / variance;
          double ratio = Math.exp(Math.max(-MOST_NATS, Math.min(MOST_NATS, nats)));
          double covered = cover[partial];
          product *= ratio / (covered * ratio + 1 - covered);
        }
      }
      return Math.log(product);
    }
  }

  private static final class Moments {
    final double[] weight = new double[TESTED];
    final double[] sum = new double[TESTED];
    final double[] squares = new double[TESTED];

    void add(int partial, double value, double share) {
      weight[partial] += share;
      sum[partial] += share * value;
      squares[partial] += share * value * value;
    }

    void add(Moments other, double share) {
      for (int partial = 0; partial < TESTED; partial++) {
        weight[partial] += share * other.weight[partial];
        sum[partial] += share * other.sum[partial];
      }
    }

    double mean(int partial) {
      return weight[partial] > 0 ? sum[partial] / weight[partial] : 0;
    }

    /** The weighted sum of squared distances from the means of some others. */
    double scatter(Moments around) {
      double scatter = 0;
      for (int partial = 0; partial < TESTED; partial++) {
        double mean = around.mean(partial);
        scatter += squares[partial] - 2 * mean * sum[partial] + mean * mean * weight[partial];
      }
      return scatter;
    }

    double total() {
      double total = 0;
      for (double share : weight) {
        total += share;
      }
      return total;
    }
  }

  private final Map<Long, Register> registers = new LinkedHashMap<>();
  private double variance = LEAST_VARIANCE;

  Register of(DueNote note) {
    return registers.computeIfAbsent(
        ((long) note.part() << Integer.SIZE) + note.key(),
        unused -> new Register(note.part(), note.key()));
  }

  /** Call once, after every note has been added. */
  void fit() {
    Register[] all = registers.values().toArray(Register[]::new);
    double playedScatter = 0;
    double playedWeight = Double.MIN_NORMAL;
    double unplayedScatter = 0;
    double unplayedWeight = Double.MIN_NORMAL;
    for (Register own : all) {
      Moments played = new Moments();
      Moments unplayed = new Moments();
      for (Register other : all) {
        double away = (other.key - own.key) / REGISTER_SEMITONES;
        double share =
            Math.exp(-0.5 * away * away) * (other.part == own.part ? 1 : OTHER_PART_WEIGHT);
        played.add(other.played, share);
        unplayed.add(other.unplayed, share);
      }
      for (int partial = 0; partial < TESTED; partial++) {
        own.slope[partial] = Math.max(0, played.mean(partial) - unplayed.mean(partial));
        own.midpoint[partial] = (played.mean(partial) + unplayed.mean(partial)) / 2;
      }
      playedScatter += own.played.scatter(played);
      playedWeight += own.played.total();
      unplayedScatter += own.unplayed.scatter(unplayed);
      unplayedWeight += own.unplayed.total();
    }
    variance =
        Math.max(
            LEAST_VARIANCE, (playedScatter / playedWeight + unplayedScatter / unplayedWeight) / 2);
  }
}
