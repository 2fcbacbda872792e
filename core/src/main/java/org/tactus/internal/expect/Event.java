package org.tactus.internal.expect;

import java.util.List;

/**
 * Notes that start together, and what sounds until the next such start.
 *
 * @param bar the number of the bar that holds {@code quarters}
 * @param writtenSeconds when it comes under the score's own tempo marks
 * @param notes indices into the score's notes; none for a place that only a pin names
 * @param grace whether it comes shortly before its position, not on it
 */
public record Event(
    double quarters,
    int bar,
    double writtenSeconds,
    List<Integer> notes,
    Chord starts,
    Chord sounds,
    boolean grace) {

  public Event transposed(int semitones) {
    return new Event(
        quarters,
        bar,
        writtenSeconds,
        notes,
        starts.transposed(semitones),
        sounds.transposed(semitones),
        grace);
  }
}
