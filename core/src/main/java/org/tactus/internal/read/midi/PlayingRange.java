package org.tactus.internal.read.midi;

/**
 * The pitches of a part that sound. Sample libraries pick articulations with silent notes
 * (keyswitches), which lie outside the piano's range, or in a small cluster far from the music.
 */
record PlayingRange(int lowest, int highest) {
  private static final int LOWEST_PIANO_KEY = 21;
  private static final int HIGHEST_PIANO_KEY = 108;

  /** Low keyswitches lie under the cello's C, more than an octave below the part. */
  private static final int LOW_SWITCH_TOP = 35;

  private static final int LOW_GAP_SEMITONES = 13;

  /** Bass instruments have theirs from the C two octaves above middle C. */
  private static final int HIGH_SWITCH_BOTTOM = 84;

  private static final int HIGH_GAP_SEMITONES = 20;

  /** A cluster with a larger share of the part's notes is music. */
  private static final double MAX_SWITCH_SHARE = 0.25;

  /** The range of a part that strikes each pitch {@code counts[pitch]} times. */
  static PlayingRange of(int[] counts) {
    int total = 0;
    for (int pitch = LOWEST_PIANO_KEY; pitch <= HIGHEST_PIANO_KEY; pitch++) {
      total += counts[pitch];
    }
    int lowest = LOWEST_PIANO_KEY;
    int highest = HIGHEST_PIANO_KEY;
    int below = 0;
    int previous = -1;
    for (int pitch = LOWEST_PIANO_KEY; pitch <= HIGHEST_PIANO_KEY; pitch++) {
      if (counts[pitch] == 0) {
        continue;
      }
      int gap = previous < 0 ? 0 : pitch - previous;
      if (gap >= LOW_GAP_SEMITONES
          && previous <= LOW_SWITCH_TOP
          && below <= MAX_SWITCH_SHARE * total) {
        lowest = pitch;
      } else if (gap >= HIGH_GAP_SEMITONES
          && pitch >= HIGH_SWITCH_BOTTOM
          && total - below <= MAX_SWITCH_SHARE * total) {
        highest = Math.min(highest, previous);
      }
      below += counts[pitch];
      previous = pitch;
    }
    return new PlayingRange(lowest, highest);
  }

  boolean holds(int pitch) {
    return pitch >= lowest && pitch <= highest;
  }
}
