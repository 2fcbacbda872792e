package org.tactus.export;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.PlayedBar;
import org.tactus.alignment.Series;
import org.tactus.alignment.TakeFacts;
import org.tactus.internal.support.text.Decimals;
import org.tactus.score.Metre;
import org.tactus.score.Part;

/** An alignment's facts in words for the user, the same wherever they are shown. */
public final class Words {

  /** The share of steady time that makes a take steady; a free opening or ending is less. */
  private static final double MOSTLY = 0.9;

  private static final int MOST_LISTED = 10;

  private Words() {}

  /** A time such as 1:07.3. */
  public static String clock(double seconds) {
    long tenths = Math.round(seconds * 10);
    return tenths / 600 + (tenths % 600 < 100 ? ":0" : ":") + tenths % 600 / 10 + "." + tenths % 10;
  }

  /** A time stamp such as 01:00:07.250. */
  public static String timeOfDay(double seconds) {
    long millis = Math.round(seconds * 1000);
    return String.format(
        Locale.ROOT,
        "%02d:%02d:%06.3f",
        millis / 3_600_000,
        millis / 60_000 % 60,
        millis % 60_000 / 1000.0);
  }

  /** A count with its noun, such as "1 bar" or "2 bars". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** The take's key and tuning, such as "2 semitones below the score, A = 442 Hz". */
  public static String pitch(TakeFacts take) {
    int shift = take.transpositionSemitones();
    String key =
        shift == 0
            ? "as written"
            : count(Math.abs(shift), "semitone") + (shift > 0 ? " above" : " below") + " the score";
    return key + ", " + tuning(take);
  }

  static String tuning(TakeFacts take) {
    return "A = " + Decimals.of(440 * Math.pow(2, take.tuningCents() / 1200), 0) + " Hz";
  }

  /** The commonest metre that is played and where it gives way, such as "4/4; 2/4 at 1:07.3". */
  public static String metre(Alignment alignment) {
    List<PlayedBar> bars = PlayedBar.listOf(alignment).stream().filter(PlayedBar::inScore).toList();
    List<String> metres = new ArrayList<>();
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (PlayedBar bar : bars) {
      Metre metre = alignment.score().bar(bar.bar()).metre();
      metres.add(metre.numerator() + "/" + metre.denominator());
      counts.merge(metres.get(metres.size() - 1), 1, Integer::sum);
    }
    String usual =
        counts.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse("");
    List<String> others = new ArrayList<>();
    for (int i = 0; i < bars.size(); i++) {
      if (!metres.get(i).equals(usual) && (i == 0 || !metres.get(i).equals(metres.get(i - 1)))) {
        boolean goesOn = i + 1 < bars.size() && metres.get(i).equals(metres.get(i + 1));
        others.add(
            metres.get(i) + (goesOn ? " from " : " at ") + clock(bars.get(i).startSeconds()));
      }
    }
    return others.isEmpty() ? usual : usual + "; " + listed(others);
  }

  /**
   * One way in which a take differs from its score.
   *
   * @param seconds where it is heard; empty if it holds throughout
   * @param text such as "4 bars not in the score" or "bar 8 twice"
   */
  public record Difference(OptionalDouble seconds, String text) {
    /** With its time, such as "0:42.0, bar 8 twice". */
    @Override
    public String toString() {
      return seconds.isEmpty() ? text : clock(seconds.getAsDouble()) + ", " + text;
    }
  }

  /**
   * How the take differs from the score, in playing order: another metre, what the score lacks, and
   * what is played again or left out where no jump is written.
   */
  public static List<Difference> differences(Alignment alignment) {
    return alignment.fromTakeAlone() ? List.of() : Differences.of(alignment);
  }

  /** The first few {@link #differences} as text, and "and more" for the rest. */
  public static List<String> differenceLines(Alignment alignment) {
    List<Difference> all = differences(alignment);
    Stream<String> first = all.stream().limit(MOST_LISTED).map(Difference::toString);
    return Stream.concat(first, Stream.of("and more").filter(more -> all.size() > MOST_LISTED))
        .toList();
  }

  /** About a line of items, with commas between them, and "and more" for the rest. */
  public static String listed(List<String> items) {
    int shown = Math.min(items.size(), MOST_LISTED);
    return String.join(", ", items.subList(0, shown)) + (shown < items.size() ? " and more" : "");
  }

  /** Which decoder timed the take: "steady", "free" or "steady in part". */
  public static String timing(Alignment alignment) {
    double steady = spanSeconds(alignment, Series.STEADY);
    double played =
        PlayedBar.listOf(alignment).stream()
            .filter(bar -> bar.inScore())
            .mapToDouble(bar -> bar.endSeconds() - bar.startSeconds())
            .sum();
    played -= spanSeconds(alignment, Series.GUESSED);
    String timing = steady == 0 ? "free" : steady < MOSTLY * played ? "steady in part" : "steady";
    int clicks = Series.COUNT_IN.of(alignment).size();
    return timing + (clicks == 0 ? "" : ", after a count-in of " + clicks);
  }

  /** The length of the spans in a series of starts and ends. */
  private static double spanSeconds(Alignment alignment, Series series) {
    List<Double> spans = series.of(alignment);
    double seconds = 0;
    for (int i = 0; i + 1 < spans.size(); i += 2) {
      seconds += spans.get(i + 1) - spans.get(i);
    }
    return seconds;
  }

  /**
   * The parts that were heard, such as "Bass (12 semitones below); not Drums, Guitar". Empty if the
   * take holds them all as written.
   */
  public static String parts(Alignment alignment) {
    List<Double> heard = Series.PARTS.of(alignment);
    List<Double> shifts = Series.PART_SHIFTS.of(alignment);
    List<String> names = new ArrayList<>();
    for (int i = 0; i < heard.size(); i++) {
      int shift = i < shifts.size() ? shifts.get(i).intValue() : 0;
      String key = " (" + count(Math.abs(shift), "semitone") + (shift > 0 ? " above)" : " below)");
      names.add(partName(alignment, heard.get(i)) + (shift == 0 ? "" : key));
    }
    List<String> absent =
        Series.ABSENT.of(alignment).stream().map(part -> partName(alignment, part)).toList();
    return String.join(", ", names)
        + (absent.isEmpty() ? "" : "; not " + String.join(", ", absent));
  }

  private static String partName(Alignment alignment, double part) {
    List<Part> parts = alignment.score().parts();
    String name = part >= 0 && part < parts.size() ? parts.get((int) part).name() : "";
    return name.isBlank() ? "part " + (int) part : name;
  }

  /** The doubtful bars, with neighbours joined: each run is one or more bars in playing order. */
  public static List<List<PlayedBar>> doubtfulRuns(List<PlayedBar> bars) {
    List<List<PlayedBar>> runs = new ArrayList<>();
    int first = 0;
    while (first < bars.size()) {
      int end = first + 1;
      if (bars.get(first).doubtful()) {
        while (end < bars.size()
            && bars.get(end).doubtful()
            && bars.get(end).bar() == bars.get(end - 1).bar() + 1) {
          end++;
        }
        runs.add(bars.subList(first, end));
      }
      first = end;
    }
    return runs;
  }

  /** A run of bars by position, such as "12" or "12-15". */
  public static String span(List<PlayedBar> run) {
    int first = run.get(0).bar();
    return run.size() == 1 ? Integer.toString(first) : first + "-" + run.get(run.size() - 1).bar();
  }
}
