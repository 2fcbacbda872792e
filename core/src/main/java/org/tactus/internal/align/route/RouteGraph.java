package org.tactus.internal.align.route;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.BarRange;
import org.tactus.internal.expect.Event;
import org.tactus.internal.expect.ScoreGraph;
import org.tactus.internal.listen.Spectrogram;
import org.tactus.score.Jump;
import org.tactus.score.Score;

/**
 * The ways through a score. Each node is an event and leads to the next node; written jumps are
 * further edges. Any other move goes by way of sound that is not in the score, and pays to leave
 * and to enter. Costs are in the units of {@link RouteSearch}'s scores.
 */
public final class RouteGraph {
  static final float NEVER = 1e6f;

  private static final float START_AT_BAR_COST = 2.0f; // less than a half-second note earns
  private static final float END_EARLY_COST = 2.0f; // likewise
  private static final float LEAVE_COST = 3.5f; // with entering, a few clear notes
  private static final float ENTER_AT_BAR_COST = 3.0f;
  private static final float MID_BAR_COST = 0.7f; // of equal places, a bar line
  private static final float WRITTEN_JUMP_COST = 0.3f; // going on wins a tie

  /** Playing a first ending, and going straight on into the second. */
  private static final float BOTH_ENDINGS_COST = 6.0f;

  /** Bars that the user named are left out only for a strong reason. */
  private static final float UNPLAYED_ORDER_COST = 0.5f;

  /** A written jump from the last node of one bar to the first of another, or a change of key. */
  record Edge(int from, int to, float cost, @Nullable Jump jump) {}

  final int[] event;
  final float[] startCost;
  final float[] endCost;
  final float[] leaveCost;
  final float[] enterCost;

  /** The cost of reaching each node from the one before it. */
  final float[] advanceCost;

  final List<Edge> edges = new ArrayList<>();

  /** How long each node lasts at the written tempo, in the search's frames. */
  final float[] writtenFrames;

  /** Whether a path may come in at any node. */
  final boolean open;

  /** Whether a path that has left the score may come back at another node. */
  boolean mayReturn = true;

  private RouteGraph(List<Event> events, IntStream nodes, boolean open) {
    this.open = open;
    event = nodes.toArray();
    writtenFrames = new float[event.length];
    for (int node = 0; node < event.length; node++) {
      Event next = events.get(Math.min(event[node] + 1, events.size() - 1));
      double seconds = next.writtenSeconds() - events.get(event[node]).writtenSeconds();
      writtenFrames[node] =
          (float) Math.max(0, seconds * Spectrogram.FRAMES_PER_SECOND / RouteFinder.POOLED_FRAMES);
    }
    startCost = new float[event.length];
    endCost = new float[event.length];
    leaveCost = new float[event.length];
    enterCost = new float[event.length];
    advanceCost = new float[event.length];
  }

  public int size() {
    return event.length;
  }

  /** Every way through some bars: written jumps, entry and exit anywhere, restarts and cuts. */
  public static RouteGraph free(Score score, List<Event> events, BarRange bars) {
    RouteGraph graph = new RouteGraph(events, eventsIn(events, bars), true);
    int last = graph.size() - 1;
    int[] barOfNode = Arrays.stream(graph.event).map(e -> events.get(e).bar()).toArray();
    for (int node = 0; node <= last; node++) {
      float midBarStart = node > 0 && barOfNode[node - 1] == barOfNode[node] ? MID_BAR_COST : 0;
      float midBarEnd = node < last && barOfNode[node + 1] == barOfNode[node] ? MID_BAR_COST : 0;
      graph.startCost[node] = node == 0 ? 0 : START_AT_BAR_COST + midBarStart;
      graph.endCost[node] = node == last ? 0 : END_EARLY_COST;
      graph.leaveCost[node] = LEAVE_COST + midBarEnd;
      graph.enterCost[node] = ENTER_AT_BAR_COST + midBarStart;
    }
    List<Event> nodes = Arrays.stream(graph.event).mapToObj(events::get).toList();
    for (ScoreGraph.Edge edge : ScoreGraph.ofEvents(score, bars, nodes).jumps()) {
      if (edge.to() > last) {
        graph.endCost[edge.from()] = 0;
      } else {
        graph.edges.add(new Edge(edge.from(), edge.to(), WRITTEN_JUMP_COST, edge.jump()));
      }
      if (edge.closesEnding()) {
        graph.advanceCost[edge.from() + 1] = BOTH_ENDINGS_COST;
      }
    }
    return graph;
  }

  /** The same bars with no restart or cut. */
  public static RouteGraph unbroken(Score score, List<Event> events, BarRange bars) {
    RouteGraph graph = free(score, events, bars);
    Arrays.fill(graph.enterCost, NEVER);
    graph.mayReturn = false;
    return graph;
  }

  /** One way only: these bars in this order, with pauses anywhere. */
  public static RouteGraph ordered(List<Event> events, List<BarRange> order) {
    RouteGraph graph =
        new RouteGraph(events, order.stream().flatMapToInt(bars -> eventsIn(events, bars)), false);
    Arrays.fill(graph.leaveCost, LEAVE_COST);
    Arrays.fill(graph.enterCost, NEVER);
    for (int node = 0; node < graph.size(); node++) {
      graph.startCost[node] = UNPLAYED_ORDER_COST * node;
      graph.endCost[node] = UNPLAYED_ORDER_COST * (graph.size() - 1 - node);
    }
    int node = 0;
    for (int i = 0; i + 1 < order.size(); i++) {
      node += (int) eventsIn(events, order.get(i)).count();
      Jump jump = new Jump(order.get(i).last(), order.get(i + 1).first());
      if (node > 0 && node < graph.size() && jump.toBar() != jump.fromBar() + 1) {
        graph.advanceCost[node] = NEVER;
        graph.edges.add(new Edge(node - 1, node, 0, jump));
      }
    }
    return graph;
  }

  /** Some events in a row, from the first to the last, with no way out between. */
  public static RouteGraph line(List<Event> events, Predicate<Event> wanted) {
    RouteGraph graph =
        new RouteGraph(
            events,
            IntStream.range(0, events.size()).filter(e -> wanted.test(events.get(e))),
            false);
    Arrays.fill(graph.leaveCost, NEVER);
    Arrays.fill(graph.enterCost, NEVER);
    for (int node = 0; node < graph.size(); node++) {
      graph.startCost[node] = node == 0 ? 0 : NEVER;
      graph.endCost[node] = node == graph.size() - 1 ? 0 : NEVER;
    }
    return graph;
  }

  /** Some events in a row, with pauses anywhere. At an open end, the take may leave some out. */
  public static RouteGraph span(
      List<Event> events, Predicate<Event> wanted, boolean openStart, boolean openEnd) {
    RouteGraph graph = line(events, wanted);
    Arrays.fill(graph.leaveCost, LEAVE_COST);
    for (int node = 1; node < graph.size(); node++) {
      graph.startCost[node] = openStart ? START_AT_BAR_COST : NEVER;
      graph.endCost[node - 1] = openEnd ? END_EARLY_COST : NEVER;
    }
    return graph;
  }

  /**
   * This graph once for each key, with edges between neighbouring keys at every chord.
   *
   * @param events this graph's events, again and again, each time a semitone higher
   */
  public RouteGraph inKeys(
      List<Event> events, int eventsPerKey, int largestStep, float changeCost, float semitoneCost) {
    int keys = events.size() / eventsPerKey;
    IntStream nodes =
        IntStream.range(0, keys * size())
            .map(node -> node / size() * eventsPerKey + event[node % size()]);
    RouteGraph graph = new RouteGraph(events, nodes, open);
    for (int key = 0; key < keys; key++) {
      int first = key * size();
      System.arraycopy(startCost, 0, graph.startCost, first, size());
      System.arraycopy(endCost, 0, graph.endCost, first, size());
      System.arraycopy(leaveCost, 0, graph.leaveCost, first, size());
      System.arraycopy(enterCost, 0, graph.enterCost, first, size());
      System.arraycopy(advanceCost, 0, graph.advanceCost, first, size());
      graph.advanceCost[first] = NEVER;
      for (Edge edge : edges) {
        graph.edges.add(new Edge(first + edge.from, first + edge.to, edge.cost, edge.jump));
      }
      for (int other = Math.max(0, key - largestStep);
          other <= Math.min(keys - 1, key + largestStep);
          other++) {
        for (int node = 1; other != key && node < size(); node++) {
          float cost = advanceCost[node] + changeCost + semitoneCost * Math.abs(other - key);
          graph.edges.add(new Edge(first + node - 1, other * size() + node, cost, null));
        }
      }
    }
    return graph;
  }

  private static IntStream eventsIn(List<Event> events, BarRange bars) {
    return IntStream.range(0, events.size())
        .filter(e -> events.get(e).bar() >= bars.first() && events.get(e).bar() <= bars.last());
  }
}
