package org.tactus.internal.align.method;

/**
 * One playing of a pitched note within a {@link Run}.
 *
 * @param note index into the score's notes
 * @param step index into the run's steps
 * @param pitch MIDI number in the take's key
 * @param writtenStart seconds on the run's written clock
 */
public record Tone(
    int note, int step, int part, int pitch, double writtenStart, double writtenEnd) {}
