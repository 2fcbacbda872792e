package org.tactus.tempo;

/**
 * A tempo that holds until the next event.
 *
 * @param quarters position on the map; always a whole number of ticks
 * @param seconds when the rounded tempi before it reach that position
 */
public record TempoEvent(double quarters, double seconds, int microsecondsPerQuarter) {
  /** Quarter notes a minute. */
  public double bpm() {
    return 60e6 / microsecondsPerQuarter;
  }
}
