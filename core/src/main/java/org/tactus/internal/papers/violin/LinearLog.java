package org.tactus.internal.papers.violin;

import org.tactus.internal.listen.Bands;
import org.tactus.internal.papers.signal.Stft;

/** The 84-band spectrum: FFT bins up to 370 Hz, semitones up to 12.5 kHz, and one band above. */
final class LinearLog {
  static final Stft STFT = new Stft(44100, 2048);
  static final int BANDS = 84;

  /** Past this bin, a semitone is wider than a bin. */
  private static final int LAST_LINEAR_BIN = 17;

  private static final int[] BAND_OF_BIN = new int[STFT.bins()];

  static {
    for (int bin = 0; bin < BAND_OF_BIN.length; bin++) {
      long band =
          bin <= LAST_LINEAR_BIN
              ? bin
              : LAST_LINEAR_BIN + semitone(bin) - semitone(LAST_LINEAR_BIN);
      BAND_OF_BIN[bin] = (int) Math.min(BANDS - 1, band);
    }
  }

  private LinearLog() {}

  private static long semitone(int bin) {
    return Math.round(Bands.midiPitch(bin * STFT.binHz()));
  }

  static int band(int bin) {
    return BAND_OF_BIN[bin];
  }
}
