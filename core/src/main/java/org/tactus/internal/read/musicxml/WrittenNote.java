package org.tactus.internal.read.musicxml;

import java.util.List;
import org.tactus.score.Note;
import org.tactus.score.Passes;

/** A note or a rest as the file has it. */
final class WrittenNote implements Cloneable {
  static final String STEPS = "CDEFGAB";
  static final List<Integer> STEP_SEMITONES = List.of(0, 2, 4, 5, 7, 9, 11);

  /** The degree of an unpitched note that the file does not place on the staff. */
  static final int NO_PLACE = Integer.MIN_VALUE;

  /** Which pitch of a harmonic a note gives. */
  enum Harmonic {
    OTHER,
    TOUCHED,
    SOUNDING
  }

  /** Which of the file's note elements it is, from 0; -1 for a gap in a voice. */
  int element = -1;

  /** Which of {@link WrittenScore#sounded} it starts or holds on; -1 if it is not played. */
  int sounds = -1;

  int part;

  /** From 1, within the part. */
  int staff;

  String voice = "";

  /** From the start of the bar. */
  double offsetQuarters;

  double lengthQuarters;

  /** From the bar's left edge in tenths of a staff space, or NaN. */
  double xTenths;

  /** A rest or a cue note: it takes time, and no one plays it. */
  boolean silent;

  boolean rest;

  /** Printed, but left out of playback. */
  boolean muted;

  /** Not printed. */
  boolean hidden;

  /** Stands for the chord symbol's chord, and is silent itself. */
  boolean slash;

  /** Up, down or none; empty where the file does not say. */
  String stem = "";

  /** Shares the stem of the note before it. */
  boolean inChord;

  Note.Kind kind = Note.Kind.PLAIN;

  /** White keys above the C of octave 0, as written. */
  int degree;

  int alterSemitones;
  boolean printsAccidental;

  /** What is in force on the staff at this note. */
  Signature signature = Signature.DEFAULT;

  boolean unpitched;

  /** The id of its instrument, and the shape of its head; empty where the file gives none. */
  String instrument = "";

  String head = "";

  /** Has the small circle of an open hi-hat. */
  boolean open;

  Passes passes = Passes.ALL;

  /** The MIDI key of an unpitched instrument, or -1. */
  int drumKey = -1;

  /** The note's own loudness, or 0 to take the part's. */
  int velocity;

  boolean startsTie;
  boolean endsTie;

  /** Its tie starts before it stops, which is how a tie to nothing is written. */
  boolean mayRingOn;

  /** The first of two notes or chords that are played in turn. */
  boolean startsTremolo;

  Harmonic harmonic = Harmonic.OTHER;
  int fret;

  /** How far above its written pitch it sounds, beyond the instrument's transposition. */
  int shiftSemitones;

  /** Where it is doubled, or 0. */
  int doubledSemitones;

  WrittenNote copy() {
    try {
      return (WrittenNote) super.clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  int soundingPitch() {
    if (drumKey >= 0) {
      return drumKey;
    }
    int octave = Math.floorDiv(degree, 7);
    int written = 12 * (octave + 1) + STEP_SEMITONES.get(Math.floorMod(degree, 7)) + alterSemitones;
    return written + signature.transposeSemitones() + shiftSemitones;
  }

  double endQuarters() {
    return offsetQuarters + lengthQuarters;
  }
}
