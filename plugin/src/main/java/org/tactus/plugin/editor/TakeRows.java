package org.tactus.plugin.editor;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.BarRange;
import org.tactus.plugin.model.Comparison;
import org.tactus.plugin.model.KeptTake;
import org.tactus.takes.TakeBar;

/**
 * Where each playing of a bar lies in the view of takes: a row for each take, and one for the comp.
 */
final class TakeRows {
  static final int LANE_HEIGHT = 20;
  private static final int ROW_MARGIN = 3;

  /**
   * A playing of a bar.
   *
   * @param index its place in the row's playing order
   * @param lane a repeat or a restart that would cover other playings goes in a lane below them
   */
  record Cell(TakeBar played, int index, int lane) {}

  /**
   * A take's playings, or with no take the comp's.
   *
   * @param top in points below the first take's row; 0 for the comp
   */
  record Row(@Nullable KeptTake take, int top, int lanes, List<Cell> cells) {
    int height() {
      return lanes * LANE_HEIGHT + 2 * ROW_MARGIN;
    }

    /** Below the row's top. */
    int yOf(int lane) {
      return ROW_MARGIN + lane * LANE_HEIGHT;
    }

    /** The nearest lane. */
    int laneAt(double y) {
      return (int) Math.max(0, Math.min(lanes - 1, (y - ROW_MARGIN) / LANE_HEIGHT));
    }

    /**
     * What the take plays from the first of some bars in one lane to the last of them, which is in
     * another lane if it gets there by a repeat. It ends early at a restart.
     */
    List<Cell> swipe(BarRange range, int firstLane, int lastLane) {
      Predicate<Cell> inRange =
          cell -> cell.played.bar() >= range.first() && cell.played.bar() <= range.last();
      Comparator<Cell> byBar = Comparator.comparingInt(cell -> cell.played.bar());
      Cell first =
          cells.stream()
              .filter(inRange)
              .filter(cell -> cell.lane == firstLane)
              .min(byBar)
              .orElse(null);
      if (first == null) {
        return List.of();
      }
      List<Cell> onward =
          cells.stream()
              .skip(first.index)
              .takeWhile(
                  cell -> cell.equals(first) || (inRange.test(cell) && !cell.played.restart()))
              .toList();
      Cell last =
          Collections.max(
              onward,
              byBar
                  .thenComparing(cell -> cell.lane == lastLane)
                  .thenComparing(cell -> -cell.index));
      return cells.subList(first.index, last.index + 1);
    }

    Optional<Cell> cellAt(int bar, double y) {
      int lane = laneAt(y);
      return cells.stream()
          .filter(cell -> cell.lane == lane && cell.played.bar() == bar)
          .findFirst();
    }
  }

  final Comparison comparison;
  final Row comp;
  final List<Row> takes = new ArrayList<>();

  /** The median tempo of all playings, in quarter notes a minute. */
  final double usualTempo;

  TakeRows(Comparison comparison, List<KeptTake> all) {
    this.comparison = comparison;
    comp = rowOf(null, 0, comparison.comp().bars());
    for (KeptTake take : all) {
      takes.add(rowOf(take, height(), comparison.barsOf(take.number())));
    }
    usualTempo = medianTempo(takes.stream().flatMap(row -> row.cells.stream()).toList());
  }

  private static double medianTempo(List<Cell> cells) {
    return cells.stream()
        .mapToDouble(cell -> cell.played.quartersPerMinute())
        .sorted()
        .skip(cells.size() / 2)
        .findFirst()
        .orElse(0);
  }

  /** Of all the takes' rows. */
  int height() {
    return takes.stream().mapToInt(Row::height).sum();
  }

  Optional<Row> rowOf(int take) {
    return takes.stream().filter(row -> requireNonNull(row.take).number() == take).findFirst();
  }

  /** Each run of bars that goes forward gets the first lane that is free for all of it. */
  private static Row rowOf(@Nullable KeptTake take, int top, List<TakeBar> bars) {
    List<BitSet> taken = new ArrayList<>();
    List<Cell> cells = new ArrayList<>();
    while (cells.size() < bars.size()) {
      int end = cells.size() + 1;
      while (end < bars.size() && bars.get(end).bar() > bars.get(end - 1).bar()) {
        end++;
      }
      BitSet run = new BitSet();
      bars.subList(cells.size(), end).forEach(bar -> run.set(bar.bar()));
      int lane = 0;
      while (lane < taken.size() && taken.get(lane).intersects(run)) {
        lane++;
      }
      if (lane == taken.size()) {
        taken.add(new BitSet());
      }
      taken.get(lane).or(run);
      while (cells.size() < end) {
        cells.add(new Cell(bars.get(cells.size()), cells.size(), lane));
      }
    }
    return new Row(take, top, Math.max(1, taken.size()), cells);
  }
}
