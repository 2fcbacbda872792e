package org.tactus.internal.align.midi;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tactus.internal.align.midi.ChordGraph.Chord;
import org.tactus.internal.align.midi.KeyDecoder.Reading;
import org.tactus.internal.align.midi.KeyDecoder.Role;
import org.tactus.score.Bar;
import org.tactus.score.Jump;
import org.tactus.score.Score;

/** A stretch of the take that is played without a break, through whichever jumps. */
final class KeyRun {
  /**
   * Written music that is played straight through.
   *
   * @param shift turns a written position into one along the run, which never jumps
   */
  record Span(double from, double to, double shift) {
    /** Where it starts along the run. */
    double start() {
      return from + shift;
    }

    double end() {
      return to + shift;
    }

    boolean holds(double quarters) {
      return quarters > from - EPSILON_QUARTERS && quarters < to - EPSILON_QUARTERS;
    }
  }

  /** One playing of a note, by the indices of both. */
  record Playing(int span, int note) {}

  final List<Span> spans = new ArrayList<>();

  /** The key that the decoder gave each note. */
  final Map<Playing, Integer> keys = new HashMap<>();

  final int firstKey;
  int lastKey;

  /** Whether it starts with the first chord of the whole score, and ends with the last. */
  final boolean opens;

  boolean closes;

  private final ChordGraph graph;
  private final Score score;
  private double from;
  private double shift;
  private int lastChord;

  private KeyRun(ChordGraph graph, int firstKey, int firstChord) {
    this.graph = graph;
    this.score = graph.score;
    this.firstKey = firstKey;
    Chord chord = graph.chords.get(firstChord);
    opens = firstChord == 0 && graph.whole;
    boolean opensBar = firstChord == 0 || graph.chords.get(firstChord - 1).slot != chord.slot;
    from = opensBar ? score.barAt(chord.quarters).startQuarters() : chord.quarters;
  }

  static List<KeyRun> listOf(ChordGraph graph, List<Reading> readings, int[] sounds) {
    List<KeyRun> runs = new ArrayList<>();
    for (int key = 0; key < readings.size(); key++) {
      Reading reading = readings.get(key);
      if (reading.role() == Role.START) {
        runs.add(new KeyRun(graph, key, reading.chord()));
      }
      if (reading.role() != Role.EXTRA && reading.role() != Role.ORNAMENT) {
        runs.get(runs.size() - 1).add(reading, key, sounds[key]);
      }
    }
    runs.forEach(KeyRun::close);
    return runs;
  }

  private void add(Reading reading, int key, int sound) {
    for (Jump jump : reading.step() == null ? List.<Jump>of() : reading.step().jumps()) {
      double to = score.bar(jump.fromBar()).endQuarters();
      spans.add(new Span(from, to, shift));
      from = score.bar(jump.toBar()).startQuarters();
      shift += to - from;
    }
    for (int note : graph.chords.get(reading.chord()).notes) {
      if (ChordGraph.sound(score.notes().get(note)) == sound) {
        keys.put(new Playing(spans.size(), note), key);
        break;
      }
    }
    lastKey = key;
    lastChord = reading.chord();
  }

  /** The run ends where the next chord would start, or with the bar in which its last notes do. */
  private void close() {
    closes = lastChord == graph.chords.size() - 1 && graph.whole;
    Chord chord = graph.chords.get(lastChord);
    double held =
        chord.notes.stream()
            .mapToDouble(note -> score.notes().get(note).endQuarters())
            .max()
            .orElse(0);
    Bar bar = score.barAt(Math.max(chord.quarters, held - 2 * EPSILON_QUARTERS));
    double following =
        lastChord + 1 < graph.chords.size() ? graph.chords.get(lastChord + 1).quarters : 0;
    spans.add(
        new Span(
            from,
            following > chord.quarters ? Math.min(following, bar.endQuarters()) : bar.endQuarters(),
            shift));
  }
}
