package org.tactus.internal.expect;

import java.util.Arrays;
import java.util.BitSet;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.tactus.score.Control;
import org.tactus.score.Note;
import org.tactus.score.Score;

/**
 * Tells music that is played to a pulse from its score. By sound alone, a guitarist on a click
 * strays as far as a pianist who shapes a phrase. The one wants a steady click with the notes off
 * it, and the other a click that follows.
 */
public final class PulseScores {
  private static final int PROGRAM_CHANGE = 0xC0;

  /** General MIDI's electric pianos and organs, guitars and basses, synthesizers, and banjo. */
  private static final int[][] BAND_PROGRAMS = {{4, 5}, {16, 18}, {24, 39}, {80, 95}, {105, 105}};

  /** Music is strummed if this share of its chords strikes the notes of the one before again. */
  private static final double LEAST_REPEATED_SHARE = 0.5;

  private static final int FEWEST_STRUMMED_NOTES = 3; // a triad

  /** Notes this close are one strum. */
  private static final double STRUM_QUARTERS = 0.15;

  private PulseScores() {}

  /** Whether the score is for a band, or the parts that play are chord symbols or strummed. */
  public static boolean isWrittenForPulse(Score score, IntPredicate plays) {
    return score.notes().stream()
            .anyMatch(
                note ->
                    note.isDrum()
                        || (plays.test(note.part())
                            && score.parts().get(note.part()).chordSymbols()))
        || score.controls().stream().anyMatch(PulseScores::picksBandInstrument)
        || isStrummed(score, plays);
  }

  private static boolean picksBandInstrument(Control control) {
    return (control.status() & 0xF0) == PROGRAM_CHANGE
        && Arrays.stream(BAND_PROGRAMS)
            .anyMatch(range -> control.data1() >= range[0] && control.data1() <= range[1]);
  }

  private static boolean isStrummed(Score score, IntPredicate plays) {
    TreeMap<Double, BitSet> chords = new TreeMap<>();
    for (Note note : score.notes()) {
      if (note.kind() != Note.Kind.UNPITCHED && plays.test(note.part())) {
        if (chords.isEmpty() || note.startQuarters() > chords.lastKey() + STRUM_QUARTERS) {
          chords.put(note.startQuarters(), new BitSet());
        }
        chords.lastEntry().getValue().set(note.pitch() % 12);
      }
    }
    int repeated = 0;
    BitSet before = new BitSet();
    for (BitSet chord : chords.values()) {
      before.and(chord);
      repeated += before.cardinality() >= FEWEST_STRUMMED_NOTES ? 1 : 0;
      before = (BitSet) chord.clone();
    }
    return repeated >= LEAST_REPEATED_SHARE * chords.size();
  }
}
