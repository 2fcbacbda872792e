package org.tactus.internal.papers.huang;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The best path through a linear Markov chain, given all the frames: the yardstick for online
 * decoding. It keeps a bit for each frame and state.
 */
public final class OfflineViterbi {
  private final double[] logStay;
  private final double[] logExit;
  private final double[] best;
  private final List<BitSet> entered = new ArrayList<>();

  /** Takes each state's geometric {@link Durations}. The last state is never left. */
  public OfflineViterbi(double[][] hazards) {
    logStay = Arrays.stream(hazards).mapToDouble(hazard -> Math.log1p(-hazard[0])).toArray();
    logExit = Arrays.stream(hazards).mapToDouble(hazard -> Math.log(hazard[0])).toArray();
    logStay[hazards.length - 1] = 0;
    best = new double[hazards.length];
    Arrays.fill(best, 1, best.length, Double.NEGATIVE_INFINITY);
  }

  /** Takes in a frame, given its log-likelihood under each state. */
  public void step(IntToDoubleFunction logLikelihood) {
    BitSet moved = new BitSet();
    for (int state = Math.min(entered.size(), best.length - 1); state >= 0; state--) {
      double staying = best[state] + (entered.isEmpty() ? 0 : logStay[state]);
      double entering =
          state == 0 ? Double.NEGATIVE_INFINITY : best[state - 1] + logExit[state - 1];
      moved.set(state, entering > staying);
      best[state] = Math.max(staying, entering) + logLikelihood.applyAsDouble(state);
    }
    entered.add(moved);
  }

  /** The state in each frame so far. */
  public int[] path() {
    int state = 0;
    for (int other = 1; other < best.length; other++) {
      state = best[other] > best[state] ? other : state;
    }
    int[] path = new int[entered.size()];
    for (int frame = path.length - 1; frame >= 0; frame--) {
      path[frame] = state;
      state -= entered.get(frame).get(state) ? 1 : 0;
    }
    return path;
  }
}
