package org.tactus.plugin.model;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.BarNames;
import org.tactus.alignment.TimePoint;
import org.tactus.score.Score;

/**
 * What the user has told the aligner. Immutable.
 *
 * @param order the bars as played, such as "1-24, 1-60"; empty to have them found
 * @param bars the only bars that the take holds, such as "33-64"; empty for any
 * @param maxShiftSeconds 0 for no limit
 * @param pins on the timeline, sorted by time
 */
public record Hints(
    String method,
    String preset,
    String order,
    String bars,
    double maxShiftSeconds,
    Set<Integer> mutedParts,
    List<TimePoint> pins,
    boolean force) {
  public static final Hints NONE =
      new Hints(
          AlignOptions.DEFAULT.method(),
          AlignOptions.DEFAULT.preset(),
          "",
          "",
          0,
          Set.of(),
          List.of(),
          false);

  public Hints {
    mutedParts = Set.copyOf(mutedParts);
    pins = pins.stream().sorted(Comparator.comparingDouble(TimePoint::seconds)).toList();
  }

  public Hints withMethod(String name) {
    return new Hints(name, preset, order, bars, maxShiftSeconds, mutedParts, pins, force);
  }

  public Hints withPreset(String name) {
    return new Hints(method, name, order, bars, maxShiftSeconds, mutedParts, pins, force);
  }

  public Hints withOrder(String text) {
    return new Hints(method, preset, text.strip(), bars, maxShiftSeconds, mutedParts, pins, force);
  }

  public Hints withBars(String text) {
    return new Hints(method, preset, order, text.strip(), maxShiftSeconds, mutedParts, pins, force);
  }

  public Hints withMaxShiftSeconds(double seconds) {
    return new Hints(method, preset, order, bars, seconds, mutedParts, pins, force);
  }

  public Hints withPartMuted(int part, boolean muted) {
    Set<Integer> parts = new HashSet<>(mutedParts);
    parts.remove(part);
    if (muted) {
      parts.add(part);
    }
    return new Hints(method, preset, order, bars, maxShiftSeconds, parts, pins, force);
  }

  public Hints withPins(List<TimePoint> points) {
    return new Hints(method, preset, order, bars, maxShiftSeconds, mutedParts, points, force);
  }

  public Hints withForce(boolean anyway) {
    return new Hints(method, preset, order, bars, maxShiftSeconds, mutedParts, pins, anyway);
  }

  /** Keeps only what does not depend on the score. */
  Hints forAnotherScore() {
    return NONE.withMethod(method).withPreset(preset);
  }

  /** The pins in the seconds of a take that starts at a time of the timeline. */
  List<TimePoint> pinsInTake(double startSeconds) {
    return pins.stream()
        .map(pin -> new TimePoint(pin.quarters(), pin.seconds() - startSeconds))
        .toList();
  }

  /**
   * The hints as the aligner takes them.
   *
   * @throws TactusException if the bars that the user typed are not in the score
   */
  AlignOptions options(Score score, double startSeconds) {
    AlignOptions options =
        AlignOptions.DEFAULT
            .withMethod(method)
            .withPreset(preset)
            .withMutedParts(mutedParts)
            .withPins(pinsInTake(startSeconds))
            .withForce(force);
    if (!order.isEmpty()) {
      options = options.withOrder(BarNames.parse(score, order));
    }
    if (!bars.isEmpty()) {
      options = options.withBars(BarNames.range(score, bars));
    }
    return maxShiftSeconds > 0 ? options.withMaxShiftSeconds(maxShiftSeconds) : options;
  }
}
