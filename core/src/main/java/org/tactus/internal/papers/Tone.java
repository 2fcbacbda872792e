package org.tactus.internal.papers;

/**
 * One playing of a pitched note within a {@link Run}.
 *
 * @param note index into the score's notes
 * @param visit index into the run's visits
 * @param pitch MIDI number in the take's key
 * @param writtenStart seconds on the run's written clock
 */
public record Tone(
    int note, int visit, int part, int pitch, double writtenStart, double writtenEnd) {}
