package org.tactus.internal.align.grid;

import org.tactus.internal.align.beats.BeatActivations;

/** The tempi among which beats are searched: from 30 to 326 BPM, about 2.5 % apart. */
final class Tempi {
  static final int PER_OCTAVE = 28;
  static final int COUNT = 97;

  private static final double SLOWEST_BPM = 30;

  private Tempi() {}

  static double bpm(double index) {
    return SLOWEST_BPM * Math.pow(2, index / PER_OCTAVE);
  }

  static double index(double bpm) {
    return PER_OCTAVE * Math.log(bpm / SLOWEST_BPM) / Math.log(2);
  }

  static double periodFrames(int index) {
    return 60 * BeatActivations.FRAMES_PER_SECOND / bpm(index);
  }
}
