package org.tactus.internal.read.midi;

import java.util.NavigableMap;
import java.util.TreeMap;

/** Turns ticks into quarters. SMPTE ticks are clock time, so they go through the file's tempi. */
final class TickScale {
  private static final int DEFAULT_MICROS_PER_QUARTER = 500_000;

  /** A stretch in which each quarter has the same number of ticks. */
  private record Span(long startTick, double startQuarters, double ticksPerQuarter) {}

  private final NavigableMap<Long, Span> spans = new TreeMap<>();

  TickScale(MidiEvents events) {
    if (events.division >= 0) {
      spans.put(0L, new Span(0, 0, events.division));
      return;
    }
    int frameRate = -(events.division >> 8);
    double ticksPerSecond =
        (frameRate == 29 ? 30_000.0 / 1001 : frameRate) * (events.division & 0xFF);
    spans.put(0L, new Span(0, 0, ticksPerSecond * DEFAULT_MICROS_PER_QUARTER / 1e6));
    events.microsPerQuarter.forEach(
        (tick, micros) ->
            spans.put(tick, new Span(tick, quarters(tick), ticksPerSecond * micros / 1e6)));
  }

  double quarters(long tick) {
    Span span = spans.floorEntry(tick).getValue();
    return span.startQuarters + (tick - span.startTick) / span.ticksPerQuarter;
  }
}
