package org.tactus.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.GridHints;
import org.tactus.common.TactusException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that mend the beats and bars, with a score or with none. */
final class HintChoices {

  @Option(names = "--bpm", paramLabel = "N", description = "The tempo is roughly N beats a minute.")
  @Nullable Double bpm;

  @Option(names = "--half-tempo", description = "Count half as fast as Tactus would.")
  boolean half;

  @Option(names = "--double-tempo", description = "Count twice as fast as Tactus would.")
  boolean twice;

  @Mixin BarHints bars = new BarHints();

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
    return !bars.downbeats.isEmpty() || !beats.isEmpty();
  }

  /** The hints that need no first result, refused now if they are wrong whatever the take. */
  GridHints hints() {
    if ((half ? 1 : 0) + (twice ? 1 : 0) + (bpm == null ? 0 : 1) > 1) {
      throw new TactusException("Give only one of --bpm, --half-tempo and --double-tempo.");
    }
    return marked(bars.withMetre(GridHints.NONE.withBeatsPerMinute(bpm)));
  }

  private GridHints marked(GridHints hints) {
    return bars.withDownbeats(hints).withBeats(beats.stream().map(BarHints::seconds).toList());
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
}
