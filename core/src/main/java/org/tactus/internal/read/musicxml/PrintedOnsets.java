package org.tactus.internal.read.musicxml;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.tactus.score.Note;
import org.tactus.score.Score;

/**
 * Takes a bar's onsets from where its notes are printed (Fremerey et al., 2009, section 4), for the
 * voices that do not add up. The voices that do give a scale from place to time. Engraving is not
 * proportional, so an estimate between their columns yields to a count from either bar line that
 * comes near it.
 */
final class PrintedOnsets {
  /** Notes this close stand in one column. */
  private static final double COLUMN_TENTHS = 6;

  /** A count is believed within this share of the time between the columns on either side. */
  private static final double BELIEVED_SHARE = 0.15;

  /** Heads that would collide are set aside by up to this much. */
  private static final double SET_ASIDE_TENTHS = 15;

  private final double barQuarters;
  private final NavigableMap<Double, Double> quartersAtX = new TreeMap<>();

  private PrintedOnsets(double barQuarters) {
    this.barQuarters = barQuarters;
  }

  /** Leaves the bar as it is where the file does not give the places of its notes. */
  static void apply(WrittenBar bar, double barQuarters) {
    if (bar.notes.stream().anyMatch(note -> marksColumn(note) && Double.isNaN(note.xTenths))) {
      return;
    }
    PrintedOnsets scale = new PrintedOnsets(barQuarters);
    List<List<WrittenNote>> faulty = new ArrayList<>();
    for (List<WrittenNote> voice : bar.voices()) {
      if (bar.fills(endOf(voice))) {
        scale.addColumns(voice);
      } else {
        faulty.add(voice);
      }
    }
    if (faulty.isEmpty() || !scale.addEdges(bar)) {
      return;
    }
    boolean barIsFull = bar.fills(bar.contentQuarters);
    for (List<WrittenNote> voice : faulty) {
      // A short voice in a full bar may simply have no more to play.
      if (!barIsFull || scale.contradicts(voice)) {
        scale.place(voice);
      }
    }
    bar.contentQuarters = barQuarters;
  }

  private static double endOf(List<WrittenNote> voice) {
    double end = 0;
    for (WrittenNote note : voice) {
      end = note.inChord ? end : Math.max(end, note.endQuarters());
    }
    return end;
  }

  private static boolean marksColumn(WrittenNote note) {
    return !note.silent && !note.inChord && note.lengthQuarters > 0;
  }

  private void addColumns(List<WrittenNote> voice) {
    for (WrittenNote note : voice) {
      if (marksColumn(note)) {
        addIfInOrder(note.xTenths, note.offsetQuarters);
      }
    }
  }

  private void addIfInOrder(double x, double quarters) {
    Map.Entry<Double, Double> left = quartersAtX.floorEntry(x);
    Map.Entry<Double, Double> right = quartersAtX.ceilingEntry(x);
    if ((left == null || left.getValue() <= quarters)
        && (right == null || right.getValue() >= quarters)) {
      quartersAtX.put(x, quarters);
    }
  }

  /** Ties the leftmost note to its written onset and the right edge to the bar line. */
  private boolean addEdges(WrittenBar bar) {
    WrittenNote leftmost = null;
    double rightmost = Double.NEGATIVE_INFINITY;
    int count = 0;
    for (WrittenNote note : bar.notes) {
      if (marksColumn(note)) {
        leftmost = leftmost == null || note.xTenths < leftmost.xTenths ? note : leftmost;
        rightmost = Math.max(rightmost, note.xTenths);
        count++;
      }
    }
    if (leftmost == null) {
      return false;
    }
    if (quartersAtX.isEmpty() || leftmost.xTenths < quartersAtX.firstKey() - COLUMN_TENTHS) {
      addIfInOrder(
          leftmost.xTenths, leftmost.offsetQuarters < barQuarters ? leftmost.offsetQuarters : 0);
    }
    double meanGap =
        Math.max(COLUMN_TENTHS, (rightmost - leftmost.xTenths) / Math.max(1, count - 1));
    quartersAtX.put(
        bar.widthTenths > rightmost ? bar.widthTenths : rightmost + meanGap, barQuarters);
    return true;
  }

  /** Whether a note is printed in another column, or between others, than its count gives. */
  private boolean contradicts(List<WrittenNote> voice) {
    for (WrittenNote note : voice) {
      if (marksColumn(note)) {
        Map.Entry<Double, Double> left = quartersAtX.floorEntry(note.xTenths - SET_ASIDE_TENTHS);
        Map.Entry<Double, Double> here = nearest(note.xTenths);
        boolean inLaterColumn =
            Math.abs(here.getKey() - note.xTenths) < 1
                && here.getValue() > note.offsetQuarters + WrittenBar.ROUNDING_QUARTERS;
        if (inLaterColumn
            || (left != null
                && left.getValue() > note.offsetQuarters + WrittenBar.ROUNDING_QUARTERS)) {
          return true;
        }
      }
    }
    return false;
  }

  private void place(List<WrittenNote> voice) {
    double excess = endOf(voice) - barQuarters;
    double grid = barQuarters;
    for (WrittenNote note : voice) {
      grid = note.lengthQuarters > 0 ? Math.min(grid, note.lengthQuarters) : grid;
    }
    double onset = -1;
    double shift = 0;
    List<WrittenNote> graces = new ArrayList<>();
    for (WrittenNote note : voice) {
      if (note.kind == Note.Kind.GRACE || note.lengthQuarters <= 0) {
        note.offsetQuarters = barQuarters;
        graces.add(note);
        continue;
      }
      if (marksColumn(note)) {
        double counted = note.offsetQuarters;
        onset = onset(note.xTenths, onset, grid, counted + shift, counted, counted - excess);
        shift = onset - counted;
        for (WrittenNote grace : graces) {
          grace.offsetQuarters = onset;
        }
        graces.clear();
      }
      note.offsetQuarters = Math.max(0, onset);
      note.lengthQuarters = Math.min(note.lengthQuarters, barQuarters - note.offsetQuarters);
    }
  }

  /** The onset of a note at {@code x} that follows one at {@code previous}. */
  private double onset(double x, double previous, double grid, double... counts) {
    Map.Entry<Double, Double> column = nearest(x);
    if (Math.abs(column.getKey() - x) < COLUMN_TENTHS && isFree(column.getValue(), previous)) {
      return column.getValue();
    }
    Map.Entry<Double, Double> left = quartersAtX.floorEntry(x);
    Map.Entry<Double, Double> right = quartersAtX.higherEntry(x);
    left = left == null ? column : left;
    right = right == null ? column : right;
    double span = right.getValue() - left.getValue();
    double width = Math.max(1, right.getKey() - left.getKey());
    double estimate = left.getValue() + span * Math.max(0, x - left.getKey()) / width;
    double best = Math.rint(estimate / grid) * grid;
    double bestError = BELIEVED_SHARE * span;
    for (double count : counts) {
      if (isFree(count, previous) && Math.abs(count - estimate) < bestError) {
        best = count;
        bestError = Math.abs(count - estimate);
      }
    }
    if (isFree(best, previous)) {
      return best;
    }
    double from = Math.max(0, previous);
    return isFree(estimate, previous) ? estimate : Math.min(from + grid, (from + barQuarters) / 2);
  }

  private boolean isFree(double quarters, double previous) {
    return quarters >= 0
        && quarters > previous + Score.EPSILON_QUARTERS
        && quarters < barQuarters - Score.EPSILON_QUARTERS;
  }

  private Map.Entry<Double, Double> nearest(double x) {
    Map.Entry<Double, Double> left = quartersAtX.floorEntry(x);
    Map.Entry<Double, Double> right = quartersAtX.ceilingEntry(x);
    if (left == null || right == null) {
      return left == null ? quartersAtX.firstEntry() : left;
    }
    return x - left.getKey() <= right.getKey() - x ? left : right;
  }
}
