package org.tactus.internal.expect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.tactus.alignment.BarRange;
import org.tactus.score.Jump;
import org.tactus.score.Score;

/**
 * The written ways through some bars. The nodes are whatever a decoder steps through, in written
 * order: events, beats or states. Each leads to the next, and each written jump is one more edge.
 * The decoders add their own costs.
 */
public final class ScoreGraph {
  /**
   * A written jump, from the last node of one bar to the first of another.
   *
   * @param to the number of events where the piece ends
   * @param closesEnding whether it goes back from a first ending, which is not played on from
   */
  public record Edge(int from, int to, Jump jump, boolean closesEnding) {}

  private final List<Edge> jumps = new ArrayList<>();
  private final int[][] successors;

  /**
   * Lays a score's jumps over some nodes.
   *
   * @param firstNodeFromBar the first node in or after a bar; also for the bar after the last
   */
  public ScoreGraph(Score score, BarRange bars, int nodes, IntUnaryOperator firstNodeFromBar) {
    successors = new int[nodes][];
    Arrays.setAll(successors, node -> node + 1 < nodes ? new int[] {node + 1} : new int[0]);
    for (Jump jump : score.jumps()) {
      boolean ends = jump.toBar() == Jump.END;
      if (jump.fromBar() > bars.last() || !(ends || jump.toBar() >= bars.first())) {
        continue;
      }
      int from = firstNodeFromBar.applyAsInt(jump.fromBar() + 1) - 1;
      int to = ends ? nodes : firstNodeFromBar.applyAsInt(jump.toBar());
      if (from >= 0 && (ends || to < nodes)) {
        jumps.add(new Edge(from, to, jump, !ends && from + 1 < nodes && closesEnding(score, jump)));
        successors[from] =
            IntStream.concat(Arrays.stream(successors[from]), IntStream.of(to))
                .filter(node -> node < nodes)
                .distinct()
                .toArray();
      }
    }
  }

  /** The graph whose nodes are some events, which lie within the bars. */
  public static ScoreGraph ofEvents(Score score, BarRange bars, List<Event> events) {
    return new ScoreGraph(score, bars, events.size(), bar -> firstFromBar(events, bar));
  }

  /** The index of the first event in or after a bar. */
  public static int firstFromBar(List<Event> events, int bar) {
    int low = 0;
    for (int high = events.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (events.get(middle).bar() < bar) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static boolean closesEnding(Score score, Jump jump) {
    return jump.toBar() <= jump.fromBar()
        && score.jumps().stream()
            .anyMatch(
                over -> over.toBar() == jump.fromBar() + 1 && over.fromBar() < jump.fromBar());
  }

  public List<Edge> jumps() {
    return List.copyOf(jumps);
  }

  /** The next node first, then the targets of jumps. Not a copy. */
  public int[] successors(int node) {
    return successors[node];
  }
}
