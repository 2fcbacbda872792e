package org.tactus.score;

/**
 * An instrument or voice: a MusicXML part, or a MIDI track (in format 0, a channel) with notes.
 *
 * @param chordSymbols whether its notes only spell out a chart's chords: they say which harmony
 *     holds, and not who plays it, in which octave or in what rhythm
 */
public record Part(String name, boolean chordSymbols) {
  /** A part whose notes are played as written. */
  public Part(String name) {
    this(name, false);
  }
}
