package org.tactus.alignment;

/**
 * One playing of a written note.
 *
 * @param note index into the score's notes
 * @param passage index into the alignment's passages
 * @param velocity loudness as a MIDI velocity, 1 to 127
 * @param confidence 0 to 1: how likely the onset is to be right
 */
public record PlayedNote(
    int note,
    int passage,
    double onsetSeconds,
    double offsetSeconds,
    int velocity,
    double confidence) {}
