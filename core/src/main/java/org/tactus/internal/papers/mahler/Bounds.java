package org.tactus.internal.papers.mahler;

import static org.tactus.internal.papers.mahler.Observation.FRAMES_PER_SECOND;

import java.util.Arrays;
import org.tactus.internal.align.timing.FrameBand;
import org.tactus.internal.papers.Run;

/** Prunes the search: first to the neighbourhood of the route, then to that of the posterior. */
final class Bounds {
  private static final int ROUTE_REACH_FRAMES = 40; // 0.8 s: past the route's errors

  /** Later windows hold all but this much of the posterior at each side, and a margin. */
  private static final double DROPPED_SHARE = 1e-5;

  private static final int MARGIN_FRAMES = 12;

  private final Run run;
  private final States states;
  private final boolean[] pinned;

  Bounds(Run run, States states) {
    this.run = run;
    this.states = states;
    pinned = new boolean[states.count()];
    run.visits().forEach(visit -> pinned[states.at(visit.written())] |= visit.pinned());
  }

  FrameBand initial() {
    int end = states.count();
    int[] first = new int[end + 1];
    int[] last = new int[end + 1];
    // A state that starts at an offset may lie anywhere between the onsets around it.
    Arrays.fill(first, frameAfter(run.fromSeconds()));
    Arrays.fill(last, frameAfter(run.toSeconds()));
    for (Run.Visit visit : run.visits()) {
      int state = states.at(visit.written());
      int reach = visit.pinned() ? 0 : ROUTE_REACH_FRAMES;
      first[state] = frameAfter(visit.routeSeconds()) - reach;
      last[state] = frameAfter(visit.routeSeconds()) + reach;
    }
    first[0] = frameAfter(run.fromSeconds()) - 1;
    last[0] = first[0];
    first[end] = last[end];
    return new FrameBand(first, last, first[0]);
  }

  FrameBand around(SemiMarkov chain) {
    int[] first = chain.windows.first.clone();
    int[] last = chain.windows.last.clone();
    for (int state = 1; state < pinned.length; state++) {
      if (!pinned[state]) {
        first[state] = (int) chain.startQuantile(state, DROPPED_SHARE) - MARGIN_FRAMES;
        last[state] = (int) chain.startQuantile(state, 1 - DROPPED_SHARE) + MARGIN_FRAMES;
      }
    }
    return new FrameBand(first, last, first[0]);
  }

  private static int frameAfter(double seconds) {
    return (int) Math.ceil(seconds * FRAMES_PER_SECOND);
  }
}
