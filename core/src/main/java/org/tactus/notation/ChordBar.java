package org.tactus.notation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.tactus.score.Bar;
import org.tactus.score.ChordSymbol;
import org.tactus.score.Lyric;
import org.tactus.score.Marker;
import org.tactus.score.Markings;
import org.tactus.score.Part;
import org.tactus.score.Score;

/**
 * One bar of a chart, as it is shown. Each text is empty where there is none.
 *
 * @param section the name of the section that starts here
 * @param chords those that sound in the bar; one that is held over starts before it
 * @param jump where the chart goes on, other than to the next bar, in words
 */
public record ChordBar(
    Bar bar, String section, List<ChordSymbol> chords, String words, String jump) {
  public ChordBar {
    chords = List.copyOf(chords);
  }

  /** Whether a score is chords alone: typed, or heard in a take. */
  public static boolean isChart(Score score) {
    return !score.markings().chords().isEmpty()
        && score.parts().stream().allMatch(Part::chordSymbols);
  }

  /** Each written bar; none unless the score {@link #isChart is a chart}. */
  public static List<ChordBar> listOf(Score score) {
    if (!isChart(score)) {
      return List.of();
    }
    Markings markings = score.markings();
    Map<Bar, List<ChordSymbol>> chords = byBar(score, markings.chords(), ChordSymbol::quarters);
    Map<Bar, List<Lyric>> lyrics = byBar(score, markings.lyrics(), Lyric::quarters);
    Map<Bar, List<Marker>> markers = byBar(score, markings.markers(), Marker::quarters);
    Map<Integer, Set<String>> jumps = jumpsInWords(score.defaultOrder());
    List<ChordBar> bars = new ArrayList<>();
    ChordSymbol held = null;
    for (Bar bar : score.bars()) {
      List<ChordSymbol> sounding = new ArrayList<>(chords.getOrDefault(bar, List.of()));
      if (held != null
          && (sounding.isEmpty()
              || sounding.get(0).quarters() > bar.startQuarters() + Score.EPSILON_QUARTERS)) {
        sounding.add(0, held);
      }
      held = sounding.isEmpty() ? null : sounding.get(sounding.size() - 1);
      List<String> names = markers.getOrDefault(bar, List.of()).stream().map(Marker::text).toList();
      List<String> sung = lyrics.getOrDefault(bar, List.of()).stream().map(Lyric::text).toList();
      bars.add(
          new ChordBar(
              bar,
              String.join(", ", names),
              sounding,
              String.join("", sung).strip(),
              String.join(", ", jumps.getOrDefault(bar.number(), Set.of()))));
    }
    return List.copyOf(bars);
  }

  /** How far through the bar a chord starts, from 0 to 1; less than 0 if it is held over. */
  public double shareBefore(ChordSymbol chord) {
    return (chord.quarters() - bar.startQuarters()) / bar.lengthQuarters();
  }

  /** By the bar that they leave. A chart's other jumps are only what a band might do. */
  private static Map<Integer, Set<String>> jumpsInWords(List<Integer> order) {
    Map<Integer, Set<String>> jumps = new HashMap<>();
    for (int i = 1; i < order.size(); i++) {
      int from = order.get(i - 1);
      int to = order.get(i);
      if (to != from + 1) {
        jumps
            .computeIfAbsent(from, bar -> new TreeSet<>())
            .add((to <= from ? "back to " : "on to ") + to);
      }
    }
    return jumps;
  }

  private static <T> Map<Bar, List<T>> byBar(
      Score score, List<T> items, ToDoubleFunction<T> quarters) {
    return items.stream()
        .collect(Collectors.groupingBy(item -> score.barAt(quarters.applyAsDouble(item))));
  }
}
