package org.tactus.internal.align.midi;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tactus.common.Progress;
import org.tactus.internal.align.midi.ChordGraph.Chord;
import org.tactus.internal.align.midi.ChordGraph.Step;
import org.tactus.internal.read.midi.MidiTake.Keystroke;

/**
 * Finds the likeliest chord for each struck key by a beam search. A key joins the present chord,
 * starts a later one, is extra, or lies outside the piece. Each hypothesis carries its own tempo,
 * which tells a skipped chord from a repeated one. Costs are negative log likelihoods.
 */
final class KeyDecoder {
  private static final Reading NOT_IN_PIECE = new Reading(-1, Role.EXTRA, null);

  private static final int BEAM_SIZE = 120; // bounds the time for each key
  private static final double BEAM_COST = 45; // about two breaks and returns

  private static final double NEXT_CHORD = 0.3; // joining a chord wins a tie
  private static final double MISSING_NOTE = 0.8; // inner voices are often dropped
  private static final double MOST_MISSING = 3; // so is most of a big chord
  private static final double ORNAMENT = 0.8; // the score asks for it
  private static final double LATE_NOTE = 1.8; // likelier than a wrong note
  private static final double EXTRA_IN_CHORD = 3; // a brushed neighbour
  private static final double EXTRA_NOTE = 4.5; // a wrong note on its own
  private static final double OUTSIDE_NOTE = 3.2; // less, so that other music stays out

  /** To stop playing the piece, and again to take it up anywhere. */
  private static final double BREAK = 12;

  /** To start at its beginning is free, and elsewhere in the first chords cheap. */
  private static final double LATE_START = 6;

  /** Other places are tried when a key costs more than this, or comes after a pause. */
  private static final double SURPRISE = 1.5;

  private static final double CHORD_SECONDS = 0.05; // keys struck together
  private static final double SPREAD_CHORD_SECONDS = 0.25; // a rolled chord
  private static final double LATE_SECONDS = 0.4; // one hand behind the other
  private static final int LATE_CHORDS = 3; // likewise
  private static final double PAUSE_SECONDS = 0.4; // time to turn to another place

  /**
   * A step whose time is off by this log ratio costs {@code TIMING * log 2}; the tails are wide.
   */
  private static final double USUAL_LOG_RATIO = 0.3;

  private static final double TIMING = 1.3;
  private static final double MOST_TIMING = 6; // a fermata must not cost a break
  private static final double TEMPO_MEMORY = 0.8; // about five chords
  private static final double MAX_TEMPO_RATIO = 2.5; // a fermata is no tempo

  /** A place is worth trying if it holds all but one of so many coming keys. */
  private static final int LOOK_AHEAD = 6;

  /** What one key is taken for. */
  enum Role {
    /** The first of a run, which starts anywhere. */
    START,
    STEP,
    JOIN,
    ORNAMENT,
    EXTRA
  }

  /** One key's reading; {@code step} is the way to its chord if its role is that. */
  record Reading(int chord, Role role, @Nullable Step step) {}

  record Result(List<Reading> readings, double cost) {}

  /** When the present chord began and was last added to, and the recent seconds and quarters. */
  private record Tempo(double chordSeconds, double lastSeconds, double seconds, double quarters) {}

  private record Trail(Reading reading, @Nullable Trail before) {}

  private record Hypothesis(double cost, Trail trail, BitSet struck, Tempo tempo) {
    int chord() {
      return trail.reading.chord;
    }

    /** After one more key, which lies outside the piece. */
    Hypothesis outside(double keyCost) {
      return new Hypothesis(cost + keyCost, new Trail(NOT_IN_PIECE, trail), struck, tempo);
    }
  }

  private final ChordGraph graph;
  private final List<Keystroke> keys;
  private final int[] sounds;
  private final double outsideNote;
  private final Map<Integer, Hypothesis> next = new HashMap<>();

  /** {@code forced} keeps the search inside the piece, however badly it fits. */
  KeyDecoder(ChordGraph graph, List<Keystroke> keys, int[] sounds, boolean forced) {
    this.graph = graph;
    this.keys = keys;
    this.sounds = sounds;
    outsideNote = forced ? 2 * EXTRA_NOTE : OUTSIDE_NOTE;
  }

  Result decode(Progress progress) {
    Hypothesis waiting =
        new Hypothesis(0, new Trail(NOT_IN_PIECE, null), new BitSet(), new Tempo(0, 0, 0, 0));
    Hypothesis idle = waiting;
    List<Hypothesis> beam = List.of();
    for (int key = 0; key < keys.size(); key++) {
      progress.step("Matching the notes", key / (double) keys.size());
      next.clear();
      for (Hypothesis from : beam) {
        stay(from, key);
        advance(from, key);
      }
      Hypothesis best = beam.isEmpty() ? waiting : beam.get(0);
      if (!beam.isEmpty() && best.cost + BREAK < idle.cost) {
        idle = new Hypothesis(best.cost + BREAK, best.trail, best.struck, best.tempo);
      }
      boolean lost =
          idle.cost < best.cost
              || next.values().stream().allMatch(way -> way.cost > best.cost + SURPRISE);
      if (lost || seconds(key) - seconds(key - 1) > PAUSE_SECONDS) {
        start(waiting, idle, key);
      }
      waiting = waiting.outside(outsideNote);
      idle = idle.outside(outsideNote);
      beam = pruned(idle.cost);
    }
    return traceBack(beam, idle);
  }

  private double seconds(int key) {
    return keys.get(Math.max(0, key)).onsetSeconds();
  }

  private void stay(Hypothesis from, int key) {
    Chord chord = graph.chords.get(from.chord());
    int sound = sounds[key];
    double since = seconds(key) - from.tempo.lastSeconds;
    double cost = since < CHORD_SECONDS ? EXTRA_IN_CHORD : EXTRA_NOTE;
    if (chord.sounds.get(sound) && !from.struck.get(sound)) {
      double joining =
          2 * Math.log1p(since / (chord.spread ? SPREAD_CHORD_SECONDS : CHORD_SECONDS));
      if (joining < cost) {
        BitSet struck = (BitSet) from.struck.clone();
        struck.set(sound);
        Tempo tempo =
            new Tempo(
                from.tempo.chordSeconds, seconds(key), from.tempo.seconds, from.tempo.quarters);
        offer(from, joining, new Reading(from.chord(), Role.JOIN, null), struck, tempo);
        return;
      }
    }
    Role role = chord.ornaments.get(sound) ? Role.ORNAMENT : Role.EXTRA;
    if (role == Role.ORNAMENT) {
      cost = ORNAMENT;
    } else if (since < LATE_SECONDS
        && !from.struck.get(sound)
        && holds(from.chord() - LATE_CHORDS, from.chord(), sound)) {
      cost = LATE_NOTE;
    }
    offer(from, cost, new Reading(from.chord(), role, null), from.struck, from.tempo);
  }

  private void advance(Hypothesis from, int key) {
    Tempo tempo = from.tempo;
    double taken = seconds(key) - tempo.chordSeconds;
    int missing = graph.chords.get(from.chord()).sounds.cardinality() - from.struck.cardinality();
    double leaving = NEXT_CHORD + Math.min(MOST_MISSING, MISSING_NOTE * missing);
    for (Step step : graph.stepsFrom(from.chord())) {
      if (!graph.chords.get(step.to()).sounds.get(sounds[key])) {
        continue;
      }
      double timing = taken < CHORD_SECONDS ? MOST_TIMING / 2 : 1;
      double counted = Math.max(taken, CHORD_SECONDS);
      if (tempo.quarters > 0) {
        double expected = step.quarters() * tempo.seconds / tempo.quarters;
        double off =
            Math.log((taken + CHORD_SECONDS) / (expected + CHORD_SECONDS)) / USUAL_LOG_RATIO;
        timing = Math.min(MOST_TIMING, TIMING * Math.log1p(off * off));
        counted = Math.max(expected / MAX_TEMPO_RATIO, Math.min(expected * MAX_TEMPO_RATIO, taken));
      }
      Tempo after =
          new Tempo(
              seconds(key),
              seconds(key),
              TEMPO_MEMORY * tempo.seconds + counted,
              TEMPO_MEMORY * tempo.quarters + step.quarters());
      Reading reading = new Reading(step.to(), Role.STEP, step);
      offer(from, leaving + step.cost() + timing, reading, only(sounds[key]), after);
    }
  }

  /** Starts runs: from a take that has not begun, or from one that has broken off. */
  private void start(Hypothesis waiting, Hypothesis idle, int key) {
    Tempo fresh = new Tempo(seconds(key), seconds(key), 0, 0);
    for (int chord : graph.holding(sounds[key])) {
      int held = 0;
      int end = Math.min(keys.size(), key + LOOK_AHEAD);
      for (int coming = key; coming < end; coming++) {
        held += holds(chord, chord + LOOK_AHEAD, sounds[coming]) ? 1 : 0;
      }
      if (held >= end - key - 1 || chord < LATE_CHORDS) {
        Reading reading = new Reading(chord, Role.START, null);
        offer(waiting, Math.min(LATE_START, chord), reading, only(sounds[key]), fresh);
        if (!graph.fixed) {
          // Among equal places, the nearest to where the player stopped.
          double cost = BREAK + Math.log1p(Math.abs(chord - idle.chord())) / LATE_START;
          offer(idle, cost, reading, only(sounds[key]), fresh);
        }
      }
    }
  }

  private boolean holds(int fromChord, int toChord, int sound) {
    for (int chord = Math.max(0, fromChord);
        chord < Math.min(toChord, graph.chords.size());
        chord++) {
      if (graph.chords.get(chord).sounds.get(sound)) {
        return true;
      }
    }
    return false;
  }

  private static BitSet only(int sound) {
    BitSet struck = new BitSet();
    struck.set(sound);
    return struck;
  }

  private void offer(Hypothesis from, double cost, Reading reading, BitSet struck, Tempo tempo) {
    // One that has just arrived has its chord's cost still ahead, so it is kept beside the others.
    int state = 2 * reading.chord + (struck.cardinality() == 1 ? 1 : 0);
    Hypothesis rival = next.get(state);
    if (rival == null || from.cost + cost < rival.cost) {
      next.put(
          state, new Hypothesis(from.cost + cost, new Trail(reading, from.trail), struck, tempo));
    }
  }

  private List<Hypothesis> pruned(double idleCost) {
    double least = next.values().stream().mapToDouble(Hypothesis::cost).reduce(idleCost, Math::min);
    return next.values().stream()
        .filter(hypothesis -> hypothesis.cost < least + BEAM_COST)
        .sorted(Comparator.comparingDouble(Hypothesis::cost).thenComparingInt(Hypothesis::chord))
        .limit(BEAM_SIZE)
        .toList();
  }

  /** A take is likelier to end where the score does. */
  private Result traceBack(List<Hypothesis> beam, Hypothesis idle) {
    Hypothesis best = idle;
    double least = idle.cost;
    for (Hypothesis last : beam) {
      double cost = last.cost + Math.min(LATE_START, graph.chords.size() - 1 - last.chord());
      if (cost < least) {
        best = last;
        least = cost;
      }
    }
    List<Reading> readings = new ArrayList<>();
    for (Trail trail = best.trail; trail.before != null; trail = trail.before) {
      readings.add(trail.reading);
    }
    Collections.reverse(readings);
    return new Result(readings, least);
  }
}
