package org.tactus.internal.align.pulse;

import static org.tactus.internal.align.pulse.BeatSearch.BLOCK_TICKS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tactus.internal.align.pulse.Trellis.Outside;

/**
 * The best path that ends each beat at each tick, from which a path is traced back. Where that
 * grows too large, the leading path is settled up to a minute ago, and the rest forgotten.
 */
final class BeatHistory {
  private static final long MOST_SCORES = 12_000_000; // 48 MB
  private static final int OPEN_BLOCKS = 12; // a minute

  /** Some ticks over one set of lanes, with the path that was outside the score after each. */
  static final class Block {
    final int[] nodes;
    final long base;
    final int[][] best;
    final Outside[] within;

    Block(int[] nodes, long base, int[][] best, Outside[] within) {
      this.nodes = nodes;
      this.base = base;
      this.best = best;
      this.within = within;
    }
  }

  private final BeatGraph graph;
  private final Gains gains;
  private final List<Block> blocks = new ArrayList<>();
  private final List<FoundBeat> settled = new ArrayList<>();

  /** For some nodes, the ticks from the first on at which their beat ended better than ever. */
  private final Map<Integer, BitSet> recordTicks = new HashMap<>();

  private int firstTick;

  BeatHistory(BeatGraph graph, Gains gains, int firstTick) {
    this.gains = gains;
    this.graph = graph;
    this.firstTick = firstTick;
  }

  int endTick() {
    return firstTick + blocks.size() * BLOCK_TICKS;
  }

  void add(Block block) {
    blocks.add(block);
    long scores = blocks.stream().mapToLong(kept -> (long) kept.nodes.length * BLOCK_TICKS).sum();
    if (scores > MOST_SCORES && blocks.size() > 2 * OPEN_BLOCKS) {
      int horizon = endTick() - OPEN_BLOCKS * BLOCK_TICKS;
      List<FoundBeat> path = path(block.within[BLOCK_TICKS - 1]);
      settled.clear();
      path.stream().filter(beat -> beat.endTick() < horizon).forEach(settled::add);
      blocks.subList(0, blocks.size() - OPEN_BLOCKS).clear();
      firstTick = horizon;
    }
  }

  /** Forgets the blocks from a tick on. */
  void rewind(int tick) {
    blocks.subList((tick - firstTick) / BLOCK_TICKS, blocks.size()).clear();
  }

  /** The beats of a path that has left the score, in playing order. */
  List<FoundBeat> path(Outside end) {
    recordTicks.clear();
    List<FoundBeat> traced = new Traceback(this, graph, gains).from(end);
    int from = traced.isEmpty() ? Integer.MAX_VALUE : traced.get(0).firstTick();
    List<FoundBeat> path = new ArrayList<>();
    settled.stream().filter(beat -> beat.endTick() <= from).forEach(path::add);
    path.addAll(traced);
    return path;
  }

  /** The best path that is outside the score after a tick, and may come back. */
  Outside within(int tick) {
    return tick < firstTick ? Outside.NONE : block(tick).within[(tick - firstTick) % BLOCK_TICKS];
  }

  /** When, up to a tick, a node's beat ended for the best path that has been held since. */
  int bestTickUpTo(int node, int tick) {
    BitSet records = recordTicks.computeIfAbsent(node, this::recordTicksOf);
    int best = records.previousSetBit(Math.max(-1, tick - firstTick));
    return best < 0 ? tick : firstTick + best;
  }

  private BitSet recordTicksOf(int node) {
    BitSet ticks = new BitSet();
    long most = Long.MIN_VALUE;
    for (int index = 0; index < blocks.size(); index++) {
      Block block = blocks.get(index);
      int lane = Arrays.binarySearch(block.nodes, node);
      for (int i = 0; lane >= 0 && i < BLOCK_TICKS && block.best[i].length > 0; i++) {
        long units =
            block.base
                + (block.best[i][lane] & ~Units.TAG_MASK)
                + gains.waited(firstTick + index * BLOCK_TICKS + i);
        if (units > most) {
          most = units;
          ticks.set(index * BLOCK_TICKS + i);
        }
      }
    }
    return ticks;
  }

  /** The tagged score of the best path that ends a node's beat at a tick. */
  long units(int node, int tick) {
    int lane = tick < firstTick ? -1 : Arrays.binarySearch(block(tick).nodes, node);
    return lane < 0
        ? Outside.NONE.units()
        : block(tick).base + block(tick).best[(tick - firstTick) % BLOCK_TICKS][lane];
  }

  private Block block(int tick) {
    return blocks.get((tick - firstTick) / BLOCK_TICKS);
  }
}
