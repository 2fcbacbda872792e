package org.tactus.alignment;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What was heard where a note is written. A note that cannot be judged, because others cover it or
 * it has no one pitch, counts as played.
 *
 * @param pitch for a wrong note, the MIDI key that sounded, in the take's own key; otherwise -1
 */
public record Heard(Verdict verdict, int pitch) {
  public static final Heard YES = new Heard(Verdict.YES, -1);
  public static final Heard NO = new Heard(Verdict.NO, -1);

  /** The note column of {@link Findings} that keeps it: NaN for yes, -1 for no, or else a pitch. */
  public static final String COLUMN = "heard_pitch";

  /** Whether the note was played. */
  public enum Verdict {
    YES,
    /** Another pitch sounded in its place. */
    WRONG,
    /** Nothing sounded in its place. */
    NO
  }

  public Heard {
    if (verdict == Verdict.WRONG ? pitch < 0 || pitch > 127 : pitch != -1) {
      throw new IllegalArgumentException(verdict + " does not go with the pitch " + pitch);
    }
  }

  public static Heard wrong(int pitch) {
    return new Heard(Verdict.WRONG, pitch);
  }

  /** Whether the note is wrong or missed. */
  public boolean slip() {
    return verdict != Verdict.YES;
  }

  /** One for each of the alignment's notes, in their order. */
  public static List<Heard> listOf(Alignment alignment) {
    List<Double> column = alignment.findings().noteColumns().get(COLUMN);
    return column == null
        ? Collections.nCopies(alignment.notes().size(), YES)
        : column.stream().map(Heard::decoded).toList();
  }

  /** The alignment with these in place of its own: one for each of its notes. */
  public static Alignment recordedIn(Alignment alignment, List<Heard> heard) {
    if (heard.size() != alignment.notes().size()) {
      throw new IllegalArgumentException("there is not one verdict for each note");
    }
    Map<String, List<Double>> columns = new HashMap<>(alignment.findings().noteColumns());
    columns.remove(COLUMN);
    if (heard.stream().anyMatch(Heard::slip)) {
      columns.put(COLUMN, heard.stream().map(one -> one.slip() ? one.pitch : Double.NaN).toList());
    }
    return new Alignment(
        alignment.score(),
        alignment.take(),
        alignment.method(),
        alignment.passages(),
        alignment.notes(),
        alignment.findings().withNoteColumns(columns));
  }

  private static Heard decoded(double value) {
    return value < 0 ? NO : value <= 127 ? wrong((int) value) : YES;
  }
}
