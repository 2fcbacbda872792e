package org.tactus.internal.read.musicxml;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tactus.internal.read.musicxml.StaffFile.Row;

/**
 * Reads one staff's notes again under corrected signatures. A note keeps its line and its own
 * accidental. A correction holds until the next, or until the file itself changes that value.
 */
final class StaffCorrections {
  private final Correction<Clef> clef = new Correction<>();
  private final Correction<Integer> key = new Correction<>();
  private final Correction<Integer> transposition = new Correction<>();

  /** The accidentals so far in this bar, by the degree that the file gives. */
  private final Map<Integer, Integer> accidentals = new HashMap<>();

  /** The corrected alteration of each note that is tied on, by the same degree. */
  private final Map<Integer, Integer> tiedAlters = new HashMap<>();

  private StaffCorrections() {}

  static void apply(WrittenScore score, List<Row> unsorted) {
    List<Row> rows = new ArrayList<>(unsorted);
    rows.sort(Comparator.comparingInt(Row::barIndex));
    Map<List<Integer>, StaffCorrections> staves = new HashMap<>();
    int next = 0;
    for (int bar = 0; bar < score.bars.size(); bar++) {
      for (; next < rows.size() && rows.get(next).barIndex() == bar; next++) {
        Row row = rows.get(next);
        Signature stated =
            score.parts.get(row.partIndex()).signatures.get(bar).get(row.staffIndex());
        staves
            .computeIfAbsent(
                List.of(row.partIndex(), row.staffIndex()), k -> new StaffCorrections())
            .start(row, stated);
      }
      List<WrittenNote> notes = new ArrayList<>(score.bars.get(bar).notes);
      notes.sort(Comparator.comparingDouble(note -> note.offsetQuarters));
      for (WrittenNote note : notes) {
        StaffCorrections staff = staves.get(List.of(note.part, note.staff - 1));
        if (staff != null && !note.silent && !note.unpitched) {
          staff.correct(note);
        }
      }
      staves.values().forEach(staff -> staff.accidentals.clear());
    }
  }

  private void start(Row row, Signature stated) {
    clef.start(stated.clef(), row.clef());
    key.start(stated.keyFifths(), row.keyFifths());
    transposition.start(stated.transposeSemitones(), row.transposeSemitones());
  }

  private void correct(WrittenNote note) {
    Signature stated = note.signature;
    Signature right =
        new Signature(
            clef.apply(stated.clef()),
            key.apply(stated.keyFifths()),
            transposition.apply(stated.transposeSemitones()));
    int line = note.degree;
    Integer tied = note.endsTie ? tiedAlters.remove(line) : null;
    // An alteration that the stated key does not explain was printed, marked so or not.
    if (tied == null
        && (note.printsAccidental
            || note.alterSemitones != accidentals.getOrDefault(line, stated.keyAlter(line)))) {
      accidentals.put(line, note.alterSemitones);
    }
    note.degree += right.clef().bottomDegree() - stated.clef().bottomDegree();
    note.alterSemitones =
        tied != null ? tied : accidentals.getOrDefault(line, right.keyAlter(note.degree));
    note.signature = right;
    if (note.startsTie) {
      tiedAlters.put(line, note.alterSemitones);
    }
  }

  /** A value that stands in for the one that the file states. */
  private static final class Correction<T> {
    private @Nullable T stated;
    private @Nullable T right;

    void start(T statedValue, @Nullable T rightValue) {
      if (rightValue != null) {
        stated = statedValue;
        right = rightValue;
      }
    }

    T apply(T statedValue) {
      if (!statedValue.equals(stated)) {
        right = null;
      }
      return right == null ? statedValue : right;
    }
  }
}
