package org.tactus.internal.read.guitarpro;

import java.util.List;

/**
 * What Guitar Pro calls a beat: the notes that start together in a voice, or a rest.
 *
 * @param lengthQuarters 0 for grace notes
 * @param chord the symbol over it, or empty
 * @param syllables one for each verse, where the file has dealt them out
 */
record TabBeat(double lengthQuarters, List<TabNote> notes, String chord, List<String> syllables) {
  /** The loudness of ppp to fff, counted from 1. */
  static int velocity(int dynamic) {
    return 16 * Math.max(1, Math.min(8, dynamic)) - 1;
  }

  boolean takesSyllable() {
    return lengthQuarters > 0 && !notes.stream().allMatch(TabNote::tied);
  }
}
