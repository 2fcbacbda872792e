package org.tactus.internal.read;

import java.util.ArrayList;
import java.util.List;
import org.tactus.score.Note;
import org.tactus.score.Score;

/**
 * Tells a score that was played in without a click. For a grid of k steps to the quarter, the
 * chords at positions x agree by |mean of exp(2 pi i k x)|: 1 if quantised, about 0.7 if played to
 * a click, and about 1 / sqrt(chords) if the grid has nothing to do with them.
 */
public final class FreePlaying {
  public static final String WARNING =
      "The score's notes are off its own grid, as if played in without a click. They are aligned,"
          + " but its bars and the tempi mean nothing. Use the performance at a fixed tempo"
          + " (--fixed-tempo BPM), or give a quantised score, with this file as the take.";

  private static final List<Integer> STEPS_PER_QUARTER = List.of(1, 2, 3, 4, 5, 6, 8, 12);

  /** With fewer, chance alone agrees almost as well as playing to a click. */
  private static final int MIN_CHORDS = 16;

  /** Notes this close, 30 ms at 120 BPM, were meant as one chord. */
  private static final double CHORD_QUARTERS = 0.06;

  /** Well under playing to a click, and well over chance in a long piece. */
  private static final double MIN_AGREEMENT = 0.25;

  /** Chance exceeds this many times 1 / sqrt(chords) on one grid in 200. */
  private static final double ABOVE_CHANCE = 2.3;

  private FreePlaying() {}

  public static boolean isOffGrid(Score score) {
    List<Double> chords = new ArrayList<>();
    for (Note note : score.notes()) {
      if (chords.isEmpty()
          || note.startQuarters() > chords.get(chords.size() - 1) + CHORD_QUARTERS) {
        chords.add(note.startQuarters());
      }
    }
    double needed = Math.max(MIN_AGREEMENT, ABOVE_CHANCE / Math.sqrt(chords.size()));
    return chords.size() >= MIN_CHORDS
        && STEPS_PER_QUARTER.stream().allMatch(steps -> agreement(chords, steps) < needed);
  }

  private static double agreement(List<Double> chords, int steps) {
    double real = 0;
    double imaginary = 0;
    for (double quarters : chords) {
      real += Math.cos(2 * Math.PI * steps * quarters);
      imaginary += Math.sin(2 * Math.PI * steps * quarters);
    }
    return Math.hypot(real, imaginary) / chords.size();
  }
}
