package org.tactus.internal.listen;

/**
 * What {@link Features} and {@link LiveFeatures} both are: two spectra of a take, each compressed
 * as log(1 + magnitude / knee), whose peaks are the sustain and whose growth is the rise.
 */
public final class FrontEnd {
  /** Keeps the partials that tell pitches apart, and makes a hop a power of 2. */
  static final int SAMPLE_RATE = 12_800;

  static final int HOP = SAMPLE_RATE / Spectrogram.FRAMES_PER_SECOND;

  /** 80 ms, which parts semitones from about middle C up; and 40 ms, which parts fast notes. */
  static final int LONG_WINDOW = 1024;

  static final int SHORT_WINDOW = 512;

  /** Three bands to the semitone from the long window, and two from the short. */
  public static final Bands FINE = new Bands(SAMPLE_RATE, LONG_WINDOW, LONG_WINDOW, 3);

  public static final Bands QUICK = new Bands(SAMPLE_RATE, SHORT_WINDOW, SHORT_WINDOW, 2);

  /** A band's background is the mean of this many bands on each side: two semitones. */
  static final int BACKGROUND_BANDS = 6;

  /** A little under 1, so that a broad peak still stands out. */
  static final float BACKGROUND_SHARE = 0.8f;

  /** Far below 24-bit noise: frames under this are an editor's digital silence. */
  static final float SILENT_MAGNITUDE = 1e-9f;

  /** Added to the lengths that features are divided by, so that noise is not blown up. */
  static final float SUSTAIN_FLOOR = 1;

  static final float RISE_FLOOR = 2;

  /** Sound counts by its logarithm down to 26 dB under the loud level, and 6 dB over the noise. */
  private static final double KNEE_SHARE = 0.05;

  private static final double KNEE_OVER_NOISE = 2;

  private static final int TABLE_SHIFT = 16;
  private static final int TABLE_BASE = Float.floatToRawIntBits(1) >>> TABLE_SHIFT;
  private static final float[] LOG = new float[32 << 7];

  static {
    for (int i = 0; i < LOG.length; i++) {
      LOG[i] = (float) Math.log(Float.intBitsToFloat((TABLE_BASE + i) << TABLE_SHIFT));
    }
  }

  private FrontEnd() {}

  /** What brings a band's magnitude to 1 at the knee. */
  static float inverseKnee(double loudMagnitude, double noiseMagnitude) {
    double knee = Math.max(KNEE_SHARE * loudMagnitude, KNEE_OVER_NOISE * noiseMagnitude);
    return (float) (1 / (knee + SILENT_MAGNITUDE));
  }

  /** x becomes log(1 + gain · x). */
  public static void compress(float[] row, float gain) {
    for (int i = 0; i < row.length; i++) {
      int index = (Float.floatToRawIntBits(1 + gain * row[i]) >>> TABLE_SHIFT) - TABLE_BASE;
      row[i] = LOG[Math.min(index, LOG.length - 1)];
    }
  }

  /** What brings a feature of this squared length to nearly 1, unless it is under its floor. */
  static float unitGain(float squaredLength, float floor) {
    return (float) (1 / Math.sqrt(squaredLength + floor * floor));
  }

  /** How many bands make the background of one, which is fewer at the ends. */
  static int backgroundBands(int band, int bands) {
    return Math.min(band, BACKGROUND_BANDS) + Math.min(bands - band, BACKGROUND_BANDS + 1);
  }
}
