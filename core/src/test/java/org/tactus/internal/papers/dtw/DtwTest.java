package org.tactus.internal.papers.dtw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.tactus.common.Progress;
import org.tactus.internal.papers.Dice;

class DtwTest {
  @Property(tries = 200, seed = "1")
  void findsTheCheapestOfAllPaths(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 6) int rows,
      @ForAll @IntRange(min = 1, max = 6) int columns,
      @ForAll Distance distance) {
    Random dice = new Random(seed);
    float[][] x = Dice.matrix(dice, rows, 3);
    float[][] y = Dice.matrix(dice, columns, 3);
    Warp path = Dtw.warp(x, y, distance, Progress.NONE);

    double cost = 0;
    for (int row = 0; row < rows; row++) {
      assertThat(path.firstColumn[row] - (row == 0 ? 0 : path.lastColumn[row - 1]))
          .isBetween(0, Math.min(row, 1));
      for (int column = path.firstColumn[row]; column <= path.lastColumn[row]; column++) {
        cost += distance.between(x[row], y[column]);
      }
    }
    assertThat(path.lastColumn[rows - 1]).isEqualTo(columns - 1);
    assertThat(cost).isCloseTo(cheapest(x, y, distance, rows - 1, columns - 1), within(1e-5));
  }

  private static double cheapest(float[][] x, float[][] y, Distance distance, int row, int column) {
    if (row < 0 || column < 0) {
      return row == column ? 0 : Double.POSITIVE_INFINITY;
    }
    double straight =
        Math.min(
            cheapest(x, y, distance, row - 1, column), cheapest(x, y, distance, row, column - 1));
    return distance.between(x[row], y[column])
        + Math.min(straight, cheapest(x, y, distance, row - 1, column - 1));
  }

  @Test
  void recoversAKnownWarpThroughSeveralScales() {
    float[][] chords = Dice.matrix(new Random(1), 300, 12);
    float[][] written = new float[3000][];
    Arrays.setAll(written, column -> chords[column / 10]);
    int[] played =
        IntStream.range(0, 4000)
            .map(row -> (int) (row * 0.75 + 150 * Math.sin(row * Math.PI / 1000)))
            .toArray();
    float[][] take =
        Arrays.stream(played).mapToObj(column -> written[column]).toArray(float[][]::new);

    Warp path = Dtw.warp(take, written, Distance.EUCLIDEAN, Progress.NONE);

    assertThat(
            IntStream.range(0, take.length)
                .filter(row -> path.firstColumn[row] / 10 != played[row] / 10))
        .isEmpty();
  }

  @Test
  void distancesMeetTheirDefinitions() {
    float[] x = {3, 4};
    float[] y = {4, 3};
    assertThat(Distance.COSINE.between(x, y)).isCloseTo(1 - 24 / 25f, within(1e-6f));
    assertThat(Distance.EUCLIDEAN.between(x, y)).isCloseTo((float) Math.sqrt(2), within(1e-6f));
    assertThat(Distance.SYMMETRIC_KL.between(x, y))
        .isCloseTo((float) (2 * Math.log(4 / 3.0)), within(0.01f));
  }
}
