package org.tactus.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.GridHints;
import org.tactus.common.TactusException;
import org.tactus.score.Metre;
import picocli.CommandLine.Option;

/** The options that mend the beats and bars, with a score or with none. */
final class HintChoices {
  private static final Pattern METRE = Pattern.compile("([1-9]\\d?)(?:/([1-9]\\d?))?");
  private static final Pattern TIME = Pattern.compile("(?:(\\d{1,4}):)?(\\d+\\.?\\d*|\\.\\d+)");

  @Option(names = "--bpm", paramLabel = "N", description = "The tempo is roughly N beats a minute.")
  @Nullable Double bpm;

  @Option(names = "--half-tempo", description = "Count half as fast as Tactus would.")
  boolean half;

  @Option(names = "--double-tempo", description = "Count twice as fast as Tactus would.")
  boolean twice;

  @Option(
      names = {"--metre", "--meter"},
      paramLabel = "M",
      description = "The metre, such as 3/4 or 6/8.")
  @Nullable String metre;

  @Option(
      names = "--downbeat",
      paramLabel = "SECONDS",
      description = "A bar starts at about this time, such as 67.3 or 1:07.3. May be repeated.")
  List<String> downbeats = new ArrayList<>();

  @Option(
      names = "--beat",
      paramLabel = "SECONDS",
      description =
          "A beat falls at exactly this time. May be repeated; four in a row count as taps.")
  List<String> beats = new ArrayList<>();

  @Option(
      names = "--shift-half-beat",
      description = "Move the beats onto what Tactus takes for off-beats.")
  boolean shift;

  boolean hasTimes() {
    return !downbeats.isEmpty() || !beats.isEmpty();
  }

  /** The hints that need no first result, refused now if they are wrong whatever the take. */
  GridHints hints() {
    if ((half ? 1 : 0) + (twice ? 1 : 0) + (bpm == null ? 0 : 1) > 1) {
      throw new TactusException("Give only one of --bpm, --half-tempo and --double-tempo.");
    }
    return marked(
        GridHints.NONE.withBeatsPerMinute(bpm).withMetre(metre == null ? null : metre(metre)));
  }

  private GridHints marked(GridHints hints) {
    GridHints marked = hints;
    for (String time : downbeats) {
      marked = marked.withDownbeat(seconds(time));
    }
    return marked.withBeats(beats.stream().map(HintChoices::seconds).toList());
  }

  /** A search that goes on to the corrections which are relative to its own result. */
  Listening.Search mending(Listening.Search search) {
    return (take, options, progress) -> {
      Alignment result = search.in(take, options, progress);
      GridHints hints = options.hints();
      if (half || twice) {
        hints = marked(hints.withTempoScaled(result, half ? 0.5 : 2));
        result = search.in(take, options.withHints(hints), progress.slice(1, 1));
      }
      if (shift) {
        hints = marked(hints.withHalfBeatShift(result));
        result = search.in(take, options.withHints(hints), progress.slice(1, 1));
      }
      return result;
    };
  }

  private static Metre metre(String text) {
    Matcher parts = METRE.matcher(text.strip());
    if (!parts.matches()) {
      throw new TactusException("Cannot read \"" + text + "\" as a metre. Write it as 3/4 or 6/8.");
    }
    return new Metre(
        Integer.parseInt(parts.group(1)),
        parts.group(2) == null ? 4 : Integer.parseInt(parts.group(2)));
  }

  private static double seconds(String text) {
    Matcher parts = TIME.matcher(text.strip());
    if (!parts.matches()) {
      throw new TactusException(
          "Cannot read \""
              + text
              + "\" as a time in the take. Write one at a time, as 67.3 or 1:07.3.");
    }
    return (parts.group(1) == null ? 0 : 60 * Integer.parseInt(parts.group(1)))
        + Double.parseDouble(parts.group(2));
  }
}
