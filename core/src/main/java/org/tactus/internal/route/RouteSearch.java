package org.tactus.internal.route;

import static org.tactus.internal.route.RouteGraph.NEVER;
import static org.tactus.internal.route.Trail.BLOCK_FRAMES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.tactus.score.Jump;

/**
 * Viterbi over a {@link RouteGraph}, a frame at a time. A node earns its sustain score in each
 * frame, and its entry score once. Three more states stand for sound that is not in the score:
 * before the music, within it and after it. They earn nothing, so scores are relative to them.
 */
final class RouteSearch {
  /** Two events in one frame: a fast run, or a note left out. */
  private static final float SKIP_COST = 0.4f;

  /** Going on with the next event after other sound, in place of the graph's cost to enter. */
  private static final float RESUME_COST = 0.5f;

  /** Of two equal passages, a player more likely goes back than on, and near than far. */
  private static final float FORWARD_COST = 0.5f;

  private static final float COST_ACROSS_SCORE = 0.3f;

  private static final float BROKEN_LIMIT_COST = 500;

  /** A token holds a block's moves in its low bits, and above them the index of its trail. */
  private static final int MOVE_BITS = 2 * BLOCK_FRAMES;

  private static final float DEAD = -NEVER / 2;

  private final RouteGraph graph;
  private final int[] sustainSlot;
  private final int[] entrySlot;

  /** Two dead nodes pad the front, so that node n is at index n + 2. */
  private final float[] score;

  private final long[] token;
  private final float[] edgeScore;
  private final long[] edgeToken;
  private List<Trail> trails = new ArrayList<>();
  private float beforeScore;
  private float withinScore = -NEVER;
  private float afterScore = -NEVER;
  private @Nullable Trail withinTrail;
  private @Nullable Trail afterTrail;
  private int frame;
  private double scoreTakenOff;

  /** The slots say where each node's scores are in the arrays that {@link #advance} gets. */
  RouteSearch(RouteGraph graph, int[] sustainSlot, int[] entrySlot) {
    this.graph = graph;
    this.sustainSlot = sustainSlot;
    this.entrySlot = entrySlot;
    score = new float[graph.size() + 2];
    token = new long[graph.size() + 2];
    Arrays.fill(score, -NEVER);
    edgeScore = new float[graph.edges.size()];
    edgeToken = new long[graph.edges.size()];
  }

  /** Takes in one frame. */
  void advance(float[] sustain, float[] entry) {
    for (int e = 0; e < edgeScore.length; e++) {
      RouteGraph.Edge edge = graph.edges.get(e);
      edgeScore[e] = score[edge.from() + 2] - edge.cost();
      edgeToken[e] = token[edge.from() + 2];
    }
    long startToken = newToken(outside(null));
    long enterToken = newToken(outside(withinTrail));
    float enterScore = withinScore;
    int left = withinTrail == null ? -1 : withinTrail.node();
    leave();
    step(sustain, entry, startToken, enterScore, enterToken, left);
    if (left >= 0 && left + 1 < graph.size()) {
      offer(left + 1, enterScore - RESUME_COST, enterToken, sustain, entry);
    }
    for (int e = 0; e < edgeScore.length; e++) {
      RouteGraph.Edge edge = graph.edges.get(e);
      if (edgeScore[e] > DEAD && wins(edge.to(), edgeScore[e], sustain, entry)) {
        Trail departure = trail(edge.from(), edgeToken[e], Trail.Kind.DEPARTURE, edge.jump());
        offer(edge.to(), edgeScore[e], newToken(departure), sustain, entry);
      }
    }
    if (++frame % BLOCK_FRAMES == 0) {
      endBlock();
    }
  }

  private void step(
      float[] sustain,
      float[] entry,
      long startToken,
      float enterScore,
      long enterToken,
      int left) {
    long oneMove = 1L << (2 * (frame % BLOCK_FRAMES));
    float costPerNode = COST_ACROSS_SCORE / graph.size();
    for (int node = graph.size() - 1; node >= 0; node--) {
      float best = score[node + 1] - graph.advanceCost[node];
      long bestToken = token[node + 1] + oneMove;
      float skip = score[node] - SKIP_COST - graph.advanceCost[node];
      if (skip > best && node > 0 && graph.advanceCost[node - 1] == 0) {
        best = skip;
        bestToken = token[node] + 2 * oneMove;
      }
      float enter = enterScore - graph.enterCost[node];
      if (enter > best) {
        enter -= costPerNode * Math.abs(node - left) + (node > left ? FORWARD_COST : 0);
        if (enter > best) {
          best = enter;
          bestToken = enterToken;
        }
      }
      float start = beforeScore - graph.startCost[node];
      if (start > best) {
        best = start;
        bestToken = startToken;
      }
      best += entry[entrySlot[node]];
      if (best > score[node + 2]) {
        score[node + 2] = best;
        token[node + 2] = bestToken;
      }
      score[node + 2] += sustain[sustainSlot[node]];
    }
  }

  private boolean wins(int node, float offered, float[] sustain, float[] entry) {
    return offered + entry[entrySlot[node]] + sustain[sustainSlot[node]] > score[node + 2];
  }

  private void offer(int node, float offered, long offeredToken, float[] sustain, float[] entry) {
    if (wins(node, offered, sustain, entry)) {
      score[node + 2] = offered + entry[entrySlot[node]] + sustain[sustainSlot[node]];
      token[node + 2] = offeredToken;
    }
  }

  /** Keeps the path, in the frame just taken in, to some nodes or outside the score. */
  void restrict(IntPredicate allowed) {
    for (int node = 0; node < graph.size(); node++) {
      score[node + 2] -= allowed.test(node) ? 0 : BROKEN_LIMIT_COST;
    }
  }

  /** Keeps the path inside the score in the frame just taken in. */
  void keepInside() {
    beforeScore -= BROKEN_LIMIT_COST;
    withinScore -= BROKEN_LIMIT_COST;
    afterScore -= BROKEN_LIMIT_COST;
  }

  /** Lets the best paths of the last frame leave the score, for a while or for good. */
  private void leave() {
    int leaver = -1;
    int ender = -1;
    for (int node = 0; node < graph.size(); node++) {
      if (score[node + 2] - graph.leaveCost[node] > withinScore) {
        withinScore = score[node + 2] - graph.leaveCost[node];
        leaver = node;
      }
      if (score[node + 2] - graph.endCost[node] > afterScore) {
        afterScore = score[node + 2] - graph.endCost[node];
        ender = node;
      }
    }
    if (leaver >= 0 && withinScore > DEAD) {
      withinTrail = trail(leaver, token[leaver + 2], Trail.Kind.DEPARTURE, null);
    }
    if (ender >= 0 && afterScore > DEAD) {
      afterTrail = trail(ender, token[ender + 2], Trail.Kind.DEPARTURE, null);
    }
  }

  /** Files each token's moves in a trail, and brings the scores back near 0. */
  private void endBlock() {
    float best = Math.max(beforeScore, Math.max(withinScore, afterScore));
    for (float nodeScore : score) {
      best = nodeScore > best ? nodeScore : best;
    }
    List<Trail> filed = new ArrayList<>();
    for (int node = 0; node < graph.size(); node++) {
      if (score[node + 2] > DEAD) {
        filed.add(trail(node, token[node + 2], Trail.Kind.BLOCK_END, null));
        token[node + 2] = (long) (filed.size() - 1) << MOVE_BITS;
        score[node + 2] -= best;
      } else {
        score[node + 2] = -NEVER;
      }
    }
    trails = filed;
    beforeScore -= best;
    withinScore -= best;
    afterScore -= best;
    scoreTakenOff += best;
  }

  private Trail outside(@Nullable Trail before) {
    return new Trail(before, frame - 1, 0, 0, Trail.Kind.OUTSIDE, null);
  }

  private Trail trail(int node, long nodeToken, Trail.Kind kind, @Nullable Jump jump) {
    Trail before = trails.get((int) (nodeToken >>> MOVE_BITS));
    return new Trail(before, frame - 1, node, nodeToken & ((1L << MOVE_BITS) - 1), kind, jump);
  }

  private long newToken(Trail trail) {
    trails.add(trail);
    return (long) (trails.size() - 1) << MOVE_BITS;
  }

  /** The best route over the frames taken in, frame f given as (first + f) · factor. */
  List<Visit> finish(int first, int factor) {
    leave();
    return afterTrail == null
        ? List.of()
        : afterTrail.visits(graph.event, f -> (first + f) * factor);
  }

  /** The score of the route that {@link #finish} gave. */
  double total() {
    return scoreTakenOff + afterScore;
  }
}
