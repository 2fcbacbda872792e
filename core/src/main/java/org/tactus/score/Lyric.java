package org.tactus.score;

/**
 * A sung syllable.
 *
 * @param part index into {@link Score#parts()}, or {@link #NO_PART}
 * @param passes the playings of its bar on which it is sung, as verses are
 * @param text as MIDI files have it: the last syllable of a word ends with a space
 */
public record Lyric(int part, double quarters, Passes passes, String text) {
  /** The {@code part} of words on a MIDI track without notes. */
  public static final int NO_PART = -1;
}
