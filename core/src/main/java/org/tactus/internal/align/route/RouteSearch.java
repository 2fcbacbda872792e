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
 * Viterbi over a {@link RouteGraph}, a frame at a time. A node earns its sustain score in each
 * frame and its entry score once, and each path pays for leaving its {@link PathTempo}. Three more
 * states stand for sound that is not in the score: before the music, within it and after it. They
 * earn nothing, so scores are relative to them.
 */
final class RouteSearch {
  /** Two events in one frame: a fast run, or a note left out. */
  private static final float SKIP_COST = 0.7f;

  /** Going on with the next event after other sound, in place of the graph's cost to enter. */
  private static final float RESUME_COST = 0.5f;

  /** Of two equal passages, a player more likely goes back than on, and near than far. */
  private static final float FORWARD_COST = 0.5f;

  private static final float COST_ACROSS_SCORE = 0.3f;

  private static final float BROKEN_LIMIT_COST = 500;

  /** A narrow search drops paths this far behind the best: a jump would catch up more cheaply. */
  private static final float BEAM = 14;

  /** A token holds a block's moves in its low bits, and above them the index of its trail. */
  private static final int MOVE_BITS = 2 * BLOCK_FRAMES;

  private static final float DEAD = -NEVER / 2;

  private final RouteGraph graph;
  private final int[] sustainSlot;
  private final int[] entrySlot;

  /** Two dead nodes pad the front, so that node n is at index n + 2. */
  private final float[] score;

  private final long[] token;
  private final long[] pace;

  /** The nodes that this block looks at, rising. */
  private int[] active = {};

  private List<RouteGraph.Edge> activeEdges = List.of();
  private List<Trail> trails = new ArrayList<>();
  private Outside before = new Outside(0, null, PathTempo.unknown(0));
  private Outside within = new Outside(-NEVER, null, 0);
  private Outside after = within;
  private boolean wide;
  private int frame;
  private double scoreTakenOff;

  /** The best path in a state outside the score. */
  private record Outside(float score, @Nullable Trail trail, long pace) {
    Outside less(float cost) {
      return new Outside(score - cost, trail, pace);
    }
  }

  /** A path that could come to a node by a jump, in the frame being taken in. */
  private record Offer(int node, float score, Trail trail, long pace) {}

  /** The slots say where each node's scores are in the arrays that {@link #advance} gets. */
  RouteSearch(RouteGraph graph, int[] sustainSlot, int[] entrySlot) {
    this.graph = graph;
    this.sustainSlot = sustainSlot;
    this.entrySlot = entrySlot;
    score = new float[graph.size() + 2];
    token = new long[graph.size() + 2];
    pace = new long[graph.size() + 2];
    Arrays.fill(score, -NEVER);
  }

  /** A search that can go on from here, apart from this one. */
  RouteSearch copy() {
    RouteSearch copy = new RouteSearch(graph, sustainSlot, entrySlot);
    System.arraycopy(score, 0, copy.score, 0, score.length);
    System.arraycopy(token, 0, copy.token, 0, token.length);
    System.arraycopy(pace, 0, copy.pace, 0, pace.length);
    copy.active = active;
    copy.trails = new ArrayList<>(trails);
    copy.before = before;
    copy.within = within;
    copy.after = after;
    copy.frame = frame;
    copy.scoreTakenOff = scoreTakenOff;
    return copy;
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
      if (score[active[i] + 2] > -BEAM) {
        reach(nodes, active[i]);
      } else {
        score[active[i] + 2] = -NEVER;
      }
    }
    reach(nodes, left() + 1);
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

  static int[] indices(BitSet set) {
    int[] indices = new int[set.cardinality()];
    for (int i = 0, bit = set.nextSetBit(0); bit >= 0; bit = set.nextSetBit(bit + 1)) {
      indices[i++] = bit;
    }
    return indices;
  }

  /** The node from which the path within other sound left the score, or -1. */
  private int left() {
    return within.trail == null ? -1 : within.trail.node();
  }

  /** Takes in one frame. */
  void advance(float[] sustain, float[] entry) {
    List<Offer> offers = new ArrayList<>();
    for (RouteGraph.Edge edge : activeEdges) {
      int from = edge.from();
      // Changes of key are many, so only the leading paths make them.
      if (score[from + 2] > (edge.jump() == null ? -BEAM / 2 : DEAD)) {
        float cost = edge.cost() + PathTempo.cost(pace[from + 2], graph.writtenFrames[from], frame);
        Trail departure = trail(from, Trail.Kind.DEPARTURE, edge.jump());
        offers.add(new Offer(edge.to(), score[from + 2] - cost, departure, pace[from + 2]));
      }
    }
    Outside entering = within;
    int left = left();
    if (left >= 0 && Arrays.binarySearch(active, left + 1) >= 0) {
      offers.add(new Offer(left + 1, within.score - RESUME_COST, outside(within), within.pace));
    }
    leave();
    step(sustain, entry, entering, left);
    for (Offer offer : offers) {
      int node = offer.node;
      float offered = offer.score + entry[entrySlot[node]] + sustain[sustainSlot[node]];
      if (offered > score[node + 2]) {
        take(node, offered, newToken(offer.trail), PathTempo.kept(offer.pace, frame));
      }
    }
    if (++frame % BLOCK_FRAMES == 0) {
      endBlock();
    }
  }

  private void step(float[] sustain, float[] entry, Outside entering, int left) {
    long startToken = newToken(outside(before));
    long enterToken = newToken(outside(entering));
    long enterPace = PathTempo.kept(entering.pace, frame);
    float enterScore = wide ? entering.score : -NEVER;
    float startScore = wide ? before.score : -NEVER;
    float costPerNode = COST_ACROSS_SCORE / graph.size();
    for (int i = active.length - 1; i >= 0; i--) {
      int node = active[i];
      float gain = entry[entrySlot[node]];
      if (score[node + 1] + gain > score[node + 2]) {
        move(node, 1, gain - graph.advanceCost[node]);
      }
      if (score[node] + gain - SKIP_COST > score[node + 2] && node > 1) {
        move(node, 2, gain - SKIP_COST - graph.advanceCost[node] - graph.advanceCost[node - 1]);
      }
      float enter = enterScore + gain - graph.enterCost[node];
      if (enter > score[node + 2]) {
        enter -= costPerNode * Math.abs(node - left) + (node > left ? FORWARD_COST : 0);
        if (enter > score[node + 2]) {
          take(node, enter, enterToken, enterPace);
        }
      }
      float start = startScore + gain - graph.startCost[node];
      if (start > score[node + 2]) {
        take(node, start, startToken, PathTempo.unknown(frame));
      }
      score[node + 2] += sustain[sustainSlot[node]];
    }
  }

  /** Offers a node the path from one or two nodes before it. */
  private void move(int node, int nodes, float gain) {
    int from = node + 2 - nodes;
    if (score[from] < DEAD) {
      return;
    }
    float written = graph.writtenFrames[node - 1] + (nodes - 1) * graph.writtenFrames[from - 2];
    float offered = score[from] + gain - nodes * PathTempo.cost(pace[from], written, frame);
    if (offered > score[node + 2]) {
      long moves = (long) nodes << (2 * (frame % BLOCK_FRAMES));
      take(node, offered, token[from] + moves, PathTempo.advanced(pace[from], written, frame));
    }
  }

  private void take(int node, float newScore, long newToken, long newPace) {
    score[node + 2] = newScore;
    token[node + 2] = newToken;
    pace[node + 2] = newPace;
  }

  /** Keeps the path, in the frame just taken in, to some nodes or outside the score. */
  void restrict(IntPredicate allowed) {
    for (int node : active) {
      score[node + 2] -= allowed.test(node) ? 0 : BROKEN_LIMIT_COST;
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

  private Outside bestLeaving(Outside present, float[] cost) {
    int leaver = -1;
    float best = Math.max(present.score, DEAD);
    for (int node : active) {
      if (score[node + 2] - cost[node] > best) {
        best = score[node + 2] - cost[node];
        leaver = node;
      }
    }
    return leaver < 0
        ? present
        : new Outside(best, trail(leaver, Trail.Kind.DEPARTURE, null), pace[leaver + 2]);
  }

  /** Files each token's moves in a trail, and brings the best score back to 0. */
  private void endBlock() {
    float best = Math.max(before.score, Math.max(within.score, after.score));
    for (int node : active) {
      best = score[node + 2] > best ? score[node + 2] : best;
    }
    List<Trail> filed = new ArrayList<>();
    for (int node : active) {
      if (score[node + 2] > DEAD) {
        filed.add(trail(node, Trail.Kind.BLOCK_END, null));
        token[node + 2] = (long) (filed.size() - 1) << MOVE_BITS;
        score[node + 2] -= best;
      } else {
        score[node + 2] = -NEVER;
      }
    }
    trails = filed;
    lowerOutside(best);
    scoreTakenOff += best;
  }

  private Trail outside(Outside state) {
    return new Trail(state.trail, frame - 1, 0, 0, Trail.Kind.OUTSIDE, null);
  }

  private Trail trail(int node, Trail.Kind kind, @Nullable Jump jump) {
    long own = token[node + 2];
    Trail earlier = trails.get((int) (own >>> MOVE_BITS));
    return new Trail(earlier, frame - 1, node, own & ((1L << MOVE_BITS) - 1), kind, jump);
  }

  private long newToken(Trail trail) {
    trails.add(trail);
    return (long) (trails.size() - 1) << MOVE_BITS;
  }

  /** The score of the best path at the end of the last whole block. */
  double lead() {
    return scoreTakenOff;
  }

  /** The best route over the frames taken in, frame f given as (first + f) · factor. */
  List<Visit> finish(int first, int factor) {
    leave();
    return after.trail == null
        ? List.of()
        : after.trail.visits(graph.event, f -> (first + f) * factor);
  }

  /** The score of the route that {@link #finish} gave. */
  double total() {
    return scoreTakenOff + after.score;
  }
}
