package org.tactus.internal.papers.mahler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.tactus.internal.align.timing.FrameBand;
import org.tactus.internal.papers.Dice;

/** The semi-Markov passes against a list of every path. */
class ChainMathsTest {
  private static final int STATES = 4;
  private static final int FRAMES = 10;

  @Property(tries = 100, seed = "1")
  void thePosteriorIsTheSumOverAllPaths(@ForAll long seed) {
    Random dice = new Random(seed);
    int[] first = {0, dice.nextInt(4), dice.nextInt(7), dice.nextInt(9), FRAMES};
    int[] last = {
      0, first[1] + dice.nextInt(7), first[2] + dice.nextInt(7), first[3] + dice.nextInt(5), FRAMES
    };
    FrameBand windows = new FrameBand(first, last, first[0]);
    double[][] emissions = windows.table();
    Arrays.stream(emissions).forEach(row -> Arrays.setAll(row, t -> 2 * dice.nextGaussian()));
    SemiMarkov.Durations durations = (state, logFrames) -> -Math.pow(logFrames - 0.4 * state, 2);

    double total = 0;
    double[][] occupancy = new double[STATES][windows.endFrame()];
    double[] logFrames = new double[STATES];
    for (int[] starts : paths(windows)) {
      double log = 0;
      for (int state = 0; state < STATES; state++) {
        log += durations.logDensity(state, Math.log(starts[state + 1] - starts[state]));
        log +=
            Arrays.stream(
                    emissions[state],
                    starts[state] - first[state],
                    starts[state + 1] - first[state])
                .sum();
      }
      total += Math.exp(log);
      for (int state = 0; state < STATES; state++) {
        logFrames[state] += Math.exp(log) * Math.log(starts[state + 1] - starts[state]);
        for (int t = starts[state]; t < starts[state + 1]; t++) {
          occupancy[state][t] += Math.exp(log);
        }
      }
    }

    SemiMarkov chain = new SemiMarkov(windows, emissions, durations);
    assertThat(chain.logEvidence).isCloseTo(Math.log(total), within(1e-6));
    for (int state = 0; state < STATES; state++) {
      assertThat(chain.meanLogFrames[state]).isCloseTo(logFrames[state] / total, within(1e-6));
      for (int t = 0; t < windows.endFrame(); t++) {
        assertThat((double) chain.occupancy(state, t))
            .isCloseTo(occupancy[state][t] / total, within(1e-5));
        assertThat(
                occupancy[state][t] == 0
                    || (state >= windows.firstAt(t) && state <= windows.lastAt(t)))
            .isTrue();
      }
    }
  }

  private static List<int[]> paths(FrameBand windows) {
    List<int[]> paths = new ArrayList<>();
    for (int a = windows.first[1]; a <= windows.last[1]; a++) {
      for (int b = Math.max(a + 1, windows.first[2]); b <= windows.last[2]; b++) {
        for (int c = Math.max(b + 1, windows.first[3]); c <= windows.last[3]; c++) {
          paths.add(new int[] {0, a, b, c, windows.endFrame()});
        }
      }
    }
    return paths;
  }

  /** State 1 may be cut short of state 2; states 1 and 2 may be repeated. */
  private static final int[][] NEXT = {{1}, {2, 3}, {3, 1}, {}};

  private static final double[] EXPECTED_FRAMES = {Double.NaN, 1.5, 2, Double.NaN};
  private static final double SIGMA = 0.7;

  private record Best(double score, List<JumpSearch.Transition> transitions) {}

  @Property(tries = 100, seed = "1")
  void theJumpSearchFindsTheBestOfAllPaths(@ForAll long seed) {
    float[][] emissions = Dice.matrix(new Random(seed), FRAMES, STATES);
    JumpSearch search = new JumpSearch(NEXT, EXPECTED_FRAMES, SIGMA);
    Arrays.stream(emissions).forEach(frame -> search.advance(state -> 5.0 * frame[state]));

    assertThat(search.jumps()).contains(best(emissions, 0, 0).transitions);
  }

  private static Best best(float[][] emissions, int state, int start) {
    Best best = new Best(Double.NEGATIVE_INFINITY, List.of());
    double emitted = 0;
    for (int end = start + 1; end <= FRAMES; end++) {
      emitted += 5.0 * emissions[end - 1][state];
      double miss = state % 3 == 0 ? 0 : Math.log((end - start) / EXPECTED_FRAMES[state]) / SIGMA;
      for (int next : NEXT[state]) {
        Best rest = best(emissions, next, end);
        double score = emitted - miss * miss / 2 - Math.log(NEXT[state].length) + rest.score;
        if (score > best.score) {
          List<JumpSearch.Transition> transitions = new ArrayList<>(rest.transitions);
          if (next != state + 1) {
            transitions.add(0, new JumpSearch.Transition(state, next));
          }
          best = new Best(score, transitions);
        }
      }
    }
    return state == STATES - 1 && start < FRAMES ? new Best(emitted, List.of()) : best;
  }
}
