package org.tactus.internal.papers.dtw;

import java.util.Arrays;
import org.tactus.common.Progress;
import org.tactus.internal.listen.Vectors;

/**
 * Dynamic time warping from corner to corner: D(i, j) = cost(i, j) + min(D(i−1, j−1), D(i−1, j),
 * D(i, j−1)). Long sequences are warped coarsely first, and then only near that path (Müller,
 * Mattes and Kurth 2006), so time and memory are linear in their length.
 */
final class Dtw {
  private static final long MOST_FULL_CELLS = 1 << 20; // a megabyte of steps
  private static final int POOLED_FRAMES = 3; // from one scale to the next

  /** How far around the coarser path the finer one may go, in coarse frames. */
  private static final int RADIUS = 30;

  private static final int ROWS_PER_REPORT = 1024;
  private static final byte DIAGONAL = 0;
  private static final byte FROM_ABOVE = 1;
  private static final byte FROM_LEFT = 2;

  private Dtw() {}

  /** The cheapest path between two sequences of one or more vectors. */
  static Warp warp(float[][] rows, float[][] columns, Distance distance, Progress progress) {
    Warp band = new Warp(rows.length);
    if ((long) rows.length * columns.length <= MOST_FULL_CELLS) {
      Arrays.fill(band.lastColumn, columns.length - 1);
      return within(band, rows, columns, distance, progress);
    }
    double coarseShare = 1.0 / POOLED_FRAMES;
    Warp coarse = warp(pooled(rows), pooled(columns), distance, progress.slice(0, coarseShare));
    for (int row = 0; row < rows.length; row++) {
      int above = Math.max(0, row / POOLED_FRAMES - RADIUS);
      int below = Math.min(coarse.lastColumn.length - 1, row / POOLED_FRAMES + RADIUS);
      band.firstColumn[row] = Math.max(0, (coarse.firstColumn[above] - RADIUS) * POOLED_FRAMES);
      band.lastColumn[row] =
          Math.min(columns.length, (coarse.lastColumn[below] + RADIUS + 1) * POOLED_FRAMES) - 1;
    }
    return within(band, rows, columns, distance, progress.slice(coarseShare, 1));
  }

  private static float[][] pooled(float[][] frames) {
    float[][] means =
        new float[(frames.length + POOLED_FRAMES - 1) / POOLED_FRAMES][frames[0].length];
    for (int i = 0; i < means.length * POOLED_FRAMES; i++) {
      Vectors.addScaled(
          means[i / POOLED_FRAMES], 1f / POOLED_FRAMES, frames[Math.min(i, frames.length - 1)]);
    }
    return means;
  }

  private static Warp within(
      Warp band, float[][] rows, float[][] columns, Distance distance, Progress progress) {
    byte[][] steps = new byte[rows.length][];
    // Column j is at index j + 1; index 0 of the row above the first is the start.
    double[] above = new double[columns.length + 1];
    Arrays.fill(above, 1, above.length, Double.POSITIVE_INFINITY);
    for (int row = 0; row < rows.length; row++) {
      if (row % ROWS_PER_REPORT == 0) {
        progress.step("Warping the score", (double) row / rows.length);
      }
      int first = band.firstColumn[row];
      steps[row] = new byte[band.lastColumn[row] - first + 1];
      double diagonal = above[first];
      above[first] = Double.POSITIVE_INFINITY;
      float cost = 0;
      for (int column = first; column <= band.lastColumn[row]; column++) {
        double best = diagonal;
        byte step = DIAGONAL;
        diagonal = above[column + 1];
        if (diagonal < best) {
          best = diagonal;
          step = FROM_ABOVE;
        }
        if (above[column] < best) {
          best = above[column];
          step = FROM_LEFT;
        }
        // The frames of a held chord share one array.
        if (column == first || columns[column] != columns[column - 1]) {
          cost = distance.between(rows[row], columns[column]);
        }
        above[column + 1] = best + cost;
        steps[row][column - first] = step;
      }
    }
    return traced(band, steps, columns.length - 1);
  }

  private static Warp traced(Warp band, byte[][] steps, int lastColumn) {
    Warp path = new Warp(steps.length);
    int column = lastColumn;
    for (int row = steps.length - 1; row >= 0; row--) {
      path.lastColumn[row] = column;
      while (steps[row][column - band.firstColumn[row]] == FROM_LEFT) {
        column--;
      }
      path.firstColumn[row] = column;
      if (steps[row][column - band.firstColumn[row]] == DIAGONAL) {
        column--;
      }
    }
    return path;
  }
}
