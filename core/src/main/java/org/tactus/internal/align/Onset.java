package org.tactus.internal.align;

/**
 * When one note of a chain starts.
 *
 * @param note index into the score's notes
 */
record Onset(int step, int note, double seconds, double confidence) {}
