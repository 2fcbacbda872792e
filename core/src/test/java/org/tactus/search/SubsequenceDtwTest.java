package org.tactus.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.tactus.alignment.BarRange;
import org.tactus.alignment.Performances;
import org.tactus.internal.papers.Dice;
import org.tactus.score.Bar;
import org.tactus.score.Metre;
import org.tactus.score.Score;

class SubsequenceDtwTest {
  private static final int[][] CLASSIC = {{1, 0, 1}, {0, 1, 1}, {1, 1, 1}};
  private static final int[][] FOCUSSED = {{2, 1, 2}, {1, 2, 1}, {1, 1, 1}};

  /** Tries every path. A move is rows, columns and weight. */
  private static double cheapest(float[][] costs, int[][] moves, int offset, int row, int column) {
    if (row < 0 || column < 0) {
      return Double.POSITIVE_INFINITY;
    }
    double here = costs[row][column] + offset;
    double best = row == 0 ? here : Double.POSITIVE_INFINITY;
    for (int[] move : moves) {
      double before = cheapest(costs, moves, offset, row - move[0], column - move[1]);
      best = Math.min(best, before + move[2] * here);
    }
    return best;
  }

  private static SubsequenceDtw run(Steps steps, float[][] costs) {
    SubsequenceDtw dtw = new SubsequenceDtw(steps, costs[0].length);
    for (float[] row : costs) {
      dtw.add(row);
    }
    return dtw;
  }

  @Property(tries = 100, seed = "1")
  void noPathIsCheaper(@ForAll long seed) {
    Random dice = new Random(seed);
    float[][] costs = Dice.matrix(dice, 1 + dice.nextInt(5), 1 + dice.nextInt(7));
    for (Steps steps : List.of(Steps.CLASSIC, Steps.FOCUSSED, Steps.OFFSET)) {
      int offset = steps == Steps.OFFSET ? 1 : 0;
      int[][] moves = steps == Steps.FOCUSSED ? FOCUSSED : CLASSIC;
      SubsequenceDtw dtw = run(steps, costs);
      for (int end = 0; end < costs[0].length; end++) {
        double sum = cheapest(costs, moves, offset, costs.length - 1, end);
        assertThat(dtw.cost(end)).isCloseTo(sum / costs.length - offset, within(1e-5));
      }
    }
  }

  @Test
  void onlyNormalizedPrefersALongPathOfCheapCells() {
    float[][] costs = {{0.2f, 9, 9, 0.3f}, {9, 0.2f, 0.2f, 0.2f}};
    assertThat(run(Steps.CLASSIC, costs).startFrame(3)).isEqualTo(3);
    assertThat(run(Steps.NORMALIZED, costs).startFrame(3)).isZero();
    assertThat(run(Steps.NORMALIZED, costs).cost(3)).isCloseTo(0.2, within(1e-6));
  }

  @Test
  void theAdaptiveTempoSlowsOnlyBusyBars() {
    for (double step : new double[] {1, 0.25}) {
      Playback chroma = new Playback(Performances.score(Metre.COMMON_TIME, 1, step));
      assertThat(chroma.frames(List.of(1), QueryTempo.ADAPTIVE, 0, 10))
          .hasSize(step == 1 ? 24 : 32);
    }
  }

  @Test
  void aRangeOverAFirstEndingTakesTheWrittenWay() {
    List<Bar> bars = Performances.score(Metre.COMMON_TIME, 5, 1).bars();
    List<Integer> order = List.of(1, 2, 3, 1, 2, 4, 5);
    Score score = new Score("", List.of(), bars, List.of(), List.of(), List.of(), List.of(), order);
    assertThat(BarSearch.sequence(score, List.of(new BarRange(2, 3)))).containsExactly(2, 3);
    assertThat(BarSearch.sequence(score, List.of(new BarRange(2, 5)))).containsExactly(2, 4, 5);
  }
}
