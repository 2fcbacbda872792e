package org.tactus.internal.align.midi;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.BarRange;
import org.tactus.common.TactusException;
import org.tactus.internal.expect.ScoreGraph;
import org.tactus.internal.support.text.Limits;
import org.tactus.score.Bar;
import org.tactus.score.Jump;
import org.tactus.score.Note;
import org.tactus.score.Score;

/** The chords of some parts of a score, and the steps from each to those that may follow it. */
final class ChordGraph {
  /** A drum's sound is its key plus this; a pitch's is the pitch. */
  static final int DRUMS = 128;

  private static final int MAX_SKIPPED = 6; // leaving out more is a break
  private static final int MAX_JUMPS = 2; // a repeat, then an ending
  private static final int MAX_EMPTY_BARS = 500; // bounds the walk through rests
  private static final double SAME_CHORD_QUARTERS = 0.06; // a humanised chord

  /** Costs, as in {@link KeyDecoder}. */
  private static final double JUMP = 0.5;

  private static final double SKIPPED_CHORD = 1.5;
  private static final double SKIPPED_NOTE = 0.5;
  private static final int COUNTED_NOTES = 4; // a big chord is dropped as a whole

  /** Notes that start together in one playing of a bar. */
  static final class Chord {
    final int slot;
    final double quarters;
    final List<Integer> notes = new ArrayList<>();
    final BitSet sounds = new BitSet();

    /** What a trill or tremolo may add while this chord lasts. */
    final BitSet ornaments = new BitSet();

    /** Arpeggiated, or with grace notes. */
    boolean spread;

    Chord(int slot, double quarters) {
      this.slot = slot;
      this.quarters = quarters;
    }
  }

  /** A way to a chord, with the jumps that it takes. */
  record Step(int to, double quarters, double cost, List<Jump> jumps) {}

  final Score score;
  final List<Chord> chords = new ArrayList<>();

  /** Whether the user has given the order, so that the player goes nowhere else. */
  final boolean fixed;

  /** Whether it covers the score as written. */
  final boolean whole;

  /** The bars in the order given, or else as written. */
  private final List<Bar> slots = new ArrayList<>();

  /** The written ways from slot to slot, which a given order overrules. */
  private final ScoreGraph written;

  private final List<Integer> firstChords = new ArrayList<>();
  private final Map<Integer, List<Step>> steps = new HashMap<>();
  private final Map<Integer, List<Integer>> bySound = new HashMap<>();

  ChordGraph(Score score, Set<Integer> parts, AlignOptions options) {
    this.score = score;
    fixed = !options.order().isEmpty();
    whole = !fixed && options.bars().isEmpty();
    BarRange allowed = options.bars().orElse(new BarRange(1, score.bars().size()));
    for (BarRange range : fixed ? options.order() : List.of(allowed)) {
      if (range.last() > score.bars().size()) {
        throw new TactusException(
            "The score has no bar %s: it ends at bar %s."
                .formatted(range.last(), score.bars().size()));
      }
      slots.addAll(score.bars().subList(range.first() - 1, range.last()));
      Limits.check("The order", slots.size(), Limits.PLAYED_BARS, "bars");
    }
    int bars = allowed.last() - allowed.first() + 1;
    written =
        new ScoreGraph(
            score, allowed, bars, bar -> Math.max(0, Math.min(bars, bar - allowed.first())));
    addChords(parts);
  }

  static int sound(Note note) {
    return note.soundingPitch() + (note.isDrum() ? DRUMS : 0);
  }

  static boolean isHeard(Note note) {
    return note.isDrum() || note.kind() != Note.Kind.UNPITCHED;
  }

  /** The chords that hold a sound. */
  List<Integer> holding(int sound) {
    return bySound.getOrDefault(sound, List.of());
  }

  List<Step> stepsFrom(int chord) {
    return steps.computeIfAbsent(
        chord,
        from -> {
          List<Step> found = new ArrayList<>();
          Chord start = chords.get(from);
          walk(start.slot, new Step(from + 1, -start.quarters, 0, List.of()), 0, found);
          return found;
        });
  }

  /**
   * {@code way} leads to a chord from this slot on, and its quarters lack that chord's position.
   */
  private void walk(int firstSlot, Step way, int skippedBefore, List<Step> found) {
    int chord = way.to;
    int skipped = skippedBefore;
    double cost = way.cost;
    double shift = way.quarters;
    List<Jump> jumps = way.jumps;
    for (int slot = firstSlot; slot < Math.min(slots.size(), firstSlot + MAX_EMPTY_BARS); slot++) {
      for (; chord < firstChords.get(slot + 1); chord++) {
        found.add(new Step(chord, shift + chords.get(chord).quarters, cost, jumps));
        cost +=
            SKIPPED_CHORD + SKIPPED_NOTE * Math.min(COUNTED_NOTES, chords.get(chord).notes.size());
        if (++skipped > MAX_SKIPPED) {
          return;
        }
      }
      Bar bar = slots.get(slot);
      int[] ways = fixed || jumps.size() >= MAX_JUMPS ? new int[0] : written.successors(slot);
      for (int target : ways) {
        if (target == slot + 1) {
          continue;
        }
        Bar to = slots.get(target);
        double jumped = shift + bar.endQuarters() - to.startQuarters();
        walk(
            target,
            new Step(firstChords.get(target), jumped, cost + JUMP, with(jumps, bar, to)),
            skipped,
            found);
      }
      if (slot + 1 < slots.size() && slots.get(slot + 1).number() != bar.number() + 1) {
        shift += bar.endQuarters() - slots.get(slot + 1).startQuarters();
        jumps = with(jumps, bar, slots.get(slot + 1));
      }
    }
  }

  private static List<Jump> with(List<Jump> jumps, Bar from, Bar to) {
    List<Jump> more = new ArrayList<>(jumps);
    more.add(new Jump(from.number(), to.number()));
    return more;
  }

  private void addChords(Set<Integer> parts) {
    Map<Integer, List<Integer>> byBar = new HashMap<>();
    for (int index = 0; index < score.notes().size(); index++) {
      Note note = score.notes().get(index);
      if (parts.contains(note.part()) && isHeard(note)) {
        byBar
            .computeIfAbsent(score.barAt(note.startQuarters()).number(), bar -> new ArrayList<>())
            .add(index);
      }
    }
    List<Note> ornamented = new ArrayList<>();
    for (int slot = 0; slot < slots.size(); slot++) {
      firstChords.add(chords.size());
      Chord chord = null;
      for (int index : byBar.getOrDefault(slots.get(slot).number(), List.of())) {
        Note note = score.notes().get(index);
        if (chord == null || note.startQuarters() > chord.quarters + SAME_CHORD_QUARTERS) {
          chord = new Chord(slot, note.startQuarters());
          chords.add(chord);
          ornamented.removeIf(
              held ->
                  held.endQuarters() < note.startQuarters() + EPSILON_QUARTERS
                      || held.startQuarters() > note.startQuarters());
          for (Note held : ornamented) {
            addOrnament(held, chord);
          }
        }
        if (!chord.sounds.get(sound(note))) {
          bySound.computeIfAbsent(sound(note), sound -> new ArrayList<>()).add(chords.size() - 1);
        }
        chord.notes.add(index);
        chord.sounds.set(sound(note));
        chord.spread |= note.kind() != Note.Kind.PLAIN && !note.isDrum();
        if (note.kind() == Note.Kind.ORNAMENTED || note.kind() == Note.Kind.TREMOLO) {
          ornamented.add(note);
          addOrnament(note, chord);
        }
      }
    }
    firstChords.add(chords.size());
  }

  private static void addOrnament(Note note, Chord chord) {
    int reach = note.kind() == Note.Kind.ORNAMENTED ? 2 : 0;
    chord.ornaments.set(Math.max(0, sound(note) - reach), sound(note) + reach + 1);
  }
}
