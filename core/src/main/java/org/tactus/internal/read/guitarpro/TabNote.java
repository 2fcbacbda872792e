package org.tactus.internal.read.guitarpro;

import org.tactus.score.Note;

/**
 * One note of a beat.
 *
 * @param string an index into the staff's open pitches, or {@link #NO_STRING}
 * @param semitones above the open string; without a string, the MIDI key
 * @param tied whether it only lengthens the note before
 * @param bentSemitones how far the string is bent before it is struck
 */
record TabNote(
    int string, int semitones, int velocity, Note.Kind kind, boolean tied, int bentSemitones) {
  static final int NO_STRING = -1;

  /** How far from a node the fret that names it may lie. Old files give whole frets only. */
  private static final double WHOLE_FRET_REACH = 0.45;

  private static final double TENTH_FRET_REACH = 0.15;
  private static final int HIGHEST_HARMONIC = 8;
  private static final int OCTAVE = 12;

  /**
   * How far a string's pitch rises when it is touched this many frets above where it is held.
   * Harmonic n has its nodes at 12 log2(n / (n - k)) frets.
   */
  static int harmonicSemitones(double frets) {
    double reach = frets == Math.rint(frets) ? WHOLE_FRET_REACH : TENTH_FRET_REACH;
    for (int harmonic = 2; harmonic <= HIGHEST_HARMONIC; harmonic++) {
      for (int node = 1; node < harmonic; node++) {
        if (Math.abs(semitones(harmonic / (double) (harmonic - node)) - frets) < reach) {
          return (int) Math.round(semitones(harmonic));
        }
      }
    }
    return OCTAVE;
  }

  private static double semitones(double ratio) {
    return OCTAVE * Math.log(ratio) / Math.log(2);
  }
}
