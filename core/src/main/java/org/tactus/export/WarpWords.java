package org.tactus.export;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.tactus.alignment.Alignment;
import org.tactus.common.TactusException;
import org.tactus.internal.support.text.Decimals;
import org.tactus.warp.Remark;
import org.tactus.warp.WarpPlan;

/** A warp in the words that the command and the editor both use. */
public final class WarpWords {
  /** About one line of a terminal. */
  private static final int MOST_SPANS_SHOWN = 6;

  private WarpWords() {}

  /**
   * Reads a tempo as people type it: 120, 97.5 or 97,5. It is empty for "auto" or nothing.
   *
   * @throws TactusException for anything else
   */
  public static OptionalDouble tempo(String typed) {
    String text = typed.strip().replace(',', '.');
    if (text.isEmpty() || text.equalsIgnoreCase("auto")) {
      return OptionalDouble.empty();
    }
    double bpm = text.matches("\\d+\\.?\\d*") ? Double.parseDouble(text) : 0;
    if (!(bpm >= 10 && bpm <= 1000)) {
      throw new TactusException(
          "The tempo must be auto, or from 10 to 1000 BPM, such as 120 or 97.5.");
    }
    return OptionalDouble.of(bpm);
  }

  /** Such as "From 118.6 BPM on average to 120 BPM, by the score's beats." */
  public static String way(WarpPlan plan) {
    Alignment alignment = plan.alignment().orElse(null);
    if (alignment == null || plan.bpm().isEmpty()) {
      return "To the guide's timing, by " + (alignment == null ? "sound alone." : "the score.");
    }
    return "From %s BPM on average to %s BPM, by the %s beats."
        .formatted(
            Decimals.of(WarpPlan.playedBpm(alignment), 1),
            Decimals.of(plan.bpm().getAsDouble(), 3),
            alignment.fromTakeAlone() ? "take's own" : "score's");
  }

  /** A sentence for each kind of remark that the plan has, with its times in the take. */
  public static List<String> remarks(WarpPlan plan) {
    List<Remark> remarks = plan.remarks();
    List<String> lines = new ArrayList<>();
    for (Remark.Kind kind : Remark.Kind.values()) {
      List<String> spans =
          remarks.stream().filter(remark -> remark.kind() == kind).map(WarpWords::span).toList();
      int shown = Math.min(spans.size(), MOST_SPANS_SHOWN);
      if (shown > 0) {
        String more = shown < spans.size() ? " and " + (spans.size() - shown) + " more" : "";
        lines.add(heading(kind) + ": " + String.join(", ", spans.subList(0, shown)) + more + ".");
      }
    }
    return List.copyOf(lines);
  }

  private static String heading(Remark.Kind kind) {
    return switch (kind) {
      case UNMATCHED -> "No counterpart, so left unstretched";
      case LEFT_OUT -> "No counterpart and no room, so left out";
      case SILENCE_ADDED -> "The guide has more, so silence is put in at";
      case AUDIBLE -> "Stretched by more than a quarter, which is likely to be heard";
      case DOUBTFUL -> "The beats are in doubt";
    };
  }

  private static String span(Remark remark) {
    String from = Words.clock(remark.fromSeconds());
    String to = Words.clock(remark.toSeconds());
    return from.equals(to) ? from : from + "-" + to;
  }
}
