package org.tactus.internal.read;

import java.util.Arrays;
import java.util.List;
import org.tactus.score.Score;
import org.tactus.score.TempoMark;

/** Turns positions into seconds under a score's own tempo marks. */
public final class WrittenClock {
  private static final double UNMARKED_SECONDS_PER_QUARTER = 0.5;

  private final double[] quarters;
  private final double[] seconds;
  private final double[] secondsPerQuarter;

  public WrittenClock(Score score) {
    List<TempoMark> marks = score.tempoMarks();
    double[] from = new double[marks.size() + 1];
    seconds = new double[from.length];
    secondsPerQuarter = new double[from.length];
    secondsPerQuarter[0] = UNMARKED_SECONDS_PER_QUARTER;
    int last = 0;
    for (TempoMark mark : marks) {
      if (mark.quarters() > from[last]) {
        seconds[last + 1] =
            seconds[last] + (mark.quarters() - from[last]) * secondsPerQuarter[last];
        from[++last] = mark.quarters();
      }
      secondsPerQuarter[last] = 60 / mark.quartersPerMinute();
    }
    quarters = Arrays.copyOf(from, last + 1);
  }

  public double seconds(double atQuarters) {
    int found = Arrays.binarySearch(quarters, atQuarters);
    int mark = Math.max(0, found < 0 ? -found - 2 : found);
    return seconds[mark] + (atQuarters - quarters[mark]) * secondsPerQuarter[mark];
  }
}
