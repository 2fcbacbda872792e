package org.tactus.internal.facade;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.tactus.common.TactusException;
import org.tactus.internal.read.chart.ChartReader;
import org.tactus.internal.read.chart.LineReading;
import org.tactus.internal.read.chart.Songbook;
import org.tactus.internal.read.chart.Unmeasured;
import org.tactus.internal.support.text.Limits;
import org.tactus.score.Bar;
import org.tactus.score.Metre;
import org.tactus.score.Score;

/**
 * How a chart is read, for the user to check.
 *
 * @param lines all that are not blank, as far as the reading got
 * @param score empty if the chart is refused
 * @param fault why it is, or empty
 */
public record ChartPreview(List<Line> lines, Optional<Score> score, String fault) {
  /**
   * What was made of a line.
   *
   * @param unclear whether it is refused, or skipped though it may bear on the form
   */
  public record Line(int number, boolean read, boolean unclear, String meaning) {}

  /** A song of a playlist or songbook, with its chart as text. */
  public record Entry(String title, String chart) {}

  /** The largest playlist or songbook. */
  public static final int MOST_BYTES = Limits.TEXT_BYTES;

  private static final String NAME = "The chart";
  private static final int BARS_A_LINE = 4;
  private static final int MOST_BARS_SHOWN = 2000;

  public static ChartPreview of(String text) {
    ChartReader.Reading reading = ChartReader.explain(NAME, text);
    List<Line> lines =
        reading.lines().stream()
            .map(
                line ->
                    new Line(
                        line.number(),
                        line.use() == LineReading.Use.READ,
                        line.use().compareTo(LineReading.Use.READ) > 0,
                        line.meaning()))
            .toList();
    return new ChartPreview(
        lines,
        Optional.ofNullable(reading.score()),
        reading.fault() == null ? "" : String.valueOf(reading.fault().getMessage()));
  }

  /** The songs of an iReal Pro link or a songbook; none for a chart as it stands. */
  public static List<Entry> songs(String text) {
    try {
      return Songbook.songs(NAME, text).stream()
          .map(song -> new Entry(song.title(), song.chart()))
          .toList();
    } catch (TactusException e) {
      return List.of(); // the preview has the fault
    }
  }

  /** Whether some chords get their lengths from the take. */
  public boolean isSheet() {
    return score.filter(Unmeasured::isSheet).isPresent();
  }

  /** The stretches in playing order, such as "Verse 1-8". */
  public List<String> form() {
    Map<Double, String> names = names();
    return stretches().stream().map(stretch -> title(stretch, names)).toList();
  }

  /** The bars in playing order as text, under the name of each stretch. */
  public String bars() {
    NavigableMap<Double, String> chords = new TreeMap<>();
    score.ifPresent(
        read ->
            read.markings().chords().forEach(chord -> chords.put(chord.quarters(), chord.text())));
    StringBuilder text = new StringBuilder();
    Map<Double, String> names = names();
    Metre metre = Metre.COMMON_TIME;
    int shown = 0;
    for (List<Bar> stretch : stretches()) {
      text.append(text.isEmpty() ? "" : "\n").append(title(stretch, names)).append('\n');
      for (int index = 0; index < stretch.size(); index++) {
        Bar bar = stretch.get(index);
        boolean measured = !Unmeasured.isChord(bar);
        text.append(measured ? "| " : " ");
        text.append(
            bar.metre().equals(metre)
                ? ""
                : bar.metre().numerator() + "/" + bar.metre().denominator() + " ");
        text.append(cells(bar, chords)).append(' ');
        text.append(
            index % BARS_A_LINE == BARS_A_LINE - 1 || index == stretch.size() - 1
                ? measured ? "|\n" : "\n"
                : "");
        metre = bar.metre();
        if (++shown == MOST_BARS_SHOWN) {
          return text + "…";
        }
      }
    }
    return text.toString();
  }

  /** A bar's chords, with a stroke for each beat that starts none if there are several. */
  private static String cells(Bar bar, NavigableMap<Double, String> chords) {
    NavigableMap<Double, String> cells =
        new TreeMap<>(chords.subMap(bar.startQuarters(), bar.endQuarters()));
    boolean whole = cells.size() == 1 && cells.containsKey(bar.startQuarters());
    for (int beat = 0; beat < bar.metre().beats() && !whole; beat++) {
      cells.putIfAbsent(bar.startQuarters() + bar.metre().quartersAt(beat), "/");
    }
    return String.join(" ", cells.values());
  }

  private List<List<Bar>> stretches() {
    List<List<Bar>> stretches = new ArrayList<>();
    Map<Double, String> names = names();
    int last = -1;
    for (Bar bar :
        score.stream().flatMap(read -> read.defaultOrder().stream().map(read::bar)).toList()) {
      if (bar.number() != last + 1 || names.containsKey(bar.startQuarters())) {
        stretches.add(new ArrayList<>());
      }
      stretches.get(stretches.size() - 1).add(bar);
      last = bar.number();
    }
    return stretches;
  }

  private static String title(List<Bar> stretch, Map<Double, String> names) {
    String name = names.getOrDefault(stretch.get(0).startQuarters(), "");
    int first = stretch.get(0).number();
    int last = first + stretch.size() - 1;
    String numbers =
        stretch.stream().anyMatch(Unmeasured::isChord)
            ? "(" + stretch.size() + " chords)"
            : first == last ? "" + first : first + "-" + last;
    return (name + " " + numbers).strip();
  }

  private Map<Double, String> names() {
    Map<Double, String> names = new HashMap<>();
    score.ifPresent(
        read ->
            read.markings()
                .markers()
                .forEach(marker -> names.put(marker.quarters(), marker.text())));
    return names;
  }
}
