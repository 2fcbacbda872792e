package org.tactus.score;

/**
 * One written note; tied notes are one note.
 *
 * @param part index into {@link Score#parts()}
 * @param channel MIDI channel, 0 to 15
 * @param pitch sounding MIDI number
 * @param velocity written loudness, 1 to 127
 * @param startQuarters for a grace note, the position of the note that it leads to
 * @param lengthQuarters 0 for a grace note
 */
public record Note(
    int part,
    int channel,
    int pitch,
    int velocity,
    double startQuarters,
    double lengthQuarters,
    Kind kind) {

  /** How the note sounds, as far as matching it needs to know. */
  public enum Kind {
    PLAIN,
    /** Played shortly before its position. Grace notes at one position are in playing order. */
    GRACE,
    /** Trilled, turned or otherwise played with its neighbours. */
    ORNAMENTED,
    /** Struck again and again for its length. */
    TREMOLO,
    /** Part of a chord that is spread. */
    ARPEGGIATED,
    /** A drum hit or keyswitch: carried along, but not matched as a pitch. */
    UNPITCHED
  }

  public double endQuarters() {
    return startQuarters + lengthQuarters;
  }
}
