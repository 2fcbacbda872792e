package org.tactus.internal.expect;

import org.tactus.internal.listen.HarmonicPrior;
import org.tactus.internal.listen.Spectra;

/** How each of a score's pitches looks in a take: while it sounds, and as it starts. */
public record Timbre(Templates sustain, Templates rise) {

  /**
   * The timbre of a plain harmonic tone.
   *
   * @param shiftSemitones how far above the score the take sounds, tuning included
   */
  public static Timbre harmonic(
      Spectra spectra, int[] pitches, double shiftSemitones, double blurSemitones) {
    return new Timbre(
        new Templates(
            pitches,
            p -> HarmonicPrior.template(spectra.fine().bands(), p + shiftSemitones, blurSemitones)),
        new Templates(
            pitches, p -> HarmonicPrior.riseTemplate(spectra, p + shiftSemitones, blurSemitones)));
  }
}
