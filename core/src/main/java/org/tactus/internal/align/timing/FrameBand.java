package org.tactus.internal.align.timing;

import java.util.Arrays;

/**
 * The frames in which each of a row of visits or states may start. Both edges rise by at least a
 * frame from each to the next, so a path always exists.
 */
public final class FrameBand {
  /** Reaching out to a neighbour's start stops here, so that a long pause costs little. */
  private static final int FARTHEST_FRAMES = 250;

  public final int[] first;
  public final int[] last;

  /** Takes over the arrays and makes them rise. If too few frames are left, the end moves on. */
  public FrameBand(int[] first, int[] last, int earliestFrame) {
    this.first = first;
    this.last = last;
    for (int i = first.length - 1; i >= 0; i--) {
      last[i] = i + 1 < last.length ? Math.min(last[i], last[i + 1] - 1) : last[i];
      first[i] = Math.min(first[i], last[i]);
    }
    for (int i = 0; i < first.length; i++) {
      first[i] = Math.max(first[i], i > 0 ? first[i - 1] + 1 : earliestFrame);
      last[i] = Math.max(last[i], first[i]);
    }
  }

  /**
   * A band around rough starts.
   *
   * @param neighbours how many visits' starts on each side it also takes in
   * @param held visits that must stay where they are
   */
  static FrameBand around(
      int[] start, int reachFrames, int neighbours, boolean[] held, int frames) {
    int size = start.length;
    int[] first = new int[size];
    int[] last = new int[size];
    for (int i = 0; i < size; i++) {
      int earliest = Math.max(start[Math.max(0, i - neighbours)], start[i] - FARTHEST_FRAMES);
      int latest = Math.min(start[Math.min(size - 1, i + neighbours)], start[i] + FARTHEST_FRAMES);
      first[i] = held[i] ? start[i] : Math.min(earliest, start[i] - reachFrames);
      last[i] = Math.min(frames - 1, held[i] ? start[i] : Math.max(latest, start[i] + reachFrames));
    }
    return new FrameBand(first, last, 0);
  }

  public int width(int index) {
    return last[index] - first[index] + 1;
  }

  /** How many frames, from its earliest start, any but the last may cover. */
  public int span(int index) {
    return last[index + 1] - first[index];
  }

  /** A zero for each frame of each span. */
  public double[][] table() {
    double[][] table = new double[first.length - 1][];
    Arrays.setAll(table, index -> new double[span(index)]);
    return table;
  }

  /** Where the last span ends. */
  public int endFrame() {
    return last[last.length - 1];
  }

  /** The first index whose span holds a frame. */
  public int firstAt(int frame) {
    return lastUpTo(last, frame);
  }

  public int lastAt(int frame) {
    return lastUpTo(first, frame);
  }

  private static int lastUpTo(int[] rising, int frame) {
    int found = Arrays.binarySearch(rising, frame);
    return found < 0 ? -found - 2 : found;
  }
}
