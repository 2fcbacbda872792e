package org.tactus.plugin.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.tactus.alignment.GridHints;
import org.tactus.export.Words;
import org.tactus.score.Metre;

/**
 * What the user has said about the take's beats and bars, on the timeline. It belongs to the
 * performance, and holds with any score or none. Immutable.
 *
 * @param landmarks where that performance's strongest attacks lie, by which it is known again after
 *     its audio has moved or been mixed anew; empty until there is a correction and a take
 */
public record Corrections(GridHints hints, List<Double> landmarks) {
  public static final Corrections NONE = new Corrections(GridHints.NONE, List.of());

  /** As {@link GridHints#withBeats} has it. */
  static final int FEWEST_TAPS = 4;

  /** A beat at 30 BPM, the slowest that can be hinted. */
  static final double LONGEST_BEAT_SECONDS = 2;

  /** A hand keeps each beat within this ratio of the others; more is a slip. */
  private static final double EVEN_RATIO = 1.3;

  /**
   * One correction, to be listed and taken back.
   *
   * @param seconds where its marks lie; empty for the tempo and the metre
   */
  public record Item(String text, List<Double> seconds, UnaryOperator<GridHints> removal) {}

  public Corrections {
    landmarks = hints.equals(GridHints.NONE) ? List.of() : landmarks.stream().sorted().toList();
  }

  public boolean isEmpty() {
    return hints.equals(GridHints.NONE);
  }

  /** The tempo, the metre, and then the marks in the order of time. A row of taps is one. */
  public List<Item> items() {
    List<Item> items = new ArrayList<>();
    for (double at : hints.downbeatSeconds()) {
      items.add(marks("A bar starts at ", List.of(at)));
    }
    for (List<Double> row : beatRows(hints)) {
      if (row.size() > 1) {
        items.add(taps(row));
      } else if (!hints.downbeatSeconds().contains(row.get(0))) {
        items.add(marks("A beat falls at ", row));
      }
    }
    items.sort(Comparator.comparingDouble(item -> item.seconds.get(0)));
    hints
        .metre()
        .map(metre -> "The metre is " + nameOf(metre))
        .ifPresent(text -> items.add(0, new Item(text, List.of(), all -> all.withMetre(null))));
    if (hints.beatsPerMinute().isPresent()) {
      String text = "The tempo is about " + Math.round(hints.beatsPerMinute().getAsDouble());
      items.add(0, new Item(text, List.of(), all -> all.withBeatsPerMinute(null)));
    }
    return items;
  }

  /** Such as "6/8". */
  public static String nameOf(Metre metre) {
    return metre.numerator() + "/" + metre.denominator();
  }

  /** The same corrections some seconds later. Marks that would come before zero are dropped. */
  Corrections movedBy(double seconds) {
    return new Corrections(
        withMarks(
            hints, later(hints.downbeatSeconds(), seconds), later(hints.beatSeconds(), seconds)),
        landmarks.stream().map(at -> at + seconds).toList());
  }

  /** Without the marks that lie outside a stretch of the timeline. */
  Corrections within(double from, double to) {
    UnaryOperator<List<Double>> inside =
        times -> times.stream().filter(at -> at >= from && at <= to).toList();
    return new Corrections(
        withMarks(hints, inside.apply(hints.downbeatSeconds()), inside.apply(hints.beatSeconds())),
        landmarks);
  }

  /** The tempo and the metre of some hints, with other marks. */
  static GridHints withMarks(GridHints hints, List<Double> downbeats, List<Double> beats) {
    GridHints made = GridHints.NONE.withMetre(hints.metre().orElse(null)).withBeats(beats);
    if (hints.beatsPerMinute().isPresent()) {
      made = made.withBeatsPerMinute(hints.beatsPerMinute().getAsDouble());
    }
    for (double seconds : downbeats) {
      made = made.withDownbeat(seconds);
    }
    return made;
  }

  /** The marked beats: each row of taps in a list, and each lone beat in a list of its own. */
  static List<List<Double>> beatRows(GridHints hints) {
    List<Double> beats = hints.beatSeconds();
    List<List<Double>> rows = new ArrayList<>();
    for (int first = 0, end; first < beats.size(); first = end) {
      end = first + 1;
      while (end < beats.size() && continues(beats.subList(first, end), beats.get(end))) {
        end++;
      }
      end = end - first < FEWEST_TAPS ? first + 1 : end;
      rows.add(beats.subList(first, end));
    }
    return rows;
  }

  /** Whether a beat goes on evenly from a row of them. */
  static boolean continues(List<Double> row, double seconds) {
    double length = seconds - row.get(row.size() - 1);
    return length <= LONGEST_BEAT_SECONDS && (row.size() < 2 || isEven(length, beatSeconds(row)));
  }

  static double beatSeconds(List<Double> row) {
    return (row.get(row.size() - 1) - row.get(0)) / (row.size() - 1);
  }

  static boolean isEven(double seconds, double otherSeconds) {
    return seconds < EVEN_RATIO * otherSeconds && otherSeconds < EVEN_RATIO * seconds;
  }

  static GridHints withoutBeats(GridHints hints, List<Double> beats) {
    List<Double> kept = hints.beatSeconds().stream().filter(at -> !beats.contains(at)).toList();
    return withMarks(hints, hints.downbeatSeconds(), kept);
  }

  private static Item marks(String words, List<Double> lone) {
    return new Item(words + Words.clock(lone.get(0)), lone, all -> all.without(lone.get(0)));
  }

  private static Item taps(List<Double> row) {
    String text = row.size() + " beats from " + Words.clock(row.get(0));
    return new Item(text, row, all -> withoutBeats(all, row));
  }

  private static List<Double> later(List<Double> times, double seconds) {
    return times.stream().map(at -> at + seconds).filter(at -> at >= 0).toList();
  }
}
