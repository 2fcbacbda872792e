package org.tactus.internal.papers.mahler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import org.tactus.internal.papers.Tone;

/**
 * The score cut at its onsets and offsets (Figure 1), on the written clock. State 0 is the silence
 * before the music, and the last state the silence after it.
 */
final class States {
  /** The prior volume e₀ of a note in the state that it starts, and in later ones. */
  private static final double STRUCK_PRIOR = 1;

  private static final double HELD_PRIOR = 0.5;

  /** Cuts closer than this are one, however their times were rounded. */
  private static final double SAME_SECONDS = 1e-6;

  /** State d starts at cut d − 1. */
  private final double[] cuts;

  /** Cuts at the needed places, and at each onset and offset that leaves room on both sides. */
  States(List<Tone> tones, Collection<Double> needed, double shortestSeconds) {
    NavigableSet<Double> kept = new TreeSet<>();
    needed.forEach(seconds -> cut(kept, seconds, SAME_SECONDS));
    DoubleStream.concat(
            tones.stream().mapToDouble(Tone::writtenStart),
            tones.stream().mapToDouble(Tone::writtenEnd))
        .forEach(seconds -> cut(kept, seconds, shortestSeconds));
    double end = tones.stream().mapToDouble(Tone::writtenEnd).max().orElse(0);
    if (tones.stream().anyMatch(tone -> tone.writtenStart() > kept.last() - SAME_SECONDS)) {
      kept.add(Math.max(end, kept.last() + shortestSeconds));
    }
    cuts = kept.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private static void cut(NavigableSet<Double> kept, double seconds, double room) {
    if (kept.subSet(seconds - room, seconds + room).isEmpty()) {
      kept.add(seconds);
    }
  }

  int count() {
    return cuts.length + 1;
  }

  /** For any state but the first. */
  double start(int state) {
    return cuts[state - 1];
  }

  /** For any state but the first and the last. */
  double length(int state) {
    return cuts[state] - cuts[state - 1];
  }

  /** The state that holds a written time. */
  int at(double seconds) {
    int found = Arrays.binarySearch(cuts, seconds + SAME_SECONDS);
    return found < 0 ? -found - 1 : found + 1;
  }

  /** The last state in which a tone is written to sound for at least half of the time. */
  int last(Tone tone) {
    int state = at(tone.writtenEnd());
    boolean mostly =
        state < cuts.length && state > 0 && tone.writtenEnd() > start(state) + length(state) / 2;
    return Math.max(at(tone.writtenStart()), mostly ? state : state - 1);
  }

  /** For each state, the prior volume e₀ of those of these tones that it may hold. */
  List<Map<Harmonics, Double>> priors(List<Tone> tones, Instruments instruments) {
    List<Map<Harmonics, Double>> priors = new ArrayList<>();
    for (int state = 0; state < count(); state++) {
      priors.add(new LinkedHashMap<>());
    }
    for (Tone tone : tones) {
      int first = at(tone.writtenStart());
      for (int state = first, last = last(tone); state <= last; state++) {
        priors
            .get(state)
            .merge(instruments.of(tone), state == first ? STRUCK_PRIOR : HELD_PRIOR, Math::max);
      }
    }
    return priors;
  }
}
