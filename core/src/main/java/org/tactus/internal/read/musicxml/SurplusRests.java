package org.tactus.internal.read.musicxml;

import static org.tactus.internal.read.musicxml.WrittenBar.ROUNDING_QUARTERS;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/** Takes out rests that make one voice longer than the bar that the others agree on. */
final class SurplusRests {
  private static final double WHOLE_REST_QUARTERS = 4;

  private SurplusRests() {}

  /** Rests at the end of a voice, which move no note. */
  static void trimEnds(WrittenBar bar, boolean first) {
    Collection<List<WrittenNote>> voices = bar.voices();
    double played =
        voices.stream()
            .filter(voice -> !isTacet(voice))
            .mapToDouble(SurplusRests::end)
            .max()
            .orElse(0);
    double full = bar.metre == null ? played : bar.metre.barQuarters();
    boolean pickup = (first || bar.implicit) && played > 0 && played < full;
    double length = pickup ? played : full;
    if (bar.metre == null || bar.contentQuarters < length + ROUNDING_QUARTERS) {
      return;
    }
    boolean wholeRests =
        voices.stream().allMatch(voice -> voice.size() == 1 && end(voice) == WHOLE_REST_QUARTERS);
    if ((pickup || wholeRests || someVoiceFills(bar, voices))
        && bar.notes.stream()
            .allMatch(note -> note.rest || note.endQuarters() < length + ROUNDING_QUARTERS)) {
      bar.notes.removeIf(note -> note.rest && note.offsetQuarters > length - ROUNDING_QUARTERS);
      for (WrittenNote note : bar.notes) {
        if (note.rest) {
          note.lengthQuarters = Math.min(note.lengthQuarters, length - note.offsetQuarters);
        }
      }
      bar.contentQuarters = length;
    }
  }

  /** Rests that push notes over the bar line: hidden ones go first, then the last. */
  static void closeUp(WrittenBar bar) {
    if (bar.metre == null
        || bar.implicit
        || bar.contentQuarters < bar.metre.barQuarters() + ROUNDING_QUARTERS) {
      return;
    }
    double full = bar.metre.barQuarters();
    Collection<List<WrittenNote>> voices = bar.voices();
    List<List<WrittenNote>> overfull =
        voices.stream().filter(voice -> end(voice) > full + ROUNDING_QUARTERS).toList();
    long agreeing =
        voices.stream().filter(voice -> !isTacet(voice) && bar.fills(end(voice))).count();
    if (agreeing < overfull.size()
        || overfull.stream()
            .anyMatch(voice -> restQuarters(voice) < end(voice) - full - ROUNDING_QUARTERS)) {
      return;
    }
    for (List<WrittenNote> voice : overfull) {
      double surplus = end(voice) - full;
      List<WrittenNote> rests =
          voice.stream()
              .filter(note -> note.rest)
              .sorted(
                  Comparator.comparing((WrittenNote rest) -> !rest.hidden)
                      .thenComparingDouble(rest -> -rest.offsetQuarters))
              .toList();
      for (int i = 0; i < rests.size() && surplus > ROUNDING_QUARTERS; i++) {
        WrittenNote rest = rests.get(i);
        double cut = Math.min(surplus, rest.lengthQuarters);
        double from = rest.endQuarters() - ROUNDING_QUARTERS;
        voice.stream()
            .filter(note -> note.offsetQuarters > from)
            .forEach(note -> note.offsetQuarters -= cut);
        rest.lengthQuarters -= cut;
        surplus -= cut;
      }
    }
    bar.contentQuarters = full;
  }

  private static boolean someVoiceFills(WrittenBar bar, Collection<List<WrittenNote>> voices) {
    return (bar.restQuarters > 0 && bar.fills(bar.restQuarters))
        || voices.stream().anyMatch(voice -> bar.fills(end(voice)));
  }

  private static boolean isTacet(List<WrittenNote> voice) {
    return voice.stream().allMatch(note -> note.rest);
  }

  private static double restQuarters(List<WrittenNote> voice) {
    return voice.stream().filter(note -> note.rest).mapToDouble(rest -> rest.lengthQuarters).sum();
  }

  private static double end(List<WrittenNote> voice) {
    return voice.stream().mapToDouble(WrittenNote::endQuarters).max().orElse(0);
  }
}
