package org.tactus.internal.align.pulse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.BarRange;
import org.tactus.internal.expect.ScoreGraph;
import org.tactus.score.Bar;
import org.tactus.score.Jump;
import org.tactus.score.Score;

/**
 * The ways through a score's beats. Each node is a beat, and is reached from the node before it or
 * by a written jump. Any other move goes by way of sound that is not in the score. Costs are in the
 * units of the evidence, of which a clear beat earns about five.
 */
public final class BeatGraph {
  static final float NEVER = 20_000;

  /** A stop, a fermata or a sudden change of tempo, after which the score goes on. */
  static final float HOLD_COST = 14;

  /** The same where the score says that the tempo changes; going on evenly wins a tie. */
  private static final float WRITTEN_TEMPO_COST = 3;

  /** Leaving the score, to come back at another place. */
  static final float LEAVE_COST = 16;

  private static final float ENTER_COST = 16; // with leaving, about six clear beats
  private static final float RESTART_COST = 6; // players go back to the top
  static final float JUMP_COST = LEAVE_COST + ENTER_COST;
  private static final float LATE_START_COST = 16; // as for coming back
  static final float EARLY_END_COST = 6; // takes often break off

  /**
   * A track mostly starts with the song, also where its part opens with rests: for each of them.
   */
  private static final float SKIPPED_REST_COST = 0.5f;

  private static final float MOST_SKIPPED_REST_COST = 25; // an intro may be cut
  private static final float MID_BAR_COST = 3; // of equal places, a bar line
  private static final float WRITTEN_JUMP_COST = 1; // going on wins a tie

  /** Playing a first ending, and going straight on into the second. */
  private static final float BOTH_ENDINGS_COST = 20;

  /** Beats that the user named are left out only for a strong reason. */
  private static final float UNPLAYED_ORDER_COST = 3;

  /** A way into a node; the jump is null for the way from the node before. */
  record Edge(int from, float cost, @Nullable Jump jump) {}

  final int[] beat;
  final float[] startCost;
  final float[] endCost;
  final float[] enterCost;
  final float[] holdCost;
  final List<List<Edge>> edgesInto = new ArrayList<>();

  private BeatGraph(BeatGrid grid, IntStream beats) {
    beat = beats.toArray();
    startCost = new float[beat.length];
    endCost = new float[beat.length];
    enterCost = new float[beat.length];
    holdCost = new float[beat.length];
    for (int node = 0; node < beat.length; node++) {
      holdCost[node] = grid.changesTempoAt(beat[node]) ? WRITTEN_TEMPO_COST : HOLD_COST;
      edgesInto.add(new ArrayList<>(node > 0 ? List.of(new Edge(node - 1, 0, null)) : List.of()));
    }
  }

  public int size() {
    return beat.length;
  }

  /** Every way through some bars: written jumps, entry and exit anywhere, restarts and cuts. */
  public static BeatGraph free(Score score, ScoreBeats beats, BarRange bars) {
    BeatGrid grid = beats.grid();
    int first = grid.holding(score.bar(bars.first()).startQuarters());
    int end = Math.max(first + 1, grid.firstFrom(score.bar(bars.last()).endQuarters()));
    BeatGraph graph = new BeatGraph(grid, IntStream.range(first, end));
    int firstStruck = beats.nextStruckBeat(first);
    int lastStruck = beats.previousStruckBeat(end - 1);
    for (int node = 0; node < graph.size(); node++) {
      int beat = first + node;
      Bar bar = score.barAt(grid.quartersAt(beat));
      float midBar = grid.firstFrom(bar.startQuarters()) < beat ? MID_BAR_COST : 0;
      float skippedRests =
          Math.min(
              MOST_SKIPPED_REST_COST,
              SKIPPED_REST_COST * Math.max(0, Math.min(beat, firstStruck) - first));
      graph.startCost[node] = skippedRests + (beat <= firstStruck ? 0 : LATE_START_COST + midBar);
      graph.endCost[node] = beat >= lastStruck ? 0 : EARLY_END_COST;
      graph.enterCost[node] = beat <= firstStruck ? RESTART_COST : ENTER_COST + midBar;
    }
    IntUnaryOperator firstNode =
        bar -> grid.firstFrom(bar > 1 ? score.bar(bar - 1).endQuarters() : 0) - first;
    for (ScoreGraph.Edge edge : new ScoreGraph(score, bars, graph.size(), firstNode).jumps()) {
      int from = edge.from();
      if (edge.to() == graph.size()) {
        graph.endCost[from] = 0;
      } else {
        graph.edgesInto.get(edge.to()).add(new Edge(from, WRITTEN_JUMP_COST, edge.jump()));
      }
      if (edge.closesEnding()) {
        graph.edgesInto.get(from + 1).set(0, new Edge(from, BOTH_ENDINGS_COST, null));
      }
    }
    return graph;
  }

  /** The same graph with no restart or cut. */
  public BeatGraph unbroken() {
    Arrays.fill(enterCost, NEVER);
    return this;
  }

  /** One way only: these bars in this order, with stops anywhere. */
  public static BeatGraph ordered(Score score, ScoreBeats beats, List<BarRange> order) {
    BeatGrid grid = beats.grid();
    List<int[]> spans = new ArrayList<>();
    for (BarRange bars : order) {
      double start = score.bar(bars.first()).startQuarters();
      int first = spans.isEmpty() ? grid.holding(start) : grid.firstFrom(start);
      first = Math.min(first, grid.beats() - 1);
      int end = Math.max(first + 1, grid.firstFrom(score.bar(bars.last()).endQuarters()));
      spans.add(IntStream.range(first, end).toArray());
    }
    BeatGraph graph = new BeatGraph(grid, spans.stream().flatMapToInt(IntStream::of)).unbroken();
    int node = 0;
    for (int i = 0; i + 1 < order.size(); i++) {
      node += spans.get(i).length;
      Jump jump = new Jump(order.get(i).last(), order.get(i + 1).first());
      if (jump.toBar() != jump.fromBar() + 1) {
        graph.edgesInto.get(node).set(0, new Edge(node - 1, 0, jump));
      }
    }
    for (int i = 1, last = graph.size() - 1; i <= last; i++) {
      graph.startCost[i] = graph.startCost[i - 1] + unplayedCost(beats, graph.beat[i - 1]);
      graph.endCost[last - i] =
          graph.endCost[last - i + 1] + unplayedCost(beats, graph.beat[last - i + 1]);
    }
    return graph;
  }

  private static float unplayedCost(ScoreBeats beats, int beat) {
    return beats.nextStruckBeat(beat) == beat ? UNPLAYED_ORDER_COST : 0;
  }
}
