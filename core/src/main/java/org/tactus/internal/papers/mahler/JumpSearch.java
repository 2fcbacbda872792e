package org.tactus.internal.papers.mahler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The best path of a semi-Markov chain with any transitions, from its first state to its last, by a
 * beam search. The ways out of a state are equally likely, and durations are log-normal.
 */
final class JumpSearch {
  private static final double BEAM = 150;
  private static final int MOST_VISITS = 3000;

  /** A transition to a state other than the next. */
  record Leap(int from, int to) {}

  private record Trail(Leap leap, @Nullable Trail before) {}

  /** The best path that entered a state at a certain frame, and is still in it. */
  private static final class Visit {
    final int state;
    final @Nullable Trail trail;
    double score;
    int frames;

    Visit(int state, double score, @Nullable Trail trail) {
      this.state = state;
      this.score = score;
      this.trail = trail;
    }
  }

  private final int[][] next;
  private final double[] expectedFrames;
  private final double sigma;
  private final double[] emission;
  private final int[] emissionFrame;
  private final List<Visit> visits = new ArrayList<>();
  private int frame;

  /** A state whose expected length is NaN may last for any time. */
  JumpSearch(int[][] next, double[] expectedFrames, double sigma) {
    this.next = next;
    this.expectedFrames = expectedFrames;
    this.sigma = sigma;
    emission = new double[next.length];
    emissionFrame = new int[next.length];
    visits.add(new Visit(0, 0, null));
  }

  /** Takes one frame, given as each state's log emission. */
  void advance(IntToDoubleFunction logEmission) {
    if (frame++ > 0) {
      enter();
    }
    for (Visit visit : visits) {
      if (emissionFrame[visit.state] != frame) {
        emissionFrame[visit.state] = frame;
        emission[visit.state] = logEmission.applyAsDouble(visit.state);
      }
      visit.score += emission[visit.state];
      visit.frames++;
    }
    double[] hopes = visits.stream().mapToDouble(this::hope).toArray();
    double least = Arrays.stream(hopes).max().orElseThrow() - BEAM;
    if (hopes.length > MOST_VISITS) {
      Arrays.sort(hopes);
      least = Math.max(least, hopes[hopes.length - MOST_VISITS]);
    }
    double floor = least;
    visits.removeIf(visit -> hope(visit) < floor);
  }

  private void enter() {
    Map<Integer, Visit> entries = new LinkedHashMap<>();
    for (Visit visit : visits) {
      int[] ways = next[visit.state];
      double score =
          visit.score - lengthCost(visit) - (ways.length > 1 ? Math.log(ways.length) : 0);
      for (int state : ways) {
        Visit rival = entries.get(state);
        if (rival == null || rival.score < score) {
          Trail trail =
              state == visit.state + 1
                  ? visit.trail
                  : new Trail(new Leap(visit.state, state), visit.trail);
          entries.put(state, new Visit(state, score, trail));
        }
      }
    }
    visits.addAll(entries.values());
  }

  private double lengthCost(Visit visit) {
    double miss = Math.log(visit.frames / expectedFrames[visit.state]) / sigma;
    return Double.isNaN(miss) ? 0 : miss * miss / 2;
  }

  /** A visit's score, less the cost that its length can no longer avoid. */
  private double hope(Visit visit) {
    return visit.frames > expectedFrames[visit.state]
        ? visit.score - lengthCost(visit)
        : visit.score;
  }

  /** The leaps of the best path that is now in the last state; empty if none is. */
  Optional<List<Leap>> jumps() {
    return visits.stream()
        .filter(visit -> visit.state == next.length - 1)
        .max(Comparator.comparingDouble(visit -> visit.score))
        .map(JumpSearch::leaps);
  }

  private static List<Leap> leaps(Visit visit) {
    List<Leap> leaps = new ArrayList<>();
    for (Trail trail = visit.trail; trail != null; trail = trail.before) {
      leaps.add(trail.leap);
    }
    Collections.reverse(leaps);
    return leaps;
  }
}
