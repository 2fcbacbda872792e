package org.tactus.score;

/**
 * One written note; tied notes are one note.
 *
 * @param part index into {@link Score#parts()}
 * @param channel MIDI channel, 0 to 15
 * @param pitch MIDI key, at concert pitch
 * @param velocity written loudness, 1 to 127
 * @param startQuarters for a grace note, the position of the note that it leads to
 * @param lengthQuarters 0 for a grace note
 * @param isDrum whether it is a drum hit, on whichever channel; other unpitched notes are silent
 * @param soundingPitch what is heard: the key moved by pitch bend, or a drum's General MIDI key
 * @param passes the playings of its bar on which it sounds
 */
public record Note(
    int part,
    int channel,
    int pitch,
    int velocity,
    double startQuarters,
    double lengthQuarters,
    Kind kind,
    boolean isDrum,
    int soundingPitch,
    Passes passes) {

  /** General MIDI's channel for drums, which musicians call channel 10. */
  public static final int DRUM_CHANNEL = 9;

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

  /** A note that always sounds, and as its key says. It is a drum if unpitched on their channel. */
  public Note(
      int part,
      int channel,
      int pitch,
      int velocity,
      double startQuarters,
      double lengthQuarters,
      Kind kind) {
    this(
        part,
        channel,
        pitch,
        velocity,
        startQuarters,
        lengthQuarters,
        kind,
        kind == Kind.UNPITCHED && channel == DRUM_CHANNEL,
        pitch,
        Passes.ALL);
  }

  /** The same note with another start and length. */
  public Note at(double otherStartQuarters, double otherLengthQuarters) {
    return new Note(
        part,
        channel,
        pitch,
        velocity,
        otherStartQuarters,
        otherLengthQuarters,
        kind,
        isDrum,
        soundingPitch,
        passes);
  }

  public double endQuarters() {
    return startQuarters + lengthQuarters;
  }
}
