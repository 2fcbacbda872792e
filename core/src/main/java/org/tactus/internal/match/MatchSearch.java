package org.tactus.internal.match;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.tactus.common.Progress;
import org.tactus.internal.listen.Vectors;

/**
 * Dynamic time warping that may leave out any part of either take. A pair of frames earns by being
 * nearer than a pair by chance; what is left out earns nothing, and each break has a price:
 *
 * <pre>
 * matched(i, j) = max(matched(i − a, j − b) − bend(a, b), apart(i − 1, j − 1)) + gain
 * apart(i, j)   = max(matched(i, j) − break, apart(i − 1, j), apart(i, j − 1))
 * </pre>
 */
final class MatchSearch {
  /** The steps (a, b): up to four times as fast or as slow. */
  private static final int[] OWN_STEPS = {1, 1, 2, 1, 3, 1, 4};

  private static final int[] GUIDE_STEPS = {1, 2, 1, 3, 1, 4, 1};
  private static final int LONGEST_STEP = 4;

  /** What a frame pays for a slope that is e times the usual one, as a share of that distance. */
  private static final double BEND_COST = 0.25;

  // A cell's byte holds the step into matched, or STARTS, and then the way into apart.
  private static final int STARTS = 7;
  private static final int BREAKS = 0;
  private static final int FROM_ABOVE = 8;
  private static final int FROM_LEFT = 16;

  /** The runs in order, and what they earn, in frames of a perfect match. */
  record Outcome(List<MatchRun> runs, double earned) {}

  /** The guide's frames, from first to last, that each of some frames of the take may match. */
  static final class Lane {
    private final int firstRow;
    private final int[] first;
    private final int[] last;

    private Lane(int firstRow, int rows) {
      this.firstRow = firstRow;
      first = new int[rows];
      last = new int[rows];
    }

    static Lane whole(Sketch own, Sketch guide) {
      Lane lane = new Lane(0, own.frames());
      Arrays.fill(lane.last, guide.frames() - 1);
      return lane;
    }

    /** Around a run that was found in frames {@code factor} times as long. */
    static Lane around(MatchRun run, double factor, int radius, Sketch own, Sketch guide) {
      int firstRow = (int) Math.max(0, factor * (run.firstFrame() - radius));
      int endRow = (int) Math.min(own.frames(), factor * (run.lastFrame() + radius));
      Lane lane = new Lane(firstRow, endRow - firstRow);
      for (int i = 0; i < lane.first.length; i++) {
        double coarse = (firstRow + i) / factor;
        lane.first[i] = (int) Math.max(0, factor * (run.guideAt(coarse - radius) - radius));
        lane.last[i] =
            (int) Math.min(guide.frames() - 1, factor * (run.guideAt(coarse + radius) + radius));
      }
      return lane;
    }
  }

  private final Sketch own;
  private final Sketch guide;
  private final float[] ownSquares;
  private final float[] guideSquares;
  private final float chance;
  private final float[] bendCosts = new float[OWN_STEPS.length];
  private final float evenShare;
  private final float breakCost;

  /**
   * @param usualSlope the guide's frames for each of the take's
   * @param evenShare a pair breaks even at this share of the squared distance of a pair by chance
   * @param breakFrames the price of a break, in frames of a perfect match
   */
  MatchSearch(Sketch own, Sketch guide, double usualSlope, double evenShare, double breakFrames) {
    this.evenShare = (float) evenShare;
    this.own = own;
    this.guide = guide;
    ownSquares = Sketch.squares(own.rows);
    guideSquares = Sketch.squares(guide.rows);
    chance = chanceDistance(own, guide);
    breakCost = (float) breakFrames;
    for (int step = 0; step < bendCosts.length; step++) {
      double bend = Math.log(GUIDE_STEPS[step] / usualSlope / OWN_STEPS[step]);
      bendCosts[step] = (float) (BEND_COST * bend * bend * length(step));
    }
  }

  private static float length(int step) {
    return (OWN_STEPS[step] + GUIDE_STEPS[step]) / 2f;
  }

  private static float chanceDistance(Sketch own, Sketch guide) {
    double distance = Float.MIN_NORMAL;
    for (int row = 0; row < own.rows.length; row++) {
      distance += Vectors.meanSquare(own.rows[row]) + Vectors.meanSquare(guide.rows[row]);
      distance -= 2 * mean(own.rows[row]) * mean(guide.rows[row]);
    }
    return (float) distance;
  }

  private static double mean(float[] values) {
    double sum = 0;
    for (float value : values) {
      sum += value;
    }
    return sum / values.length;
  }

  Outcome within(Lane lane) {
    int columns = guide.frames();
    // Column j is at index j + LONGEST_STEP; the rows are used in turn.
    float[][] gains = new float[LONGEST_STEP + 1][columns + LONGEST_STEP];
    float[][] matched = new float[LONGEST_STEP + 1][columns + LONGEST_STEP];
    Arrays.stream(matched).forEach(row -> Arrays.fill(row, Float.NEGATIVE_INFINITY));
    float[] apart = new float[columns];
    float[] products = new float[columns];
    byte[][] ways = new byte[lane.first.length][];
    float best = 0;
    int bestRow = -1;
    int bestColumn = -1;
    for (int i = 0; i < ways.length; i++) {
      Progress.checkInterrupt();
      turn(gains);
      turn(matched);
      if (i > LONGEST_STEP) {
        int stale = i - LONGEST_STEP - 1;
        int from = lane.first[stale] + LONGEST_STEP;
        Arrays.fill(matched[0], from, lane.last[stale] + LONGEST_STEP + 1, Float.NEGATIVE_INFINITY);
      }
      int first = lane.first[i];
      fillGains(lane.firstRow + i, first, lane.last[i], products, gains[0]);
      ways[i] = new byte[lane.last[i] - first + 1];
      fillRow(first, gains, matched, apart, ways[i]);
      for (int j = first; j <= lane.last[i]; j++) {
        if (matched[0][j + LONGEST_STEP] > best) {
          best = matched[0][j + LONGEST_STEP];
          bestRow = i;
          bestColumn = j;
        }
      }
    }
    return new Outcome(traced(lane, ways, bestRow, bestColumn), best);
  }

  /** Makes the oldest row the first, to be filled anew. */
  private static void turn(float[][] rows) {
    float[] oldest = rows[rows.length - 1];
    System.arraycopy(rows, 0, rows, 1, rows.length - 1);
    rows[0] = oldest;
  }

  private void fillGains(int frame, int first, int last, float[] products, float[] gains) {
    Arrays.fill(products, first, last + 1, 0);
    for (int row = 0; row < own.rows.length; row++) {
      addScaled(products, own.rows[row][frame], guide.rows[row], first, last + 1);
    }
    for (int j = first; j <= last; j++) {
      float distance = ownSquares[frame] + guideSquares[j] - 2 * products[j];
      gains[j + LONGEST_STEP] = evenShare - distance / chance;
    }
  }

  private static void addScaled(float[] sum, float weight, float[] values, int from, int to) {
    for (int j = from; j < to; j++) {
      sum[j] += weight * values[j];
    }
  }

  private void fillRow(int first, float[][] gains, float[][] matched, float[] apart, byte[] ways) {
    float diagonal = first > 0 ? apart[first - 1] : 0;
    float left = 0;
    for (int k = 0; k < ways.length; k++) {
      int at = first + k + LONGEST_STEP;
      float down = gains[0][at];
      float across = down;
      float best = diagonal + down;
      int way = STARTS;
      for (int step = 0; step < OWN_STEPS.length; step++) {
        int a = OWN_STEPS[step];
        int b = GUIDE_STEPS[step];
        down += a > 1 ? gains[a - 1][at] : 0;
        across += b > 1 ? gains[0][at - b + 1] : 0;
        float gain = (a > 1 ? down / a : across / b) * length(step);
        float total = matched[a][at - b] + gain - bendCosts[step];
        if (total > best) {
          best = total;
          way = step;
        }
      }
      matched[0][at] = best;
      diagonal = apart[first + k];
      float broken = best - breakCost;
      way |= broken > Math.max(diagonal, left) ? BREAKS : diagonal >= left ? FROM_ABOVE : FROM_LEFT;
      left = Math.max(broken, Math.max(diagonal, left));
      apart[first + k] = left;
      ways[k] = (byte) way;
    }
  }

  private static List<MatchRun> traced(Lane lane, byte[][] ways, int lastRow, int lastColumn) {
    Deque<MatchRun> runs = new ArrayDeque<>();
    Deque<int[]> cells = new ArrayDeque<>();
    boolean matching = true;
    for (int i = lastRow, j = lastColumn; i >= 0 && j >= 0; ) {
      boolean inside = j >= lane.first[i] && j <= lane.last[i];
      int way = inside ? ways[i][j - lane.first[i]] : FROM_ABOVE;
      if (matching) {
        cells.addFirst(new int[] {lane.firstRow + i, j});
        int step = way & STARTS;
        matching = step != STARTS;
        i -= matching ? OWN_STEPS[step] : 1;
        j -= matching ? GUIDE_STEPS[step] : 1;
        if (!matching) {
          runs.addFirst(new MatchRun(coordinate(cells, 0), coordinate(cells, 1)));
          cells.clear();
        }
      } else {
        matching = (way & ~STARTS) == BREAKS;
        i -= (way & FROM_ABOVE) != 0 ? 1 : 0;
        j -= (way & FROM_LEFT) != 0 ? 1 : 0;
      }
    }
    return new ArrayList<>(runs);
  }

  private static int[] coordinate(Deque<int[]> cells, int axis) {
    return cells.stream().mapToInt(cell -> cell[axis]).toArray();
  }
}
