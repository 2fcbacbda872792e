package org.tactus.plugin.notation;

import static java.util.stream.Collectors.groupingBy;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedBar;
import org.tactus.notation.MarkedNote;
import org.tactus.score.Score;

/** What a take says of the written bars and notes, each of which it may play several times. */
final class Performance {
  static final Performance NONE = new Performance(null);

  /** The passage of a time that is not in the score. */
  static final int NO_PASSAGE = -1;

  private final List<Passage> passages;
  private final Map<Integer, List<PlayedBar>> playings;
  private final Map<Integer, List<MarkedNote>> marks;

  Performance(@Nullable Alignment alignment) {
    passages = alignment == null ? List.of() : alignment.passages();
    playings =
        alignment == null
            ? Map.of()
            : PlayedBar.listOf(alignment).stream().collect(groupingBy(PlayedBar::bar));
    marks =
        alignment == null
            ? Map.of()
            : MarkedNote.listOf(alignment).stream().collect(groupingBy(m -> m.played().note()));
  }

  /** Where one passage ends and the next starts, it is the next. */
  int passageAt(double seconds) {
    for (int i = passages.size() - 1; i >= 0; i--) {
      if (seconds >= passages.get(i).start().seconds()) {
        return seconds <= passages.get(i).end().seconds() ? i : NO_PASSAGE;
      }
    }
    return NO_PASSAGE;
  }

  double quartersAt(int passage, double seconds) {
    Passage played = passages.get(passage);
    return Math.min(
        played.quartersAt(seconds), played.end().quarters() - 2 * Score.EPSILON_QUARTERS);
  }

  /**
   * The start of a bar in the passage that plays at a time, or else in the playing nearest to it.
   */
  OptionalDouble secondsOfBar(int bar, double nearSeconds) {
    int passage = passageAt(nearSeconds);
    return playings.getOrDefault(bar, List.of()).stream()
        .sorted(
            Comparator.comparing((PlayedBar played) -> played.passage() != passage)
                .thenComparingDouble(played -> Math.abs(played.startSeconds() - nearSeconds)))
        .mapToDouble(PlayedBar::startSeconds)
        .findFirst();
  }

  /** Without a take, no bar is left out. */
  boolean leavesOut(int bar) {
    return !passages.isEmpty() && !playings.containsKey(bar);
  }

  boolean doubts(int bar) {
    return playings.getOrDefault(bar, List.of()).stream().anyMatch(PlayedBar::doubtful);
  }

  /** Of all the playings of a written note. */
  List<MarkedNote> marks(int note) {
    return marks.getOrDefault(note, List.of());
  }
}
