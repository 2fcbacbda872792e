package org.tactus.internal.align.pulse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tactus.internal.align.pulse.Trellis.Outside;

/**
 * Traces a path back through a {@link BeatHistory}. That keeps only the best period for each beat's
 * end, which may not be one from which the next beat can follow. Its score then bounds those of the
 * other periods, and an A* search works them out until it meets a best period again.
 */
final class Traceback {
  /** Past this many steps in one search, the best period is taken as it is. */
  private static final int MOST_STEPS = 50_000;

  private final BeatHistory history;
  private final BeatGraph graph;
  private final Gains gains;

  /** The end of a path, with its score, and the edge by which the path goes on from there. */
  private record Origin(Outside end, BeatGraph.@Nullable Edge edge) {}

  /**
   * A beat, and the beats after it back to where the search began.
   *
   * @param earned by this beat and those after it
   * @param exact whether the score before it is known, and not only bounded
   */
  private record Step(
      FoundBeat beat, Outside before, long earned, boolean exact, @Nullable Step later) {
    long total() {
      return before.units() + earned;
    }
  }

  Traceback(BeatHistory history, BeatGraph graph, Gains gains) {
    this.history = history;
    this.graph = graph;
    this.gains = gains;
  }

  /** The beats in playing order, as far back as the history goes. */
  List<FoundBeat> from(Outside end) {
    List<FoundBeat> traced = new ArrayList<>();
    Outside at = end;
    int nextTicks = 0;
    while (isKnown(at)) {
      Step first = nextTicks == 0 ? tagged(at, 0, null) : search(at, nextTicks);
      int size = traced.size();
      for (Step step = first; step != null; step = step.later) {
        traced.add(size, step.beat);
      }
      at = first.before;
      nextTicks = first.beat.entered() ? 0 : first.beat.ticks();
    }
    Collections.reverse(traced);
    return traced;
  }

  private boolean isKnown(Outside end) {
    return end.node() >= 0 && history.units(end.node(), end.tick()) > Outside.NONE.units();
  }

  private Step search(Outside end, int nextTicks) {
    if (bestTicks(end) == nextTicks) {
      return tagged(end, 0, null);
    }
    Queue<Step> open = new PriorityQueue<>(Comparator.comparingLong(step -> -step.total()));
    Set<List<Integer>> closed = new HashSet<>();
    expand(end, nextTicks, 0, null, open);
    while (!open.isEmpty() && closed.size() < MOST_STEPS) {
      Step step = open.remove();
      if (step.exact) {
        return step;
      }
      if (closed.add(List.of(step.before.node(), step.before.tick(), step.beat.ticks()))) {
        expand(step.before, step.beat.ticks(), step.earned, step, open);
      }
    }
    return tagged(end, 0, null);
  }

  /** Offers each beat that can end at a place, and lead on to one of some period. */
  private void expand(
      Outside end, int nextTicks, long earned, @Nullable Step later, Queue<Step> open) {
    int longest = Math.min(Trellis.LONGEST_TICKS, nextTicks + Trellis.LARGEST_STEP_TICKS);
    for (int ticks = Math.max(Trellis.SHORTEST_TICKS, nextTicks - Trellis.LARGEST_STEP_TICKS);
        ticks <= longest;
        ticks++) {
      long paid = earned - Units.of(Trellis.tempoCost(ticks - nextTicks, nextTicks));
      if (ticks == bestTicks(end)) {
        open.add(tagged(end, paid, later));
        continue;
      }
      int start = end.tick() - ticks;
      long gained = paid + Units.of(gains.of(graph.beat[end.node()], start, ticks));
      Origin before = predecessor(end.node(), start, false);
      if (isKnown(before.end)) {
        open.add(new Step(beat(end, ticks, before, false), before.end, gained, false, later));
      }
      Origin outside = entry(end.node(), start);
      open.add(new Step(beat(end, ticks, outside, true), outside.end, gained, true, later));
    }
  }

  private int bestTicks(Outside end) {
    return Trellis.SHORTEST_TICKS + tag(end) % Trellis.ENTERED;
  }

  private int tag(Outside end) {
    return (int) (history.units(end.node(), end.tick()) & Units.TAG_MASK);
  }

  /** The last beat of the best path that ends at a place. */
  private Step tagged(Outside end, long earned, @Nullable Step later) {
    boolean entered = tag(end) >= Trellis.ENTERED;
    int ticks = bestTicks(end);
    int start = end.tick() - ticks;
    Origin origin = entered ? entry(end.node(), start) : predecessor(end.node(), start, false);
    long total = history.units(end.node(), end.tick()) - tag(end) + earned;
    return new Step(
        beat(end, ticks, origin, entered), origin.end, total - origin.end.units(), true, later);
  }

  private FoundBeat beat(Outside end, int ticks, Origin origin, boolean entered) {
    return new FoundBeat(
        graph.beat[end.node()],
        end.tick() - ticks,
        ticks,
        origin.edge == null ? null : origin.edge.jump(),
        entered);
  }

  /** The best path that ends the beat before a node at a tick, or that has been held until then. */
  private Origin predecessor(int node, int tick, boolean held) {
    Origin best = new Origin(Outside.NONE, null);
    for (BeatGraph.Edge edge : graph.edgesInto.get(node)) {
      int ended = held ? history.bestTickUpTo(edge.from(), tick) : tick;
      long units = history.units(edge.from(), ended) & ~Units.TAG_MASK;
      units -=
          Units.of(edge.cost() + (held ? graph.holdCost[node] : 0))
              + gains.waited(ended)
              - gains.waited(tick);
      if (units > best.end.units()) {
        best = new Origin(new Outside(units, edge.from(), ended), edge);
      }
    }
    return best;
  }

  /** The best way into a node from outside the score. */
  private Origin entry(int node, int tick) {
    Origin best = predecessor(node, tick, true);
    Outside within = history.within(tick);
    long returning = within.units() - Units.of(graph.enterCost[node]);
    if (returning > best.end.units()) {
      best = new Origin(new Outside(returning, within.node(), within.tick()), null);
    }
    long starting = -Units.of(graph.startCost[node]);
    return starting >= best.end.units() ? new Origin(new Outside(starting, -1, 0), null) : best;
  }
}
