package org.tactus.internal.read.chart;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.tactus.score.Metre;

/** Where most bars show their beats as strokes, a bar has as many beats as it shows. */
final class StrokeCounts {
  private StrokeCounts() {}

  static void setMetres(List<ChartBar> bars, boolean metreIsWritten) {
    List<ChartBar> stroked = bars.stream().filter(bar -> bar.strokesAreBeats).toList();
    if (!metreIsWritten) {
      Map<Integer, Long> counts =
          stroked.stream()
              .collect(
                  Collectors.groupingBy(
                      bar -> bar.slots.size(), TreeMap::new, Collectors.counting()));
      counts.forEach(
          (beats, count) -> {
            if (count > 1 && 2 * count > bars.size() && beats <= 12 && beats != 8) {
              bars.forEach(
                  bar -> bar.metre = new Metre(beats, beats > 3 && beats % 3 == 0 ? 8 : 4));
            }
          });
    }
    if (2 * stroked.stream().filter(bar -> bar.slots.size() == bar.metre.numerator()).count()
        >= bars.size()) {
      for (ChartBar bar : stroked) {
        int shown = bar.slots.size();
        // Twice as many strokes divide the beats, and two in 6/8 are its two beats.
        if (shown != bar.metre.beats()
            && shown % bar.metre.numerator() != 0
            && shown < 2 * bar.metre.numerator()) {
          bar.metre = new Metre(shown, bar.metre.denominator());
        }
      }
    }
  }
}
