package org.tactus.plugin.model;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** Gathers taps while the take plays, and passes them on when the hand stops. For one thread. */
public final class Tapping {
  /** A key that is held down repeats faster than this, and no beat does. */
  private static final double SHORTEST_BEAT_SECONDS = 0.15;

  /** The hand has stopped when it lets this many beats go by. */
  private static final double RESTING_BEATS = 2.5;

  private final List<Double> taps = new ArrayList<>();
  private final Consumer<List<Double>> finished;

  Tapping(Consumer<List<Double>> finished) {
    this.finished = finished;
  }

  /** The taps so far, on the timeline. */
  public List<Double> taps() {
    return List.copyOf(taps);
  }

  void tap(double seconds) {
    heard(OptionalDouble.of(seconds));
    if (taps.isEmpty() || seconds - last(1) >= SHORTEST_BEAT_SECONDS) {
      taps.add(seconds);
    }
  }

  /** Call it often with the time that is being heard. Silence or a jump also ends the taps. */
  public void heard(OptionalDouble now) {
    if (taps.isEmpty()) {
      return;
    }
    double patience =
        taps.size() == 1 ? Corrections.LONGEST_BEAT_SECONDS : RESTING_BEATS * (last(1) - last(2));
    double since = now.orElse(Double.MAX_VALUE) - last(1);
    if (since > patience || since < -SHORTEST_BEAT_SECONDS) {
      List<Double> row = taps();
      taps.clear();
      finished.accept(row);
    }
  }

  public void cancel() {
    taps.clear();
  }

  private double last(int back) {
    return taps.get(taps.size() - back);
  }
}
