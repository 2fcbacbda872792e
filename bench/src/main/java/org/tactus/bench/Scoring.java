package org.tactus.bench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.tactus.Tactus;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.PlayedBar;
import org.tactus.alignment.PlayedBeat;
import org.tactus.alignment.PlayedNote;
import org.tactus.alignment.TimePoint;
import org.tactus.bench.Case.TrueBar;
import org.tactus.bench.Case.TrueNote;
import org.tactus.internal.read.WrittenClock;
import org.tactus.score.Note;
import org.tactus.score.Score;

/** Holds an alignment against the truth. */
final class Scoring {
  /** Positions are the same if they round to the same step. */
  private static final int STEPS_PER_QUARTER = 96;

  /** A bar is tested this far in, so that a small error at its bar line does not count. */
  private static final double PROBE_SECONDS = 0.4;

  /** A true onset, and the alignment's answer for it if there is one. */
  record Pair(TrueNote truth, @Nullable PlayedNote found) {
    /** Positive if the answer is late; infinite if there is none. */
    double errorSeconds() {
      return found == null ? Double.POSITIVE_INFINITY : found.onsetSeconds() - truth.onsetSeconds();
    }
  }

  private record Place(long step, int pitch) {
    static Place of(double quarters, int pitch) {
      return new Place(Math.round(quarters * STEPS_PER_QUARTER), pitch);
    }
  }

  private record Candidate(int truth, int found, double distance) {}

  private Scoring() {}

  /**
   * A pair for each true note, in their order. Playings of one pitch at one score position are
   * paired one to one, the closest in time first.
   */
  static List<Pair> pairs(List<TrueNote> truth, Alignment alignment) {
    return pairs(truth, alignment.score(), alignment.notes());
  }

  /** The same for answers that are not part of an alignment. */
  static List<Pair> pairs(List<TrueNote> truth, Score score, List<PlayedNote> found) {
    Map<Place, List<Integer>> foundAt = new HashMap<>();
    for (int i = 0; i < found.size(); i++) {
      Note note = score.notes().get(found.get(i).note());
      Place place = Place.of(note.startQuarters(), note.pitch());
      foundAt.computeIfAbsent(place, key -> new ArrayList<>()).add(i);
    }
    List<Pair> pairs = new ArrayList<>();
    List<Candidate> candidates = new ArrayList<>();
    for (TrueNote note : truth) {
      for (int i : foundAt.getOrDefault(Place.of(note.quarters(), note.pitch()), List.of())) {
        double distance = Math.abs(found.get(i).onsetSeconds() - note.onsetSeconds());
        candidates.add(new Candidate(pairs.size(), i, distance));
      }
      pairs.add(new Pair(note, null));
    }
    candidates.sort(Comparator.comparingDouble(Candidate::distance));
    boolean[] taken = new boolean[found.size()];
    for (Candidate candidate : candidates) {
      if (!taken[candidate.found] && pairs.get(candidate.truth).found == null) {
        taken[candidate.found] = true;
        pairs.set(
            candidate.truth, new Pair(truth.get(candidate.truth), found.get(candidate.found)));
      }
    }
    return pairs;
  }

  /** Adds how far each true onset is from the nearest note of its pitch in a MIDI file. */
  static void addPlayback(Errors errors, List<TrueNote> truth, byte[] midiFile) {
    Score played = Tactus.readScore("tempo-map.mid", midiFile);
    WrittenClock clock = new WrittenClock(played);
    Map<Integer, NavigableSet<Double>> onsets = new HashMap<>();
    for (Note note : played.notes()) {
      onsets
          .computeIfAbsent(note.pitch(), pitch -> new TreeSet<>())
          .add(clock.seconds(note.startQuarters()));
    }
    for (TrueNote note : truth) {
      NavigableSet<Double> same = onsets.getOrDefault(note.pitch(), new TreeSet<>());
      double at = note.onsetSeconds();
      Double before = same.floor(at);
      Double after = same.ceiling(at);
      errors.add(
          Math.min(
              before == null ? Double.POSITIVE_INFINITY : at - before,
              after == null ? Double.POSITIVE_INFINITY : after - at));
    }
  }

  /** How far the nearest playing of a true beat is from it; infinite if none has it. */
  static double beatErrorSeconds(TimePoint truth, List<PlayedBeat> beats) {
    double error = Double.POSITIVE_INFINITY;
    for (int i = 1; i < beats.size(); i++) {
      PlayedBeat before = beats.get(i - 1);
      PlayedBeat after = beats.get(i);
      double share =
          (truth.quarters() - before.quarters()) / (after.quarters() - before.quarters());
      if (after.quarters() > before.quarters() && share >= 0 && share <= 1) {
        double seconds = before.seconds() + share * (after.seconds() - before.seconds());
        error = Math.min(error, Math.abs(seconds - truth.seconds()));
      }
    }
    return error;
  }

  /** How many of the bars really played are given to the right written bar. */
  static int barsRight(List<TrueBar> truth, Alignment alignment) {
    List<PlayedBar> bars = PlayedBar.listOf(alignment);
    int right = 0;
    for (int i = 0; i < truth.size(); i++) {
      TrueBar bar = truth.get(i);
      double end = i + 1 < truth.size() ? truth.get(i + 1).startSeconds() : Double.MAX_VALUE;
      double probe = bar.startSeconds() + Math.min(PROBE_SECONDS, (end - bar.startSeconds()) / 2);
      if (bars.stream().anyMatch(found -> found.bar() == bar.bar() && holds(found, probe))) {
        right++;
      }
    }
    return right;
  }

  static boolean holds(PlayedBar bar, double seconds) {
    return bar.startSeconds() <= seconds && seconds < bar.endSeconds();
  }
}
