package org.tactus.internal.listen;

/** What a pitch is expected to look like in the features, before the take has been heard. */
public final class HarmonicPrior {
  private static final int MOST_PARTIALS = 14;

  /** Partial h has strength h to the power of minus this, after compression. */
  private static final double ROLL_OFF = 0.6;

  /** Instruments and microphones give little below this, so low notes show in their overtones. */
  private static final double BASS_CUT_HZ = 100;

  private static final double HERTZ_RATIO_PER_SEMITONE = Math.log(2) / 12;
  private static final double LOBE_REACH_DEVIATIONS = 3;

  private HarmonicPrior() {}

  /**
   * A unit-length template over some bands; all zero for a pitch above them.
   *
   * @param blurSemitones how far the pitch may wander, as a standard deviation
   */
  public static float[] template(Bands bands, double midiPitch, double blurSemitones) {
    float[] template = new float[bands.count()];
    double fundamentalHz = Bands.hertz(midiPitch);
    for (int partial = 1; partial <= MOST_PARTIALS; partial++) {
      double hertz = partial * fundamentalHz;
      if (hertz > bands.centreHz(bands.count() - 1)) {
        break;
      }
      double strength = Math.pow(partial, -ROLL_OFF) * Math.min(1, hertz / BASS_CUT_HZ);
      addLobe(template, bands, hertz, blurSemitones, strength);
    }
    return Vectors.normalise(template);
  }

  /** The same over the bands of {@link Features#rise}. */
  public static float[] riseTemplate(Spectra spectra, double midiPitch, double blurSemitones) {
    float[] fine = template(spectra.fine().bands(), midiPitch, blurSemitones);
    float[] quick = template(spectra.quick().bands(), midiPitch, blurSemitones);
    float[] both = new float[fine.length + quick.length];
    System.arraycopy(fine, 0, both, 0, fine.length);
    System.arraycopy(quick, 0, both, fine.length, quick.length);
    return Vectors.normalise(both);
  }

  private static void addLobe(
      float[] template, Bands bands, double hertz, double blurSemitones, double strength) {
    double wanderHz = hertz * blurSemitones * HERTZ_RATIO_PER_SEMITONE;
    double blurHz = bands.blurHz(bands.nearest(hertz));
    double deviationHz = Math.sqrt(blurHz * blurHz + wanderHz * wanderHz);
    int last = bands.nearest(hertz + LOBE_REACH_DEVIATIONS * deviationHz);
    for (int band = bands.nearest(hertz - LOBE_REACH_DEVIATIONS * deviationHz);
        band <= last;
        band++) {
      double distance = (bands.centreHz(band) - hertz) / deviationHz;
      float value = (float) (strength * Math.exp(-0.5 * distance * distance));
      template[band] = Math.max(template[band], value);
    }
  }
}
