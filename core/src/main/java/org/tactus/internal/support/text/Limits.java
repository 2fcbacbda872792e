package org.tactus.internal.support.text;

import java.util.Locale;
import org.tactus.common.TactusException;

/** The most that Tactus reads. docs/inputs.md lists the same figures. */
public final class Limits {
  public static final int TAKE_HOURS = 6;
  public static final int CHANNELS = 64;
  public static final int MIN_SAMPLE_RATE = 1_000;
  public static final int MAX_SAMPLE_RATE = 768_000;
  public static final int NOTES = 1_000_000;
  public static final int CONTROLS = 1_000_000;
  public static final int TEMPO_MARKS = 250_000;
  public static final int MARKINGS = 250_000;
  public static final int BARS = 100_000;
  public static final int PLAYED_BARS = 200_000;
  public static final int PARTS = 1_000;
  public static final int MIDI_BYTES = 32 << 20;

  /** Holds for a score file, and for what a compressed one unpacks to. */
  public static final int SCORE_BYTES = 128 << 20;

  public static final int CHART_BYTES = 100_000;
  public static final int TEXT_BYTES = 16 << 20;
  public static final int XML_DEPTH = 64;

  private Limits() {}

  /** Refuses a score that has more than {@code limit} of some {@code things}. */
  public static void check(String fileName, long count, int limit, String things) {
    if (count > limit) {
      throw new TactusException(
          String.format(
              Locale.ROOT,
              "%s has more than %,d %s, which is the limit. Split it into movements.",
              fileName,
              limit,
              things));
    }
  }

  /** Refuses a sample rate or a count of channels that no recording has. */
  public static void checkSound(String fileName, int sampleRate, int channels) {
    if (sampleRate < MIN_SAMPLE_RATE
        || sampleRate > MAX_SAMPLE_RATE
        || channels < 1
        || channels > CHANNELS) {
      throw new TactusException(
          String.format(
              Locale.ROOT,
              "%s claims %d channels at %d Hz. Tactus reads 1 to %d channels at %d to %d Hz."
                  + " Export it again.",
              fileName,
              channels,
              sampleRate,
              CHANNELS,
              MIN_SAMPLE_RATE,
              MAX_SAMPLE_RATE));
    }
  }

  /** Refuses a take that is too long. */
  public static void checkLength(String fileName, long frames, int sampleRate) {
    if (frames > TAKE_HOURS * 3600L * sampleRate) {
      throw new TactusException(
          fileName + " is longer than " + TAKE_HOURS + " hours, which is the limit. Split it.");
    }
  }
}
