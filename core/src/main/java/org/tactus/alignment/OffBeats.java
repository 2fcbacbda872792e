package org.tactus.alignment;

import java.util.ArrayList;
import java.util.List;

/** Turns "shift by half a beat" into taps, which hold whatever is found or loaded later. */
final class OffBeats {
  private static final int TAPS = 4;

  /** A longer wait than this many of the last beat is a stop, after which the pulse starts anew. */
  private static final double STOP_BEATS = 2.5;

  private OffBeats() {}

  /** A few taps between the beats in the middle of each unbroken stretch of them. */
  static List<Double> tapsFor(Alignment result) {
    double[] times = GridBeat.listOf(result).stream().mapToDouble(GridBeat::seconds).toArray();
    List<Double> taps = new ArrayList<>();
    int first = 0;
    for (int end = 2; end <= times.length; end++) {
      boolean stops =
          end == times.length
              || (end - first >= 2
                  && times[end] - times[end - 1] > STOP_BEATS * (times[end - 1] - times[end - 2]));
      if (stops) {
        for (int i = 0; i < TAPS && end - first > TAPS; i++) {
          int beat = (first + end - 1 - TAPS) / 2 + i;
          taps.add((times[beat] + times[beat + 1]) / 2);
        }
        first = end;
      }
    }
    return taps;
  }
}
