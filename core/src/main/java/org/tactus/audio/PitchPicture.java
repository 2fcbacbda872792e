package org.tactus.audio;

/** A spectrogram with a row for each semitone, in the take's own tuning. Immutable. */
public final class PitchPicture {
  /** Rows are MIDI pitches from 0 up to, but not including, this. */
  public static final int PITCHES = 128;

  public static final int TOP_LEVEL = 255;

  private final double framesPerSecond;
  private final byte[][] levels;

  /**
   * Wraps levels, which are not copied; leave them as they are.
   *
   * @param levels unsigned, by pitch and then by frame; every row has the same length
   */
  public PitchPicture(double framesPerSecond, byte[][] levels) {
    if (levels.length != PITCHES) {
      throw new IllegalArgumentException("a picture has a row for each MIDI pitch");
    }
    this.framesPerSecond = framesPerSecond;
    this.levels = levels;
  }

  /** Frame n covers the time from n to n + 1 divided by this. */
  public double framesPerSecond() {
    return framesPerSecond;
  }

  public int frames() {
    return levels[0].length;
  }

  /** How much a pitch stands out in a frame, from 0 to {@link #TOP_LEVEL}. */
  public int level(int pitch, int frame) {
    return levels[pitch][frame] & TOP_LEVEL;
  }
}
