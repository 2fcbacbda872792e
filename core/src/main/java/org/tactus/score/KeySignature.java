package org.tactus.score;

/**
 * The key at concert pitch, which holds until the next.
 *
 * @param fifths sharps, or flats if negative, from -7 to 7
 */
public record KeySignature(double quarters, int fifths, boolean minor) {}
