package org.tactus.internal.align.pulse;

import static org.tactus.internal.align.pulse.Trellis.LONGEST_TICKS;
import static org.tactus.internal.align.pulse.Trellis.SHORTEST_TICKS;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.tactus.alignment.TimePoint;
import org.tactus.common.Progress;
import org.tactus.internal.align.pulse.Trellis.Outside;

/**
 * Finds the best way through a score's beats.
 *
 * <p>In a long score it follows only the leading paths while they earn as usual. When they stop
 * doing so, it goes back and searches the whole score until they do again. That has a budget, so
 * time and memory grow with the take alone.
 */
final class BeatSearch {
  static final int BLOCK_TICKS = 256; // five seconds: a few bars to judge

  /** Up to this many nodes, the whole score is always searched. */
  private static final int FEW_NODES = 400;

  private static final int LEADING_NODES = 32; // a riff has many equal places

  /** The farthest that a path gets in a block. */
  private static final int REACH_NODES = BLOCK_TICKS / SHORTEST_TICKS + 2;

  /** A block is poor if the lead grows by less than this share of the usual. */
  private static final double POOR_SHARE = 0.5;

  /** The whole score is searched for this many blocks before and after a poor one. */
  private static final int WIDE_BLOCKS = 2;

  /** The budget: this many wide blocks, and this many lanes more for every block. */
  private static final int FREE_WIDE_BLOCKS = 12;

  private static final int WIDE_LANES_PER_BLOCK = 600;

  private final BeatGraph graph;
  private final ScoreBeats beats;
  private final Gains gains;
  private final List<TimePoint> pins;
  private final int[] allNodes;
  private final Span span;
  private final BeatHistory history;
  private int[][][] block = new int[0][][];

  /**
   * The ticks and the periods that a search covers. The first and last beat may lie partly outside
   * the sound.
   */
  record Span(int firstTick, int endTick, int shortestTicks, int longestTicks) {
    private static final double TEMPO_MARGIN = 4.0 / 3; // even a false start is this near

    static Span of(double fromSeconds, double toSeconds) {
      return new Span(
          PulseCurves.tickAt(fromSeconds) - LONGEST_TICKS,
          PulseCurves.tickAt(toSeconds) + LONGEST_TICKS,
          SHORTEST_TICKS,
          LONGEST_TICKS);
    }

    /** The same ticks, at no tempo far from all those of a path. */
    Span near(List<FoundBeat> path) {
      IntSummaryStatistics periods = path.stream().mapToInt(FoundBeat::ticks).summaryStatistics();
      return near(periods.getMin(), periods.getMax());
    }

    /** The same for the periods from one to another. */
    Span near(int fromTicks, int toTicks) {
      return new Span(
          firstTick,
          endTick,
          Math.max(shortestTicks, (int) (fromTicks / TEMPO_MARGIN)),
          Math.min(longestTicks, (int) Math.ceil(toTicks * TEMPO_MARGIN)));
    }
  }

  private BeatSearch(
      Gains gains, ScoreBeats beats, BeatGraph graph, List<TimePoint> pins, Span span) {
    this.gains = gains;
    this.beats = beats;
    this.graph = graph;
    this.pins = pins;
    allNodes = IntStream.range(0, graph.size()).toArray();
    this.span = span;
    history = new BeatHistory(graph, gains, span.firstTick);
  }

  /** The beats of the best path, in playing order. It meets the pins if any path can. */
  static List<FoundBeat> find(
      Gains gains,
      ScoreBeats beats,
      BeatGraph graph,
      List<TimePoint> pins,
      Span span,
      Progress progress) {
    BeatSearch search = new BeatSearch(gains, beats, graph, pins, span);
    return search.history.path(search.run(progress));
  }

  private record Saved(Trellis trellis, int tick) {}

  private Outside run(Progress progress) {
    int firstTick = span.firstTick;
    int endTick = span.endTick;
    Trellis trellis = new Trellis(graph, beats, span, allNodes, 0);
    boolean mayNarrow = graph.size() > FEW_NODES;
    int wideUntil = firstTick + 2 * WIDE_BLOCKS * BLOCK_TICKS;
    boolean mayJump =
        Arrays.stream(allNodes).anyMatch(node -> graph.enterCost[node] < BeatGraph.NEVER);
    long spentLanes = 0;
    long bestGain = 0;
    Deque<Saved> earlier = new ArrayDeque<>();
    while (history.endTick() < endTick) {
      int tick = history.endTick();
      progress.step("Finding the beats", (double) (tick - firstTick) / (endTick - firstTick));
      int blocks = (tick - firstTick) / BLOCK_TICKS;
      long budget = (long) FREE_WIDE_BLOCKS * graph.size() + (long) WIDE_LANES_PER_BLOCK * blocks;
      boolean affordable = spentLanes + (WIDE_BLOCKS + 1L) * graph.size() <= budget;
      boolean wide = !mayNarrow || tick < wideUntil || nearPin(tick);
      if (!wide) {
        earlier.addLast(new Saved(trellis, tick));
        if (earlier.size() > WIDE_BLOCKS) {
          earlier.removeFirst();
        }
        trellis = trellis.over(leadingNodes(trellis));
      } else if (trellis.nodes.length < graph.size() || isFar(trellis)) {
        trellis = trellis.over(allNodes);
      }
      spentLanes += wide ? graph.size() : 0;
      long lead = trellis.lead();
      searchBlock(trellis, tick);
      boolean poor = trellis.lead() - lead <= POOR_SHARE * lead / Math.max(1, blocks);
      bestGain = Math.max(bestGain, trellis.lead() - lead);
      // With no jumps, a path elsewhere starts from nothing, and must catch up while it is
      // followed.
      boolean open = mayJump || lead <= (2 * WIDE_BLOCKS + 1) * bestGain;
      if (mayNarrow
          && poor
          && open
          && affordable
          && tick + BLOCK_TICKS >= wideUntil - BLOCK_TICKS
          && history.endTick() < endTick) {
        wideUntil = tick + (WIDE_BLOCKS + 1) * BLOCK_TICKS;
        if (!wide) {
          trellis = earlier.getFirst().trellis.over(allNodes);
          history.rewind(earlier.getFirst().tick);
        }
      }
      if (history.endTick() < wideUntil || wide) {
        earlier.clear();
      }
    }
    return trellis.after;
  }

  /** Whether the scores have grown so large that they should be brought back to zero. */
  private static boolean isFar(Trellis trellis) {
    return trellis.lead() - trellis.base > -Units.DEAD / 8;
  }

  /** A pin may ask for a place that no leading path is near. */
  private boolean nearPin(int tick) {
    return pins.stream()
        .mapToInt(pin -> PulseCurves.tickAt(pin.seconds()) - tick)
        .anyMatch(ahead -> ahead >= -BLOCK_TICKS && ahead < WIDE_BLOCKS * BLOCK_TICKS);
  }

  private void searchBlock(Trellis trellis, int tick) {
    int[] beatOfLane = Arrays.stream(trellis.nodes).map(node -> graph.beat[node]).toArray();
    block = gains.over(beatOfLane, tick - LONGEST_TICKS, LONGEST_TICKS + BLOCK_TICKS, block);
    int[][] best = new int[BLOCK_TICKS][];
    Outside[] within = new Outside[BLOCK_TICKS];
    for (int i = 0; i < BLOCK_TICKS; i++) {
      best[i] =
          tick + i < span.endTick
              ? trellis.advance(
                  tick + i,
                  block,
                  LONGEST_TICKS + i,
                  (int) (gains.waited(tick + i) - gains.waited(tick + i - 1)))
              : new int[0];
      within[i] = trellis.within;
    }
    history.add(new BeatHistory.Block(trellis.nodes, trellis.base, best, within));
  }

  /** The nodes that the leading paths can reach in a block with no unwritten jump. */
  private int[] leadingNodes(Trellis trellis) {
    BitSet nodes = new BitSet();
    IntStream.range(0, trellis.nodes.length)
        .boxed()
        .sorted(Comparator.comparingLong(lane -> -trellis.ended(lane)))
        .limit(LEADING_NODES)
        .forEach(lane -> reach(nodes, trellis.nodes[lane]));
    BitSet reached = (BitSet) nodes.clone();
    for (int node = 0; node < graph.size(); node++) {
      for (BeatGraph.Edge edge : graph.edgesInto.get(node)) {
        if (edge.jump() != null && reached.get(edge.from())) {
          reach(nodes, node);
        }
      }
    }
    return nodes.stream().toArray();
  }

  private void reach(BitSet nodes, int from) {
    nodes.set(from, Math.min(graph.size(), from + REACH_NODES));
  }
}
