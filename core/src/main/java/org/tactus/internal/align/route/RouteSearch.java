package org.tactus.internal.align.route;

import static org.tactus.internal.align.route.RouteGraph.NEVER;
import static org.tactus.internal.align.route.Trail.BLOCK_FRAMES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.tactus.score.Jump;

/**
 * Viterbi by token passing over a {@link RouteGraph}, a frame at a time. A node earns its sustain
 * score in each frame and its entry score once, and each path pays for leaving the tempo in its
 * {@link Token}. Three more states stand for sound that is not in the score: before the music,
 * within it and after it. They earn nothing, so scores are relative to them. RouteSearchTest has
 * the same recurrence, written plainly.
 */
final class RouteSearch {
  /** Two events in one frame: a fast run, or a note left out. */
  static final float SKIP_COST = 0.7f;

  /** Going on with the next event after other sound, in place of the graph's cost to enter. */
  static final float RESUME_COST = 0.5f;

  /** Of two equal passages, a player more likely goes back than on, and near than far. */
  static final float FORWARD_COST = 0.5f;

  static final float COST_ACROSS_SCORE = 0.3f;

  /** Finite, so that a route comes out and the pin that it misses can be named. */
  private static final float BROKEN_LIMIT_COST = 500;

  /** A narrow search drops paths this far behind the best: a jump would catch up more cheaply. */
  private static final float BEAM = 14;

  /** A node with a lower score has no path. */
  private static final float DEAD = -NEVER / 2;

  /** A path that is at no node: outside the score, or in mid-jump. Its token does not change. */
  private record Hypothesis(float score, Token token) {
    Hypothesis less(float cost) {
      return new Hypothesis(score - cost, token);
    }
  }

  /** A path that could jump to a node in the frame being taken in. */
  private record Offer(int node, Hypothesis path) {}

  private final RouteGraph graph;
  private final int[] sustainSlot;
  private final int[] entrySlot;

  /** The best path to each node. */
  private final float[] score;

  private final Token[] token;

  /** The nodes that this block looks at, rising. No other has a path. */
  private int[] active = {};

  private List<RouteGraph.Edge> activeEdges = List.of();
  private Hypothesis before = new Hypothesis(0, new Token());
  private Hypothesis within = before.less(NEVER);
  private Hypothesis after = within;
  private boolean wide;
  private int frame;
  private double scoreTakenOff;

  /** The slots say where each node's scores are in the arrays that {@link #advance} gets. */
  RouteSearch(RouteGraph graph, int[] sustainSlot, int[] entrySlot) {
    this.graph = graph;
    this.sustainSlot = sustainSlot;
    this.entrySlot = entrySlot;
    score = new float[graph.size()];
    token = new Token[graph.size()];
    Arrays.fill(score, -NEVER);
    Arrays.setAll(token, node -> new Token());
  }

  /** The search as it stands between two blocks. */
  final class Checkpoint {
    private final int[] nodes = active;
    private final Hypothesis[] paths = new Hypothesis[nodes.length];
    private final Hypothesis wasBefore = before;
    private final Hypothesis wasWithin = within;
    private final Hypothesis wasAfter = after;
    private final int wasFrame = frame;
    private final double wasTakenOff = scoreTakenOff;

    Checkpoint() {
      Arrays.setAll(paths, i -> new Hypothesis(score[nodes[i]], token[nodes[i]].copy()));
    }

    /** Takes the search back to here. Call it once. */
    void restore() {
      Arrays.stream(active).forEach(RouteSearch.this::drop);
      for (int i = 0; i < nodes.length; i++) {
        score[nodes[i]] = paths[i].score;
        token[nodes[i]] = paths[i].token;
      }
      active = nodes;
      before = wasBefore;
      within = wasWithin;
      after = wasAfter;
      frame = wasFrame;
      scoreTakenOff = wasTakenOff;
    }
  }

  /** The number of frames taken in. */
  int frames() {
    return frame;
  }

  /**
   * Chooses the nodes for the next block of frames: all, or those that the good paths can reach
   * with no unwritten jump. Call it before each block.
   */
  int[] beginBlock(boolean everywhere) {
    wide = everywhere;
    BitSet nodes = new BitSet();
    nodes.set(0, wide ? graph.size() : 0);
    for (int i = 0; !wide && i < active.length; i++) {
      if (score[active[i]] > -BEAM) {
        reach(nodes, active[i]);
      } else {
        drop(active[i]);
      }
    }
    reach(nodes, lastNodeLeft() + 1);
    activeEdges = new ArrayList<>();
    for (RouteGraph.Edge edge : graph.edges) {
      if (nodes.get(edge.from())) {
        activeEdges.add(edge);
        reach(nodes, edge.to());
      }
    }
    active = indices(nodes);
    return active;
  }

  private void reach(BitSet nodes, int from) {
    nodes.set(from, Math.min(graph.size(), from + 2 * BLOCK_FRAMES + 1));
  }

  private void drop(int node) {
    score[node] = -NEVER;
    token[node].trail = null;
  }

  static int[] indices(BitSet set) {
    int[] indices = new int[set.cardinality()];
    for (int i = 0, bit = set.nextSetBit(0); bit >= 0; bit = set.nextSetBit(bit + 1)) {
      indices[i++] = bit;
    }
    return indices;
  }

  /** The node from which the path within other sound left the score, or -1. */
  private int lastNodeLeft() {
    return within.token.trail == null ? -1 : within.token.trail.node();
  }

  /** Takes in one frame. */
  void advance(float[] sustain, float[] entry) {
    Hypothesis returning = comingIn(within);
    int left = lastNodeLeft();
    List<Offer> offers = jumps();
    if (left >= 0 && Arrays.binarySearch(active, left + 1) >= 0) {
      offers.add(new Offer(left + 1, returning.less(RESUME_COST)));
    }
    leave();
    passTokens(sustain, entry, returning, left);
    for (Offer offer : offers) {
      int node = offer.node;
      enter(
          node, offer.path.score + entry[entrySlot[node]] + sustain[sustainSlot[node]], offer.path);
    }
    if (++frame % BLOCK_FRAMES == 0) {
      endBlock();
    }
  }

  private List<Offer> jumps() {
    List<Offer> offers = new ArrayList<>();
    for (RouteGraph.Edge edge : activeEdges) {
      int from = edge.from();
      // Changes of key are many, so only the leading paths make them.
      if (score[from] > (edge.jump() == null ? -BEAM / 2 : DEAD)) {
        float cost = edge.cost() + token[from].lengthCost(graph.writtenFrames[from], frame);
        offers.add(new Offer(edge.to(), departing(from, cost, edge.jump())));
      }
    }
    return offers;
  }

  /**
   * From the last node down, so that each reads the nodes before it as the last frame left them.
   */
  private void passTokens(float[] sustain, float[] entry, Hypothesis returning, int left) {
    Hypothesis starting = comingIn(before);
    float returnScore = wide ? returning.score : -NEVER;
    float startScore = wide ? starting.score : -NEVER;
    float costPerNode = COST_ACROSS_SCORE / graph.size();
    for (int i = active.length - 1; i >= 0; i--) {
      int node = active[i];
      float gain = entry[entrySlot[node]];
      if (node >= 1 && score[node - 1] + gain > score[node]) {
        move(node, 1, gain - graph.advanceCost[node]);
      }
      if (node >= 2 && score[node - 2] + gain - SKIP_COST > score[node]) {
        move(node, 2, gain - SKIP_COST - graph.advanceCost[node] - graph.advanceCost[node - 1]);
      }
      float returned = returnScore + gain - graph.enterCost[node];
      if (returned > score[node]) {
        float distanceCost = costPerNode * Math.abs(node - left) + (node > left ? FORWARD_COST : 0);
        enter(node, returned - distanceCost, returning);
      }
      enter(node, startScore + gain - graph.startCost[node], starting);
      score[node] += sustain[sustainSlot[node]];
    }
  }

  /** Offers a node the path from one or two nodes before it. */
  private void move(int node, int nodes, float gain) {
    int from = node - nodes;
    if (score[from] < DEAD) {
      return;
    }
    float written = graph.writtenFrames[node - 1] + (nodes - 1) * graph.writtenFrames[from];
    float offered = score[from] + gain - nodes * token[from].lengthCost(written, frame);
    if (offered > score[node]) {
      score[node] = offered;
      token[node].advanceFrom(token[from], nodes, written, frame);
    }
  }

  /** Offers a node a path from elsewhere, at the score that it would have there. */
  private void enter(int node, float offered, Hypothesis path) {
    if (offered > score[node]) {
      score[node] = offered;
      token[node].enterFrom(path.token, frame);
    }
  }

  private Hypothesis departing(int node, float cost, @Nullable Jump jump) {
    return new Hypothesis(
        score[node] - cost, token[node].copy().file(node, frame - 1, Trail.Kind.DEPARTURE, jump));
  }

  private Hypothesis comingIn(Hypothesis outside) {
    return new Hypothesis(
        outside.score, outside.token.copy().file(0, frame - 1, Trail.Kind.OUTSIDE, null));
  }

  /** Keeps the path, in the frame just taken in, to some nodes or outside the score. */
  void restrict(IntPredicate allowed) {
    for (int node : active) {
      score[node] -= allowed.test(node) ? 0 : BROKEN_LIMIT_COST;
    }
  }

  /** Keeps the path inside the score in the frame just taken in. */
  void keepInside() {
    lowerOutside(BROKEN_LIMIT_COST);
  }

  private void lowerOutside(float cost) {
    before = before.less(cost);
    within = within.less(cost);
    after = after.less(cost);
  }

  /** Lets the best paths of the last frame leave the score, for a while or for good. */
  private void leave() {
    within = bestLeaving(within, graph.leaveCost);
    after = bestLeaving(after, graph.endCost);
  }

  private Hypothesis bestLeaving(Hypothesis present, float[] cost) {
    int leaver = -1;
    float best = Math.max(present.score, DEAD);
    for (int node : active) {
      if (score[node] - cost[node] > best) {
        best = score[node] - cost[node];
        leaver = node;
      }
    }
    return leaver < 0 ? present : departing(leaver, cost[leaver], null);
  }

  /** Files each token's moves in a trail, and brings the best score back to 0. */
  private void endBlock() {
    float best = Math.max(before.score, Math.max(within.score, after.score));
    for (int node : active) {
      best = score[node] > best ? score[node] : best;
    }
    for (int node : active) {
      if (score[node] > DEAD) {
        token[node].file(node, frame - 1, Trail.Kind.BLOCK_END, null);
        score[node] -= best;
      } else {
        drop(node);
      }
    }
    lowerOutside(best);
    scoreTakenOff += best;
  }

  /** The score of the best path at the end of the last whole block. */
  double lead() {
    return scoreTakenOff;
  }

  /** The best route over the frames taken in, frame f given as (first + f) · factor. */
  List<Visit> finish(int first, int factor) {
    leave();
    return after.token.trail == null
        ? List.of()
        : after.token.trail.visits(graph.event, f -> (first + f) * factor);
  }

  /** The score of the route that {@link #finish} gave. */
  double total() {
    return scoreTakenOff + after.score;
  }
}
