package org.tactus.alignment;

/** A place in the score, and when it sounds in the take. A user's pin is one too. */
public record TimePoint(double quarters, double seconds) {}
