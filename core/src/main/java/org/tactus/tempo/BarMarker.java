package org.tactus.tempo;

/**
 * Where a playing of a written bar begins on the map.
 *
 * @param bar position in the score's file from 1
 * @param text such as "Bar 12" by the printed number, or "Bar 12 (2)" the second time
 */
public record BarMarker(double quarters, int bar, String text) {}
