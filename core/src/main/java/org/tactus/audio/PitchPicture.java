package org.tactus.audio;

import java.util.function.DoubleUnaryOperator;

/** A spectrogram with a row for each semitone, in the take's own tuning. Immutable. */
public final class PitchPicture {
  /** Rows are MIDI pitches from 0 up to, but not including, this. */
  public static final int PITCHES = 128;

  public static final int TOP_LEVEL = 255;

  private final double framesPerSecond;
  private final byte[][] levels;
  private final DoubleUnaryOperator amplitude;

  /**
   * Wraps levels, which are not copied; leave them as they are.
   *
   * @param levels unsigned, by pitch and then by frame; every row has the same length
   */
  public PitchPicture(double framesPerSecond, byte[][] levels) {
    this(framesPerSecond, levels, seconds -> 0);
  }

  /** With the take's outline too: see {@link #amplitudeAt}. */
  public PitchPicture(double framesPerSecond, byte[][] levels, DoubleUnaryOperator amplitude) {
    if (levels.length != PITCHES) {
      throw new IllegalArgumentException("a picture has a row for each MIDI pitch");
    }
    this.framesPerSecond = framesPerSecond;
    this.levels = levels;
    this.amplitude = amplitude;
  }

  /** Frame n covers the time from n to n + 1 divided by this. */
  public double framesPerSecond() {
    return framesPerSecond;
  }

  public int frames() {
    return levels[0].length;
  }

  /** The take's amplitude around a time, on a scale of its own; 0 throughout if it is unknown. */
  public double amplitudeAt(double seconds) {
    return amplitude.applyAsDouble(seconds);
  }

  /** How much a pitch stands out in a frame, from 0 to {@link #TOP_LEVEL}. */
  public int level(int pitch, int frame) {
    return levels[pitch][frame] & TOP_LEVEL;
  }
}
