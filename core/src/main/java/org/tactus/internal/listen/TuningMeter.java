package org.tactus.internal.listen;

/** Finds the tuning as the circular mean, over the semitone, of the pitches of spectral peaks. */
public final class TuningMeter {
  /** Peaks below are too blurred to measure; those above are stretched on a piano. */
  private static final double LOWEST_HZ = 180;

  static final double HIGHEST_HZ = 1600;
  private static final float WEAKEST_SHARE_OF_POWER = 0.01f;

  private double cosine;
  private double sine;

  /** Counts the peaks of one Hann-windowed power spectrum. */
  public void add(float[] power, double binHz) {
    int first = (int) (LOWEST_HZ / binHz);
    int last = (int) (HIGHEST_HZ / binHz);
    float strongest = 0;
    for (int bin = first; bin <= last; bin++) {
      strongest = power[bin] > strongest ? power[bin] : strongest;
    }
    for (int bin = first; bin <= last; bin++) {
      float peak = power[bin];
      float below = power[bin - 1];
      float above = power[bin + 1];
      if (peak > WEAKEST_SHARE_OF_POWER * strongest
          && peak > below
          && peak > above
          && below > 0
          && above > 0) {
        // The vertex of a parabola through the three log powers.
        double rise = Math.log((double) peak / below);
        double fall = Math.log((double) peak / above);
        double hertz = (bin + 0.5 * (rise - fall) / (rise + fall)) * binHz;
        double angle = 2 * Math.PI * Bands.midiPitch(hertz);
        double weight = Math.sqrt(Math.sqrt(peak));
        cosine += weight * Math.cos(angle);
        sine += weight * Math.sin(angle);
      }
    }
  }

  void add(TuningMeter other) {
    cosine += other.cosine;
    sine += other.sine;
  }

  /** How far above A = 440 Hz the peaks lie, -0.5 to 0.5. */
  public double semitones() {
    return Math.atan2(sine, cosine) / (2 * Math.PI);
  }
}
