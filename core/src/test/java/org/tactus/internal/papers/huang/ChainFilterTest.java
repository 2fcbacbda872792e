package org.tactus.internal.papers.huang;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The recursions against a sum, or a maximum, over every path. */
class ChainFilterTest {
  private static final int STATES = 4;
  private static final int FRAMES = 9;

  private static final class Chain {
    final double[] meanFrames;
    final double[][] logLikelihoods = new double[FRAMES][];
    final boolean poisson;

    Chain(long seed, boolean poisson) {
      Random random = new Random(seed);
      this.poisson = poisson;
      meanFrames = random.doubles(STATES, 1.2, 5).toArray();
      Arrays.setAll(logLikelihoods, frame -> random.doubles(STATES, -3, 0).toArray());
    }

    double[][] hazards() {
      return Arrays.stream(meanFrames)
          .mapToObj(mean -> poisson ? Durations.poisson(mean, 0) : Durations.geometric(mean))
          .toArray(double[][]::new);
    }

    IntToDoubleFunction frame(int frame) {
      return state -> logLikelihoods[frame][state];
    }

    /** d(u), straight from its definition. */
    double occupancy(int state, int frames) {
      double mean = meanFrames[state];
      double chance = poisson ? Math.exp(1 - mean) : 1 / mean;
      for (int extra = 1; extra < frames; extra++) {
        chance *= poisson ? (mean - 1) / extra : 1 - 1 / mean;
      }
      return chance;
    }

    /** The path whose bit t says that it moves on after frame t. */
    static int[] path(int moves, int frames) {
      int[] path = new int[frames];
      Arrays.setAll(path, frame -> Integer.bitCount(moves & ((1 << frame) - 1)));
      return path;
    }

    /** The last stay is censored: it counts with its survival. */
    double chance(int[] path) {
      int last = path[path.length - 1];
      if (last >= STATES) {
        return 0;
      }
      double chance = 1;
      int stay = 0;
      for (int frame = 0; frame < path.length; frame++) {
        chance *= Math.exp(logLikelihoods[frame][path[frame]]);
        stay++;
        if (frame + 1 < path.length && path[frame + 1] != path[frame]) {
          chance *= occupancy(path[frame], stay);
          stay = 0;
        }
      }
      double survival = 1;
      for (int shorter = 1; shorter < stay && last < STATES - 1; shorter++) {
        survival -= occupancy(last, shorter);
      }
      return chance * survival;
    }
  }

  @Property(tries = 60, seed = "1")
  void eachFrameEqualsBruteForce(
      @ForAll long seed, @ForAll boolean poisson, @ForAll boolean viterbi) {
    Chain chain = new Chain(seed, poisson);
    ChainFilter filter = new ChainFilter(chain.hazards(), STATES, viterbi);
    for (int frame = 0; frame < FRAMES; frame++) {
      filter.step(chain.frame(frame));
      double[] byState = new double[FRAMES];
      for (int moves = 0; moves < 1 << frame; moves++) {
        int[] path = Chain.path(moves, frame + 1);
        double sum = byState[path[frame]];
        byState[path[frame]] =
            viterbi ? Math.max(sum, chain.chance(path)) : sum + chain.chance(path);
      }
      for (int state = 0; state < STATES; state++) {
        assertThat(filter.probability(state))
            .isCloseTo(byState[state] / Arrays.stream(byState).sum(), within(1e-8));
      }
    }
  }

  @Property(tries = 40, seed = "2")
  void offlineViterbiFindsTheBestPath(@ForAll long seed) {
    Chain chain = new Chain(seed, false);
    OfflineViterbi viterbi = new OfflineViterbi(chain.hazards());
    for (int frame = 0; frame < FRAMES; frame++) {
      viterbi.step(chain.frame(frame));
    }
    double best = 0;
    for (int moves = 0; moves < 1 << (FRAMES - 1); moves++) {
      best = Math.max(best, chain.chance(Chain.path(moves, FRAMES)));
    }
    assertThat(chain.chance(viterbi.path()) / best).isCloseTo(1, within(1e-8));
  }

  @Property(tries = 40, seed = "3")
  void aBeamKeepsItsWidthAndMonotonicDecodingStepsByOne(@ForAll long seed) {
    Chain chain = new Chain(seed, true);
    ChainFilter filter = new ChainFilter(chain.hazards(), 2, false);
    for (int frame = 0, reported = 0; frame < FRAMES; frame++) {
      filter.step(chain.frame(frame));
      assertThat(new Integer[] {0, 1, 2, 3})
          .filteredOn(state -> filter.probability(state) > 0)
          .hasSizeBetween(1, 2);
      assertThat(filter.likeliestFrom(reported)).isBetween(reported, reported + 1);
      reported = filter.likeliestFrom(reported);
    }
  }

  @Test
  void aPoissonDurationEndsWhereItsSurvivalIsNegligible() {
    // For a rate of 4, P(at least 10) is 0.0081 and P(at least 9) is 0.021.
    assertThat(Durations.poisson(5, 0.01)).hasSize(10).endsWith(1);
  }
}
