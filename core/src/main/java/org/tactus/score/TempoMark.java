package org.tactus.score;

/** A written tempo, which holds until the next. */
public record TempoMark(double quarters, double quartersPerMinute) {}
