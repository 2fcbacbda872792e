package org.tactus.internal.align.grid;

import static org.tactus.internal.listen.PitchCurves.OCTAVE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tactus.internal.read.chart.Harmony;

/**
 * Names a chord for each beat of a run: one of the 24 triads, or none. Chords change mostly on bar
 * lines, and where the third is missing the key decides.
 */
final class HeardChords {
  private static final double FIT_WEIGHT = 4;

  /** No chord wins where no triad fits better than this. */
  private static final double LEAST_FIT = 0.2;

  private static final double IN_KEY_FIT = 0.05;

  /** What a change costs on a bar line, in the middle of a bar, and on any other beat. */
  private static final Hmm.Moves ON_BAR_LINE = moves(1.2);

  private static final Hmm.Moves IN_MID_BAR = moves(2.4);
  private static final Hmm.Moves ON_OTHER_BEAT = moves(4.5);

  /** The major triads come first, by root; then the minor ones, and last no chord. */
  private static final int NONE = 2 * OCTAVE;

  /** I, IV and V, then ii, iii and vi, as the states of C major. */
  private static final int[] IN_KEY = {0, 5, 7, OCTAVE + 2, OCTAVE + 4, OCTAVE + 9};

  private static final List<Integer> SHARP_KEYS = List.of(7, 2, 9, 4, 11, 6);
  private static final List<String> SHARPS =
      List.of("C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "Bb", "B");
  private static final List<String> FLATS =
      List.of("C", "Db", "D", "Eb", "E", "F", "Gb", "G", "Ab", "A", "Bb", "B");

  private HeardChords() {}

  private static Hmm.Moves moves(double changeCost) {
    List<Hmm.Move> moves = new ArrayList<>();
    for (int from = 0; from <= NONE; from++) {
      for (int to = 0; to <= NONE; to++) {
        moves.add(new Hmm.Move(from, to, from == to ? 0 : changeCost));
      }
    }
    return new Hmm.Moves(moves);
  }

  static List<Harmony> of(PulseRun run) {
    double[][] evidence = new double[run.beats()][NONE + 1];
    double[] wins = new double[NONE + 1];
    for (int state = 0; state <= NONE; state++) {
      Harmony chord = chord(state, FLATS);
      for (int beat = 0; beat < run.beats(); beat++) {
        evidence[beat][state] =
            FIT_WEIGHT * (state == NONE ? LEAST_FIT : run.harmony().fit(beat, chord));
      }
    }
    for (double[] ofBeat : evidence) {
      wins[Hmm.largest(ofBeat)]++;
    }
    double[] keys = new double[OCTAVE];
    Arrays.setAll(
        keys, key -> Arrays.stream(IN_KEY).mapToDouble(state -> wins[moved(state, key)]).sum());
    int key = Hmm.largest(keys);
    for (double[] ofBeat : evidence) {
      for (int state : IN_KEY) {
        ofBeat[moved(state, key)] += FIT_WEIGHT * IN_KEY_FIT;
      }
    }
    List<String> names = SHARP_KEYS.contains(key) ? SHARPS : FLATS;
    int[] states = new Hmm(evidence, beat -> movesInto(run, beat)).best().states;
    return Arrays.stream(states).mapToObj(state -> chord(state, names)).toList();
  }

  private static Hmm.Moves movesInto(PulseRun run, int beat) {
    int before = run.count(beat) - 1;
    return before == 0
        ? ON_BAR_LINE
        : 2 * before == run.metre(beat).beats() ? IN_MID_BAR : ON_OTHER_BEAT;
  }

  private static int moved(int state, int semitones) {
    return state / OCTAVE * OCTAVE + (state + semitones) % OCTAVE;
  }

  private static Harmony chord(int state, List<String> names) {
    int root = state % OCTAVE;
    boolean major = state < OCTAVE;
    return state == NONE
        ? Harmony.NO_CHORD
        : new Harmony(
            names.get(root) + (major ? "" : "m"),
            root,
            BeatHarmony.TRIADS.get(state).intervals(),
            root);
  }
}
