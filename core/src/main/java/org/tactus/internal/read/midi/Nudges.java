package org.tactus.internal.read.midi;

import java.util.Arrays;
import java.util.List;
import org.tactus.score.Note;

/**
 * Finds a part that was moved ahead of the grid as a whole, as slow samples need. Its onsets x then
 * agree on a phase, |mean of exp(2 pi i k x)| near 1 for k steps a quarter, that is not the grid's.
 */
final class Nudges {
  private static final int FEWEST_ONSETS = 8;
  private static final double LEAST_AGREEMENT = 0.85;

  /** Less is feel or latency, and more is another rhythm. */
  private static final double LEAST_QUARTERS = 0.035;

  private static final double MOST_QUARTERS = 0.45;
  private static final double ON_BEAT_QUARTERS = 0.03;

  /** Moved back, this share of the onsets must be on beats, where hardly any were. */
  private static final double LEAST_ON_BEAT_SHARE = 0.3;

  private Nudges() {}

  /** How far a part's notes, which are in order, lie ahead of the grid; mostly 0. */
  static double leadQuarters(List<Note> notes) {
    // What stands at the very start had no room to move.
    double[] onsets =
        notes.stream()
            .filter(note -> note.isDrum() || note.kind() != Note.Kind.UNPITCHED)
            .mapToDouble(Note::startQuarters)
            .filter(at -> at > 0)
            .distinct()
            .toArray();
    if (onsets.length < FEWEST_ONSETS || onBeatShare(onsets, 0) > LEAST_ON_BEAT_SHARE / 3) {
      return 0;
    }
    for (int steps : new int[] {4, 6, 12}) {
      double real = Arrays.stream(onsets).map(at -> Math.cos(2 * Math.PI * steps * at)).sum();
      double imaginary = Arrays.stream(onsets).map(at -> Math.sin(2 * Math.PI * steps * at)).sum();
      if (Math.hypot(real, imaginary) >= LEAST_AGREEMENT * onsets.length) {
        return bestLead(onsets, -Math.atan2(imaginary, real) / (2 * Math.PI * steps), 1.0 / steps);
      }
    }
    return 0;
  }

  /** Of the leads with that phase, the one that puts most onsets on beats. */
  private static double bestLead(double[] onsets, double phaseQuarters, double stepQuarters) {
    double best = 0;
    double most = LEAST_ON_BEAT_SHARE;
    for (double lead = phaseQuarters; lead < MOST_QUARTERS; lead += stepQuarters) {
      double share = onBeatShare(onsets, lead);
      if (share > most) {
        most = share;
        best = lead;
      }
    }
    // A part may well be written a sixteenth or a triplet before each beat.
    boolean written =
        Math.abs(best - 0.25) < ON_BEAT_QUARTERS / 4
            || Math.abs(best - 1.0 / 3) < ON_BEAT_QUARTERS / 4;
    return best < LEAST_QUARTERS || written ? 0 : best;
  }

  private static double onBeatShare(double[] onsets, double leadQuarters) {
    return Arrays.stream(onsets)
            .filter(at -> Math.abs(Math.IEEEremainder(at + leadQuarters, 1)) < ON_BEAT_QUARTERS)
            .count()
        / (double) onsets.length;
  }

  /** A position of a nudged part, put back. What then lies on the grid is put exactly there. */
  static double back(double quarters, double leadQuarters) {
    double moved = quarters == 0 ? 0 : quarters + leadQuarters;
    double step = Math.rint(moved * 24) / 24;
    return Math.abs(moved - step) < 0.01 ? step : moved;
  }
}
