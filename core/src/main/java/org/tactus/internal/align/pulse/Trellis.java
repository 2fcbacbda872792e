package org.tactus.internal.align.pulse;

import static org.tactus.internal.align.pulse.ScoreBeats.HALF;
import static org.tactus.internal.align.pulse.ScoreBeats.SLOTS;
import static org.tactus.internal.align.pulse.Units.DEAD;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tactus.internal.align.pulse.BeatSearch.Span;

/**
 * Viterbi over (node, tick, period): the best score of a path whose beat ends at a tick, having
 * lasted a period, is
 *
 * <pre>V(n, t, p) = gains(n, t − p, p) + max over p′ of V(before n, t − p, p′) − cost(p′, p)</pre>
 *
 * unless the beat enters from outside the score, at any period. The nodes in play lie side by side
 * in lanes. Sound outside the score earns nothing, so scores are relative to it.
 */
final class Trellis {
  /** From 250 down to 40 beats a minute. */
  static final int SHORTEST_TICKS = 12;

  static final int LONGEST_TICKS = 75;

  static final double SWUNG_FRACTION = 0.64; // a little short of a triplet
  static final float SWING_COST = 0.5f; // straight wins a tie

  /** The tag of a beat that entered from outside. The bits below it hold the period. */
  static final int ENTERED = 1 << (Units.TAG_BITS - 1);

  /** A change of period costs this times its share of the period, less half a tick of rounding. */
  private static final float TEMPO_STIFFNESS = 60;

  static final int LARGEST_STEP_TICKS = 2; // 8 % at 120 BPM; more is a stop

  /** A path outside the score, and the beat after which it left; node -1 before the music. */
  record Outside(long units, int node, int tick) {
    static final Outside NONE = new Outside(Long.MIN_VALUE / 2, -1, 0);
  }

  final int[] nodes;

  /** What has been taken off every score, to keep them small. */
  final long base;

  /** The paths that may come back into the score, and that have left it for good. */
  Outside within = Outside.NONE;

  Outside after = Outside.NONE;

  private final BeatGraph graph;
  private final ScoreBeats beats;
  private final Span span;

  /** [period][tick, in a ring][lane]: the path that is ready to start the lane's beat. */
  private final int[][][] ready;

  /** [tick, in a ring][lane]: the same from outside the score. */
  private final int[][] entering;

  /**
   * The best path that has ever ended each lane's beat, less what it has paid for waiting since.
   */
  private final int[] ended;

  private final int[] scratch;
  private final int[] startUnits;
  private final int[] enterUnits;
  private final int[] endUnits;
  private final int[] holdUnits;

  /** The lanes that are not simply reached from the lane before, and {to, from, cost} for them. */
  private final int[] cutLanes;

  private final int[][] links;

  Trellis(BeatGraph graph, ScoreBeats beats, Span span, int[] nodes, long base) {
    this.graph = graph;
    this.beats = beats;
    this.span = span;
    this.nodes = nodes;
    this.base = base;
    ready = new int[span.longestTicks() - span.shortestTicks() + 1][][];
    Arrays.setAll(ready, period -> dead(span.shortestTicks() + period + LARGEST_STEP_TICKS + 1));
    entering = dead(LONGEST_TICKS + 1);
    ended = dead(1)[0];
    scratch = new int[nodes.length];
    startUnits = units(graph.startCost);
    enterUnits = units(graph.enterCost);
    endUnits = units(graph.endCost);
    holdUnits = units(graph.holdCost);
    List<Integer> cut = new ArrayList<>();
    List<int[]> linked = new ArrayList<>();
    for (int lane = 0; lane < nodes.length; lane++) {
      List<BeatGraph.Edge> edges = graph.edgesInto.get(nodes[lane]);
      if (lane > 0
          && edges.size() == 1
          && edges.get(0).from() == nodes[lane - 1]
          && edges.get(0).cost() == 0) {
        continue;
      }
      cut.add(lane);
      for (BeatGraph.Edge edge : edges) {
        int from = Arrays.binarySearch(nodes, edge.from());
        if (from >= 0) {
          linked.add(new int[] {lane, from, Units.of(edge.cost())});
        }
      }
    }
    cutLanes = cut.stream().mapToInt(Integer::intValue).toArray();
    links = linked.toArray(new int[0][]);
  }

  private int[][] dead(int rows) {
    int[][] scores = new int[rows][nodes.length];
    for (int[] row : scores) {
      Arrays.fill(row, DEAD);
    }
    return scores;
  }

  private int[] units(float[] costByNode) {
    return Arrays.stream(nodes)
        .map(node -> Units.of(Math.min(costByNode[node], BeatGraph.NEVER)))
        .toArray();
  }

  /** A trellis that goes on from here with other nodes in play, apart from this one. */
  Trellis over(int[] newNodes) {
    Trellis next = new Trellis(graph, beats, span, newNodes, lead());
    int[] lanes = Arrays.stream(newNodes).map(node -> Arrays.binarySearch(nodes, node)).toArray();
    int less = (int) (next.base - base);
    for (int period = 0; period < ready.length; period++) {
      for (int row = 0; row < ready[period].length; row++) {
        gather(ready[period][row], lanes, less, next.ready[period][row]);
      }
    }
    for (int row = 0; row < entering.length; row++) {
      gather(entering[row], lanes, less, next.entering[row]);
    }
    gather(ended, lanes, less, next.ended);
    next.within = within;
    next.after = after;
    return next;
  }

  private static void gather(int[] from, int[] lanes, int less, int[] into) {
    for (int lane = 0; lane < into.length; lane++) {
      into[lane] = lanes[lane] < 0 ? DEAD : Math.max(DEAD, from[lanes[lane]] - less);
    }
  }

  /** The score of the best path so far, and never less than that of having heard nothing. */
  long lead() {
    return Math.max(0, within.units + Units.of(BeatGraph.LEAVE_COST));
  }

  /** The best score with which a lane's beat has ended. */
  long ended(int lane) {
    return base + ended[lane];
  }

  static int offset(double fraction, int ticks) {
    return (int) (fraction * ticks + 0.5);
  }

  static float tempoCost(int stepTicks, int periodTicks) {
    return stepTicks == 0 ? 0 : TEMPO_STIFFNESS * (Math.abs(stepTicks) - 0.5f) / periodTicks;
  }

  /**
   * Takes in one tick.
   *
   * @param gains as {@link Gains#over} gives them, with this tick at {@code now}
   * @param waitingUnits what a held path pays for this tick
   * @return for each lane, the tagged score of the best path whose beat ends at this tick
   */
  int[] advance(int tick, int[][][] gains, int now, int waitingUnits) {
    int[] best = dead(1)[0];
    for (int period = 0; period < ready.length; period++) {
      int ticks = span.shortestTicks() + period;
      int start = tick - ticks;
      Units.larger(scratch, row(ready[period], start), row(entering, start));
      for (int step = 1; step <= LARGEST_STEP_TICKS; step++) {
        Units.raise(
            scratch,
            row(ready[Math.max(0, period - step)], start),
            row(ready[Math.min(ready.length - 1, period + step)], start),
            Units.of(tempoCost(step, ticks)));
      }
      addGains(gains, now - ticks, ticks);
      Units.keepBest(best, scratch, ticks - SHORTEST_TICKS);
      pass(scratch, row(ready[period], tick));
    }
    leave(best, tick, waitingUnits);
    enter(row(entering, tick));
    return best;
  }

  private static int[] row(int[][] ring, int tick) {
    return ring[Math.floorMod(tick, ring.length)];
  }

  private void addGains(int[][][] gains, int start, int ticks) {
    Units.add(
        scratch,
        gains[0][start],
        slot(gains, 1, start, ticks),
        slot(gains, 2, start, ticks),
        slot(gains, 4, start, ticks),
        slot(gains, 5, start, ticks),
        gains[SLOTS][start + ticks]);
    int[] straight = slot(gains, HALF, start, ticks);
    int[] swung =
        beats.grid().compound() ? straight : gains[HALF][start + offset(SWUNG_FRACTION, ticks)];
    Units.addLarger(scratch, straight, swung, Units.of(SWING_COST));
  }

  private int[] slot(int[][][] gains, int slot, int start, int ticks) {
    return gains[slot][start + offset(beats.fraction(slot), ticks)];
  }

  /** Hands each lane's path on to the lanes that follow it. */
  private void pass(int[] from, int[] to) {
    System.arraycopy(from, 0, to, 1, to.length - 1);
    for (int lane : cutLanes) {
      to[lane] = DEAD;
    }
    for (int[] link : links) {
      to[link[0]] = Math.max(to[link[0]], from[link[1]] - link[2]);
    }
  }

  private void leave(int[] best, int tick, int waitingUnits) {
    int leaveUnits = Units.of(BeatGraph.LEAVE_COST);
    for (int lane = 0; lane < best.length; lane++) {
      int units = best[lane] & ~Units.TAG_MASK;
      ended[lane] -= waitingUnits;
      if (units > ended[lane]) {
        ended[lane] = units;
        if (base + units - leaveUnits > within.units) {
          within = new Outside(base + units - leaveUnits, nodes[lane], tick);
        }
        if (base + units - endUnits[lane] > after.units) {
          after = new Outside(base + units - endUnits[lane], nodes[lane], tick);
        }
      }
    }
  }

  private void enter(int[] entry) {
    pass(ended, entry);
    int before = (int) Math.max(DEAD, -base);
    int outside = (int) Math.max(DEAD, within.units - base);
    for (int lane = 0; lane < entry.length; lane++) {
      int anew = Math.max(before - startUnits[lane], outside - enterUnits[lane]);
      entry[lane] = Math.max(DEAD, Math.max(entry[lane] - holdUnits[lane], anew)) | ENTERED;
    }
  }
}
