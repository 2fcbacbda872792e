package org.tactus.score;

import java.util.List;

/**
 * A piece as written.
 *
 * @param bars at least one
 * @param notes sorted by start
 * @param controls sorted by position
 * @param tempoMarks sorted by position; empty where the file gives no tempo
 * @param jumps every written jump, whether or not {@code defaultOrder} takes it
 * @param defaultOrder the bar numbers in playing order when every repeat is taken as written
 */
public record Score(
    String title,
    List<Part> parts,
    List<Bar> bars,
    List<Note> notes,
    List<Control> controls,
    List<TempoMark> tempoMarks,
    List<Jump> jumps,
    List<Integer> defaultOrder,
    Markings markings) {

  /** Positions closer than this are the same position. */
  public static final double EPSILON_QUARTERS = 1e-6;

  public Score {
    if (bars.isEmpty()) {
      throw new IllegalArgumentException("a score has at least one bar");
    }
    parts = List.copyOf(parts);
    bars = List.copyOf(bars);
    notes = List.copyOf(notes);
    controls = List.copyOf(controls);
    tempoMarks = List.copyOf(tempoMarks);
    jumps = List.copyOf(jumps);
    defaultOrder = List.copyOf(defaultOrder);
  }

  /** A score with no markings. */
  public Score(
      String title,
      List<Part> parts,
      List<Bar> bars,
      List<Note> notes,
      List<Control> controls,
      List<TempoMark> tempoMarks,
      List<Jump> jumps,
      List<Integer> defaultOrder) {
    this(title, parts, bars, notes, controls, tempoMarks, jumps, defaultOrder, Markings.NONE);
  }

  /** The bar with this number, from 1. */
  public Bar bar(int number) {
    return bars.get(number - 1);
  }

  /** The bar that holds a position; the first or last bar for a position outside the score. */
  public Bar barAt(double quarters) {
    int low = 0;
    int high = bars.size() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (bars.get(middle).startQuarters() <= quarters + EPSILON_QUARTERS) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return bars.get(low);
  }

  /** Where the last bar ends. */
  public double lengthQuarters() {
    return bars.get(bars.size() - 1).endQuarters();
  }
}
