package org.tactus.internal.read.musicxml;

import org.tactus.internal.read.xml.Element;

/**
 * What turns a place on a staff into a sounding pitch.
 *
 * @param keyFifths sharps, or flats if negative
 * @param transposeSemitones sounding minus written
 */
record Signature(Clef clef, int keyFifths, int transposeSemitones) {
  static final Signature DEFAULT = new Signature(Clef.TREBLE, 0, 0);

  /** A double sharp or flat on every step. */
  static final int MAX_KEY_FIFTHS = 14;

  /** Five octaves, which is beyond any instrument. */
  static final int MAX_TRANSPOSE_SEMITONES = 60;

  static int fifthsOf(Element key) {
    return key.child("fifths").whole(0, -MAX_KEY_FIFTHS, MAX_KEY_FIFTHS);
  }

  Signature withClef(Clef other) {
    return new Signature(other, keyFifths, transposeSemitones);
  }

  Signature withKey(int fifths) {
    return new Signature(clef, fifths, transposeSemitones);
  }

  Signature withTransposition(int semitones) {
    return new Signature(clef, keyFifths, semitones);
  }

  /** What the key does to a white key. Sharps come in the order F, C, G, D, A, E, B. */
  int keyAlter(int degree) {
    int placeAmongSharps = Math.floorMod(2 * degree + 1, 7);
    return Math.floorDiv(keyFifths - placeAmongSharps + 6, 7);
  }
}
