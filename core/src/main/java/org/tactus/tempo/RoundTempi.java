package org.tactus.tempo;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Gives a line's segments the tempi that a musician would type, wherever the corridor allows: 133
 * for a take played to a click, and not 132.914. The segments with the most chords choose first.
 */
final class RoundTempi {
  /** Whole tempi, then halves: 67 dotted quarters a minute are 100.5 quarters. */
  private static final double[] STEPS_BPM = {1, 0.5};

  /** A shorter segment is a turn of rubato, which nobody reads as a tempo. */
  private static final int FEWEST_CHORDS = 4;

  /** One more event, in the lead-in, is worth a round tempo for this many chords. */
  private static final int CHORDS_WORTH_AN_EVENT = 16;

  /** In tolerances: how far rounding may move a bend from its best fit. */
  private static final double LARGEST_MOVE = 0.5;

  private final Polyline fitted;
  private final Polyline line;

  /** For each segment, its round tempo as microseconds a quarter; 0 if it has none. */
  private final int[] microseconds;

  private int roundChords;

  private RoundTempi(Polyline fitted) {
    this.fitted = fitted;
    line = fitted.copy();
    microseconds = new int[line.segments()];
    IntStream.range(0, line.segments())
        .filter(segment -> line.chords(segment) >= FEWEST_CHORDS)
        .boxed()
        .sorted(Comparator.comparingInt(segment -> -line.chords(segment)))
        .forEachOrdered(this::round);
  }

  static RoundTempi of(Polyline fitted) {
    RoundTempi plain = new RoundTempi(fitted);
    if (fitted.segments() == 0 || fitted.chords(0) < CHORDS_WORTH_AN_EVENT) {
      return plain;
    }
    // A tempo that holds from time 0 has to absorb a start that is a few milliseconds off.
    Corridor corridor = fitted.corridor;
    int post = 1;
    while (corridor.posts[post] < corridor.chordQuarters[0]) {
      post++;
    }
    if (post >= fitted.posts[1]) {
      return plain;
    }
    RoundTempi freed = new RoundTempi(fitted.withOpeningBend(post));
    return freed.roundChords >= plain.roundChords + CHORDS_WORTH_AN_EVENT ? freed : plain;
  }

  Polyline line() {
    return line;
  }

  /** A segment's round tempo as microseconds a quarter; 0 if it has none. */
  int microseconds(int segment) {
    return microseconds[segment];
  }

  private void round(int segment) {
    for (double step : STEPS_BPM) {
      double bpm = Math.max(step, Math.rint(60 / fitted.pace(segment) / step) * step);
      int wanted = (int) Math.rint(60e6 / bpm);
      if (line.corridor.range.clamp(wanted / 1e6) == wanted / 1e6 && take(segment, wanted)) {
        roundChords += line.chords(segment);
        return;
      }
    }
  }

  /** Sets a tempo if it fits. The round segments on both sides move with it, as one rigid run. */
  private boolean take(int segment, int wanted) {
    microseconds[segment] = wanted;
    int first = segment;
    int last = segment + 1;
    while (first > 0 && microseconds[first - 1] > 0) {
      first--;
    }
    while (last < line.segments() && microseconds[last] > 0) {
      last++;
    }
    double[] before = Arrays.copyOfRange(line.seconds, first, last + 1);
    for (int bend = first; bend < last; bend++) {
      double quarters = line.quarters(bend + 1) - line.quarters(bend);
      line.seconds[bend + 1] = line.seconds[bend] + quarters * microseconds[bend] / 1e6;
    }
    Polyline.Leeway leeway = line.leeway(first, last);
    double earliest = leeway.earliest();
    double latest = leeway.latest();
    double reach = LARGEST_MOVE * line.corridor.tolerance;
    for (int bend = first; bend <= last; bend++) {
      earliest = Math.max(earliest, fitted.seconds[bend] - reach - line.seconds[bend]);
      latest = Math.min(latest, fitted.seconds[bend] + reach - line.seconds[bend]);
    }
    if (earliest > latest) {
      System.arraycopy(before, 0, line.seconds, first, before.length);
      microseconds[segment] = 0;
      return false;
    }
    double move = Math.max(earliest, Math.min(latest, leeway.best()));
    for (int bend = first; bend <= last; bend++) {
      line.seconds[bend] += move;
    }
    return true;
  }
}
