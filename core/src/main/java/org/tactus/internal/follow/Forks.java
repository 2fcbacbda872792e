package org.tactus.internal.follow;

import java.util.Arrays;

/**
 * Which way the player is expected to go where the score offers several: the way of the default
 * order, given how often the place has been passed.
 */
final class Forks {
  private static final double EXPECTED_CHANCE = 0.75;

  private final FollowedScore score;

  /** For each node with several successors, the one that follows on each pass. */
  private final int[][] ways;

  private final int[] passes;

  Forks(FollowedScore score) {
    this.score = score;
    ways = new int[score.nodes()][];
    Arrays.fill(ways, new int[0]);
    passes = new int[ways.length];
    int[] order = score.defaultOrder();
    for (int i = 0; i + 1 < order.length; i++) {
      int node = order[i];
      if (score.successors(node).length > 1) {
        ways[node] = Arrays.copyOf(ways[node], ways[node].length + 1);
        ways[node][ways[node].length - 1] = order[i + 1];
      }
    }
  }

  /** The chance that one of a node's successors follows it. */
  double chance(int node, int next) {
    int choices = score.successors(node).length;
    if (ways[node].length == 0) {
      return 1.0 / choices;
    }
    int expected = ways[node][Math.min(passes[node], ways[node].length - 1)];
    return next == expected ? EXPECTED_CHANCE : (1 - EXPECTED_CHANCE) / (choices - 1);
  }

  /** Notes that the player has gone on from a node. */
  void pass(int node) {
    passes[node] = Math.min(passes[node] + 1, ways[node].length);
  }
}
