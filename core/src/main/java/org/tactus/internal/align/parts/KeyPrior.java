package org.tactus.internal.align.parts;

import org.tactus.internal.listen.PitchCurves;

/** How much more evidence a transposition needs than the written key. */
public final class KeyPrior {
  /** Two octaves and a little: a bass may sing a soprano's line, off key. */
  public static final int FARTHEST_SEMITONES = 26;

  /** The share of its evidence that a key loses for each octave, and for leaving the key at all. */
  private static final double OCTAVE_DOUBT = 0.04;

  private static final double KEY_DOUBT = 0.06;

  /** It loses this much more for each semitone: a tone is common, a tritone is not. */
  private static final double SEMITONE_DOUBT = 0.005;

  private KeyPrior() {}

  /** 0 for the written key, and a little over a quarter for the farthest. */
  public static double doubt(int semitones) {
    int octaves = Math.abs(semitones) / PitchCurves.OCTAVE;
    return OCTAVE_DOUBT * octaves
        + (isOctave(semitones) ? 0 : KEY_DOUBT + SEMITONE_DOUBT * Math.abs(semitones));
  }

  /** The same key, within a tritone of the written one. */
  static int nearestOctave(int semitones) {
    int half = PitchCurves.OCTAVE / 2;
    return Math.floorMod(semitones + half, PitchCurves.OCTAVE) - half;
  }

  static boolean isOctave(int semitones) {
    return semitones % PitchCurves.OCTAVE == 0;
  }

  public static double discounted(double evidence, int semitones) {
    return evidence - Math.abs(evidence) * doubt(semitones);
  }
}
