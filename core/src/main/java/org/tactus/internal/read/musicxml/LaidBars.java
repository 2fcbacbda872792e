package org.tactus.internal.read.musicxml;

import java.util.ArrayList;
import java.util.List;
import org.tactus.score.Bar;
import org.tactus.score.Metre;

/** The written bars laid end to end. */
record LaidBars(List<Bar> bars) {
  /** Sums of tuplets are rounded to this grid, so that equal positions are equal numbers. */
  private static final double STEPS_PER_QUARTER = 256.0 * 27 * 5 * 7 * 11 * 13;

  static LaidBars of(List<WrittenBar> written) {
    List<Bar> bars = new ArrayList<>();
    double start = 0;
    int page = 1;
    Metre metre = Metre.COMMON_TIME;
    for (WrittenBar bar : written) {
      int number = bars.size() + 1;
      page = bar.pageAfter(number == 1 ? 0 : page);
      metre = bar.metre == null ? metre : bar.metre;
      double end = onGrid(start + Math.max(bar.lengthQuarters(), WrittenBar.ROUNDING_QUARTERS));
      String label = bar.label.isEmpty() ? Integer.toString(number) : bar.label;
      bars.add(new Bar(number, label, page, start, end - start, metre));
      start = end;
    }
    return new LaidBars(bars);
  }

  /** The position in the score of a place in a bar. */
  double position(int barIndex, double offsetQuarters) {
    Bar bar = bars.get(barIndex);
    return onGrid(
        bar.startQuarters() + Math.max(0, Math.min(offsetQuarters, bar.lengthQuarters())));
  }

  static double onGrid(double quarters) {
    return Math.rint(quarters * STEPS_PER_QUARTER) / STEPS_PER_QUARTER;
  }
}
