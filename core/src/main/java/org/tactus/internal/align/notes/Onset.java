package org.tactus.internal.align.notes;

/**
 * When one note of a chain starts.
 *
 * @param note index into the score's notes
 */
public record Onset(int visit, int note, double seconds, double confidence) {}
