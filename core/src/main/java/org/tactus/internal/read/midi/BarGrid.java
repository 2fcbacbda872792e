package org.tactus.internal.read.midi;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.tactus.common.TactusException;
import org.tactus.internal.support.text.Limits;
import org.tactus.score.Bar;
import org.tactus.score.Metre;
import org.tactus.score.Score;

/** Lays bars over a MIDI file. A time signature starts a bar, and 4/4 holds until the first. */
final class BarGrid {
  /** A time signature this near a bar line (a 256th note) was meant to be on it. */
  private static final double SLIP_QUARTERS = 1.0 / 64;

  private BarGrid() {}

  static List<Bar> of(
      String fileName, MidiEvents events, TickScale scale, double endQuarters, double pickupBeats) {
    NavigableMap<Double, Metre> changes = new TreeMap<>();
    for (Map.Entry<Long, Metre> change : events.metres.entrySet()) {
      changes.put(scale.quarters(change.getKey()), change.getValue());
    }
    List<Bar> bars = new ArrayList<>();
    double start = 0;
    do {
      Limits.check(fileName, bars.size() + 1L, Limits.BARS, "bars");
      Map.Entry<Double, Metre> inForce = changes.floorEntry(start + SLIP_QUARTERS);
      Metre metre = inForce == null ? Metre.COMMON_TIME : inForce.getValue();
      double length = metre.barQuarters();
      if (bars.isEmpty() && pickupBeats != 0) {
        if (!(pickupBeats >= SLIP_QUARTERS && pickupBeats < metre.beats())) {
          throw new TactusException(
              "A pickup in %s has more than 0 beats and fewer than %s."
                  .formatted(fileName, metre.beats()));
        }
        length = metre.barQuarters() - metre.quartersAt(metre.beats() - pickupBeats);
        // A signature that only restates the metre was set by the old bar lines.
        Double other =
            changes.entrySet().stream()
                .filter(change -> !change.getValue().equals(metre))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(Double.MAX_VALUE);
        changes.subMap(SLIP_QUARTERS, Math.max(SLIP_QUARTERS, other)).clear();
      }
      Double next = changes.higherKey(start + SLIP_QUARTERS);
      if (next != null && next < start + length - SLIP_QUARTERS) {
        length = next - start;
      }
      int number = bars.size() + 1;
      bars.add(new Bar(number, Integer.toString(number), 1, start, length, metre));
      start += length;
    } while (start < endQuarters - Score.EPSILON_QUARTERS);
    return bars;
  }
}
