package org.tactus.score;

/**
 * A chord symbol, which holds until the next.
 *
 * @param text as a musician reads it, such as "Am7", "G/B" or "N.C."
 */
public record ChordSymbol(double quarters, String text) {}
