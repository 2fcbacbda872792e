package org.tactus.internal.align.timing;

/** The frames in which each visit may start. Both edges rise by at least a frame a visit. */
public final class FrameBand {
  /** Reaching out to a neighbour's start stops here, so that a long pause costs little. */
  private static final int FARTHEST_FRAMES = 250;

  public final int[] first;
  final int[] last;

  private FrameBand(int size) {
    first = new int[size];
    last = new int[size];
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
    FrameBand band = new FrameBand(size);
    for (int i = 0; i < size; i++) {
      int earliest = Math.max(start[Math.max(0, i - neighbours)], start[i] - FARTHEST_FRAMES);
      int latest = Math.min(start[Math.min(size - 1, i + neighbours)], start[i] + FARTHEST_FRAMES);
      band.first[i] = held[i] ? start[i] : Math.min(earliest, start[i] - reachFrames);
      band.last[i] = held[i] ? start[i] : Math.max(latest, start[i] + reachFrames);
    }
    for (int i = size - 1; i >= 0; i--) {
      band.last[i] = Math.min(band.last[i], i + 1 < size ? band.last[i + 1] - 1 : frames - 1);
      band.first[i] = Math.min(band.first[i], band.last[i]);
    }
    for (int i = 0; i < size; i++) {
      band.first[i] = Math.max(band.first[i], i > 0 ? band.first[i - 1] + 1 : 0);
      band.last[i] = Math.max(band.last[i], band.first[i]);
    }
    return band;
  }

  int width(int visit) {
    return last[visit] - first[visit] + 1;
  }
}
