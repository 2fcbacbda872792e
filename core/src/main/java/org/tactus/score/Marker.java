package org.tactus.score;

/** A named place: a MIDI marker or cue, a rehearsal mark, or the start of a section. */
public record Marker(double quarters, String text) {}
