package org.tactus.plugin.model;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.BarNames;
import org.tactus.alignment.BarRange;
import org.tactus.alignment.TimePoint;
import org.tactus.common.TactusException;
import org.tactus.plugin.take.TakeSource;
import org.tactus.score.Score;

/**
 * What the editor does to a project's hints. Those are the aligner's own options, except that their
 * pins lie on the timeline. Typed text that cannot be read gets a {@link TactusException}.
 */
public final class HintEdits {
  /** Two octaves: a larger number is more likely a slip of the hand. */
  static final int FARTHEST_SEMITONES = 24;

  private static final Pattern SEMITONES = Pattern.compile("([+-]?\\d{1,3})\\s*(st|semitones?)?");

  private HintEdits() {}

  /** Takes the bars as played, such as "1-24, 1-60", or nothing to have them found. */
  public static AlignOptions withOrder(AlignOptions hints, Score score, String text) {
    return hints.withOrder(text.isBlank() ? List.of() : BarNames.parse(score, text.strip()));
  }

  public static String orderText(AlignOptions hints) {
    return hints.order().stream().map(BarRange::toString).collect(Collectors.joining(", "));
  }

  /** Takes the only bars that the take holds, such as "33-64", or nothing for any. */
  public static AlignOptions withBars(AlignOptions hints, Score score, String text) {
    return hints.withBars(text.isBlank() ? null : BarNames.range(score, text.strip()));
  }

  public static String barsText(AlignOptions hints) {
    return hints.bars().map(BarRange::toString).orElse("");
  }

  /** Takes a largest shift, with 0 for no limit. */
  public static AlignOptions withMaxShift(AlignOptions hints, double seconds) {
    return hints.withMaxShiftSeconds(seconds > 0 ? seconds : Double.POSITIVE_INFINITY);
  }

  /** Takes a transposition as people type it: "-2", "+3 semitones", or "auto" or nothing. */
  public static AlignOptions withTransposition(AlignOptions hints, String text) {
    String typed = text.strip().replace('−', '-').toLowerCase(Locale.ROOT);
    if (typed.isEmpty() || typed.equals("auto")) {
      return hints.withTranspositionSemitones(null);
    }
    Matcher number = SEMITONES.matcher(typed);
    if (!number.matches() || Math.abs(Integer.parseInt(number.group(1))) > FARTHEST_SEMITONES) {
      throw new TactusException(
          "Cannot transpose by \"%s\". Type the semitones that the take lies above the score, from -%d to %<d, or nothing."
              .formatted(text.strip(), FARTHEST_SEMITONES));
    }
    return hints.withTranspositionSemitones(Integer.parseInt(number.group(1)));
  }

  /** Names the parts that were not played. Even if that is none, no parts are searched. */
  static AlignOptions withAbsentParts(AlignOptions hints, Set<Integer> parts) {
    return hints.withMutedParts(parts).withAllParts(parts.isEmpty());
  }

  /** Keeps only what does not depend on the score. */
  static AlignOptions forAnotherScore(AlignOptions hints) {
    return AlignOptions.DEFAULT
        .withMethod(hints.method())
        .withPreset(hints.preset())
        .withTiming(hints.timing());
  }

  /** Keeps only what does not depend on the take. */
  static AlignOptions forAnotherTake(AlignOptions hints) {
    return hints
        .withPins(List.of())
        .withOrder(List.of())
        .withBars(null)
        .withForce(false)
        .withAllParts(false);
  }

  static AlignOptions withPinsMovedBy(AlignOptions hints, double seconds) {
    return hints.withPins(
        hints.pins().stream()
            .map(pin -> new TimePoint(pin.quarters(), pin.seconds() + seconds))
            .toList());
  }

  /** The hints as the aligner takes them: with the pins in the take's own seconds. */
  static AlignOptions inTake(AlignOptions hints, TakeSource take) {
    return withPinsMovedBy(hints, -take.startSeconds());
  }
}
