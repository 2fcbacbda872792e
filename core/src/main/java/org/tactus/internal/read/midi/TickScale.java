package org.tactus.internal.read.midi;

import java.util.Arrays;
import java.util.Map;

/** Turns ticks into quarters. SMPTE ticks are clock time, so they go through the file's tempi. */
final class TickScale {
  private static final int DEFAULT_MICROS_PER_QUARTER = 500_000;

  private final long[] startTicks;
  private final double[] startQuarters;
  private final double[] ticksPerQuarter;

  TickScale(MidiEvents events) {
    boolean smpte = events.division < 0;
    int spans = smpte ? events.microsPerQuarter.tailMap(0L, false).size() + 1 : 1;
    startTicks = new long[spans];
    startQuarters = new double[spans];
    ticksPerQuarter = new double[spans];
    if (!smpte) {
      ticksPerQuarter[0] = events.division;
      return;
    }
    int frameRate = -(events.division >> 8);
    double ticksPerSecond =
        (frameRate == 29 ? 30_000.0 / 1001 : frameRate) * (events.division & 0xFF);
    ticksPerQuarter[0] =
        ticksPerSecond * events.microsPerQuarter.getOrDefault(0L, DEFAULT_MICROS_PER_QUARTER) / 1e6;
    int span = 1;
    for (Map.Entry<Long, Integer> tempo : events.microsPerQuarter.tailMap(0L, false).entrySet()) {
      startTicks[span] = tempo.getKey();
      startQuarters[span] = inSpan(span - 1, tempo.getKey());
      ticksPerQuarter[span++] = ticksPerSecond * tempo.getValue() / 1e6;
    }
  }

  double quarters(long tick) {
    int found = Arrays.binarySearch(startTicks, tick);
    return inSpan(found >= 0 ? found : -found - 2, tick);
  }

  private double inSpan(int span, long tick) {
    return startQuarters[span] + (tick - startTicks[span]) / ticksPerQuarter[span];
  }
}
