package org.tactus.internal.read.midi;

import java.util.List;
import java.util.function.IntPredicate;
import org.tactus.score.Note;

/**
 * The pitches of a part that sound. Sample libraries pick articulations with silent notes
 * (keyswitches), which lie outside the piano's range, in a small cluster far from the music, or in
 * a cluster whose notes each come just before one of the music.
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

  /** A switch is struck at most this long before its note, and under a sixteenth. */
  private static final double MAX_LEAD_QUARTERS = 0.24;

  /** A bass note that is played by hand may lead its chord by this much. */
  private static final double LEAST_LEAD_QUARTERS = 0.06;

  private static final double LEADING_SHARE = 0.9;
  private static final int FEWEST_LEADING = 4;
  private static final int LEADING_GAP_SEMITONES = 5;

  /** The range of a part with these notes, in order. */
  static PlayingRange of(List<Note> notes) {
    int[] counts = new int[128];
    notes.forEach(note -> counts[note.pitch()]++);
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
      int split = pitch;
      if (previous <= LOW_SWITCH_TOP
          && ((gap >= LOW_GAP_SEMITONES && below <= MAX_SWITCH_SHARE * total)
              || (gap >= LEADING_GAP_SEMITONES && lead(notes, key -> key < split)))) {
        lowest = pitch;
      } else if (pitch >= HIGH_SWITCH_BOTTOM
          && ((gap >= HIGH_GAP_SEMITONES && total - below <= MAX_SWITCH_SHARE * total)
              || (gap >= HIGH_GAP_SEMITONES / 2 && lead(notes, key -> key >= split)))) {
        highest = Math.min(highest, previous);
      }
      below += counts[pitch];
      previous = pitch;
    }
    return new PlayingRange(lowest, highest);
  }

  /** Whether nearly all notes on some keys come just before a note on another. */
  private static boolean lead(List<Note> notes, IntPredicate cluster) {
    int count = 0;
    int leading = 0;
    double nextQuarters = Double.MAX_VALUE;
    for (int i = notes.size() - 1; i >= 0; i--) {
      double start = notes.get(i).startQuarters();
      if (!cluster.test(notes.get(i).pitch())) {
        nextQuarters = start;
      } else if (start > 0) {
        count++;
        double ahead = nextQuarters - start;
        leading += ahead > LEAST_LEAD_QUARTERS && ahead < MAX_LEAD_QUARTERS ? 1 : 0;
      }
    }
    return count >= FEWEST_LEADING && leading >= LEADING_SHARE * count;
  }

  boolean holds(int pitch) {
    return pitch >= lowest && pitch <= highest;
  }
}
