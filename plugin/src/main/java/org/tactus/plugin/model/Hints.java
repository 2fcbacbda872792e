package org.tactus.plugin.model;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.BarNames;
import org.tactus.alignment.TimePoint;
import org.tactus.alignment.TimingMode;
import org.tactus.common.TactusException;
import org.tactus.score.Score;

/**
 * What the user has told the aligner. Immutable.
 *
 * @param order the bars as played, such as "1-24, 1-60"; empty to have them found
 * @param bars the only bars that the take holds, such as "33-64"; empty for any
 * @param maxShiftSeconds 0 for no limit
 * @param pins on the timeline, sorted by time
 * @param everyPart whether the user has ticked every part, so that none may be found absent
 * @param transposition the semitones that the take lies above the score; empty to have them found
 */
public record Hints(
    String method,
    String preset,
    String order,
    String bars,
    double maxShiftSeconds,
    Set<Integer> mutedParts,
    List<TimePoint> pins,
    boolean force,
    TimingMode timing,
    OptionalInt transposition,
    boolean everyPart) {
  public static final Hints NONE =
      new Hints(
          AlignOptions.DEFAULT.method(),
          AlignOptions.DEFAULT.preset(),
          "",
          "",
          0,
          Set.of(),
          List.of(),
          false,
          TimingMode.AUTO,
          OptionalInt.empty(),
          false);

  static final int FARTHEST_SEMITONES = 24;
  private static final Pattern SEMITONES = Pattern.compile("([+-]?\\d{1,3})\\s*(st|semitones?)?");

  public Hints {
    mutedParts = Set.copyOf(mutedParts);
    pins = pins.stream().sorted(Comparator.comparingDouble(TimePoint::seconds)).toList();
  }

  public Hints withMethod(String name) {
    return new Hints(
        name,
        preset,
        order,
        bars,
        maxShiftSeconds,
        mutedParts,
        pins,
        force,
        timing,
        transposition,
        everyPart);
  }

  public Hints withPreset(String name) {
    return new Hints(
        method,
        name,
        order,
        bars,
        maxShiftSeconds,
        mutedParts,
        pins,
        force,
        timing,
        transposition,
        everyPart);
  }

  public Hints withOrder(String text) {
    return new Hints(
        method,
        preset,
        text.strip(),
        bars,
        maxShiftSeconds,
        mutedParts,
        pins,
        force,
        timing,
        transposition,
        everyPart);
  }

  public Hints withBars(String text) {
    return new Hints(
        method,
        preset,
        order,
        text.strip(),
        maxShiftSeconds,
        mutedParts,
        pins,
        force,
        timing,
        transposition,
        everyPart);
  }

  public Hints withMaxShiftSeconds(double seconds) {
    return new Hints(
        method,
        preset,
        order,
        bars,
        seconds,
        mutedParts,
        pins,
        force,
        timing,
        transposition,
        everyPart);
  }

  public Hints withPartMuted(int part, boolean muted) {
    Set<Integer> parts = new HashSet<>(mutedParts);
    parts.remove(part);
    if (muted) {
      parts.add(part);
    }
    return withMutedParts(parts).withEveryPart(parts.isEmpty());
  }

  private Hints withEveryPart(boolean ticked) {
    return new Hints(
        method,
        preset,
        order,
        bars,
        maxShiftSeconds,
        mutedParts,
        pins,
        force,
        timing,
        transposition,
        ticked);
  }

  /** Whether the ticks are the user's. */
  public boolean namesParts() {
    return everyPart || !mutedParts.isEmpty();
  }

  public Hints withMutedParts(Set<Integer> parts) {
    return new Hints(
        method,
        preset,
        order,
        bars,
        maxShiftSeconds,
        parts,
        pins,
        force,
        timing,
        transposition,
        everyPart);
  }

  public Hints withTiming(TimingMode mode) {
    return new Hints(
        method,
        preset,
        order,
        bars,
        maxShiftSeconds,
        mutedParts,
        pins,
        force,
        mode,
        transposition,
        everyPart);
  }

  public Hints withTransposition(OptionalInt semitones) {
    return new Hints(
        method,
        preset,
        order,
        bars,
        maxShiftSeconds,
        mutedParts,
        pins,
        force,
        timing,
        semitones,
        everyPart);
  }

  /**
   * Takes a transposition as people type it: "-2", "+3 semitones", or "auto" or nothing.
   *
   * @throws TactusException if the text is none
   */
  public Hints withTransposition(String text) {
    String typed = text.strip().replace('−', '-').toLowerCase(Locale.ROOT);
    if (typed.isEmpty() || typed.equals("auto")) {
      return withTransposition(OptionalInt.empty());
    }
    Matcher number = SEMITONES.matcher(typed);
    if (!number.matches() || Math.abs(Integer.parseInt(number.group(1))) > FARTHEST_SEMITONES) {
      throw new TactusException(
          "Cannot transpose by \"%s\". Type the semitones that the take lies above the score, from -%d to %<d, or nothing."
              .formatted(text.strip(), FARTHEST_SEMITONES));
    }
    return withTransposition(OptionalInt.of(Integer.parseInt(number.group(1))));
  }

  public Hints withPins(List<TimePoint> points) {
    return new Hints(
        method,
        preset,
        order,
        bars,
        maxShiftSeconds,
        mutedParts,
        points,
        force,
        timing,
        transposition,
        everyPart);
  }

  public Hints withForce(boolean anyway) {
    return new Hints(
        method,
        preset,
        order,
        bars,
        maxShiftSeconds,
        mutedParts,
        pins,
        anyway,
        timing,
        transposition,
        everyPart);
  }

  /** Keeps only what does not depend on the score. */
  Hints forAnotherScore() {
    return NONE.withMethod(method).withPreset(preset).withTiming(timing);
  }

  /** Keeps only what does not depend on the take. */
  Hints forAnotherTake() {
    return withPins(List.of()).withOrder("").withBars("").withForce(false).withEveryPart(false);
  }

  Hints withPinsMovedBy(double seconds) {
    return withPins(pinsInTake(-seconds));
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
            .withAllParts(everyPart)
            .withTiming(timing)
            .withForce(force);
    if (transposition.isPresent()) {
      options = options.withTranspositionSemitones(transposition.getAsInt());
    }
    if (!order.isEmpty()) {
      options = options.withOrder(BarNames.parse(score, order));
    }
    if (!bars.isEmpty()) {
      options = options.withBars(BarNames.range(score, bars));
    }
    return maxShiftSeconds > 0 ? options.withMaxShiftSeconds(maxShiftSeconds) : options;
  }
}
