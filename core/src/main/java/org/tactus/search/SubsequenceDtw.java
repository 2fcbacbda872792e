package org.tactus.search;

import java.util.Arrays;

/**
 * The cheapest path from the first score frame to the latest, for each take frame at which it may
 * end. Fed a row of costs at a time, it keeps three rows, so memory follows the take alone.
 */
final class SubsequenceDtw {
  private static final float OFFSET = 1;

  /** For each take frame, the best path that ends there. */
  private static final class Row {
    final float[] cost;
    final int[] start;
    final int[] cells;

    Row(int frames) {
      cost = new float[frames];
      start = new int[frames];
      cells = new int[frames];
      Arrays.fill(cost, Float.POSITIVE_INFINITY);
    }

    void extend(int frame, Row from, int fromFrame, float added) {
      cost[frame] = from.cost[fromFrame] + added;
      start[frame] = from.start[fromFrame];
      cells[frame] = from.cells[fromFrame] + 1;
    }
  }

  private final Steps steps;
  private Row row;
  private Row below;
  private Row twoBelow;
  private int rows;

  SubsequenceDtw(Steps steps, int takeFrames) {
    this.steps = steps;
    row = new Row(takeFrames);
    below = new Row(takeFrames);
    twoBelow = new Row(takeFrames);
  }

  /** Adds a score frame, given by its cost against each take frame. */
  void add(float[] costs) {
    Row spare = twoBelow;
    twoBelow = below;
    below = row;
    row = spare;
    float offset = steps == Steps.OFFSET ? OFFSET : 0;
    if (rows++ == 0) {
      for (int frame = 0; frame < costs.length; frame++) {
        row.cost[frame] = costs[frame] + offset;
        row.start[frame] = frame;
        row.cells[frame] = 1;
      }
      return;
    }
    switch (steps) {
      case CLASSIC, OFFSET -> classic(costs, offset);
      case FOCUSSED -> focussed(costs);
      case NORMALIZED -> normalized(costs);
    }
  }

  /** For each score frame, or if normalized each cell; infinite where no path can end. */
  double cost(int endFrame) {
    return switch (steps) {
      case CLASSIC, FOCUSSED -> row.cost[endFrame] / rows;
      case OFFSET -> row.cost[endFrame] / rows - OFFSET;
      case NORMALIZED -> row.cost[endFrame] / (float) row.cells[endFrame];
    };
  }

  int startFrame(int endFrame) {
    return row.start[endFrame];
  }

  private void classic(float[] costs, float offset) {
    row.extend(0, below, 0, costs[0] + offset);
    for (int frame = 1; frame < costs.length; frame++) {
      int from = below.cost[frame] < below.cost[frame - 1] ? frame : frame - 1;
      if (row.cost[frame - 1] < below.cost[from]) {
        row.extend(frame, row, frame - 1, costs[frame] + offset);
      } else {
        row.extend(frame, below, from, costs[frame] + offset);
      }
    }
  }

  private void focussed(float[] costs) {
    row.cost[0] = Float.POSITIVE_INFINITY;
    for (int frame = 1; frame < costs.length; frame++) {
      int from = frame > 1 && below.cost[frame - 2] < below.cost[frame - 1] ? frame - 2 : frame - 1;
      if (twoBelow.cost[frame - 1] + costs[frame] < below.cost[from]) {
        row.extend(frame, twoBelow, frame - 1, 2 * costs[frame]);
      } else {
        row.extend(frame, below, from, costs[frame]);
      }
    }
  }

  private void normalized(float[] costs) {
    row.extend(0, below, 0, costs[0]);
    for (int frame = 1; frame < costs.length; frame++) {
      float diagonal = mean(below, frame - 1, costs[frame]);
      float up = mean(below, frame, costs[frame]);
      if (mean(row, frame - 1, costs[frame]) < Math.min(diagonal, up)) {
        row.extend(frame, row, frame - 1, costs[frame]);
      } else {
        row.extend(frame, below, up < diagonal ? frame : frame - 1, costs[frame]);
      }
    }
  }

  private static float mean(Row from, int frame, float added) {
    return (from.cost[frame] + added) / (float) (from.cells[frame] + 1);
  }
}
