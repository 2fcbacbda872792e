package org.tactus.score;

import java.util.OptionalInt;

/**
 * An instrument or voice: a MusicXML part, or a MIDI track (in format 0, a channel) with notes.
 *
 * @param chordSymbols whether its notes only spell out a chart's chords: they say which harmony
 *     holds, and not who plays it, in which octave or in what rhythm
 * @param port the MIDI port from 0, where the file names one
 */
public record Part(String name, boolean chordSymbols, OptionalInt port) {
  /** A part whose notes are played as written. */
  public Part(String name) {
    this(name, false);
  }

  /** A part with no port of its own. */
  public Part(String name, boolean chordSymbols) {
    this(name, chordSymbols, OptionalInt.empty());
  }
}
