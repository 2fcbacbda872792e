package org.tactus.internal.papers.anchors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.tactus.internal.listen.Vectors;
import org.tactus.internal.papers.Dice;

class AnchorMathsTest {
  @Property(tries = 25, seed = "1")
  void activationsFallToTheLeastErrorOnAGrid(@ForAll long seed) {
    Random dice = new Random(seed);
    float[][] dictionary = Dice.matrix(dice, 3, 8);
    Arrays.stream(dictionary).forEach(Vectors::normalise);
    float[] frame = Vectors.normalise(Dice.matrix(dice, 1, 8)[0]);
    float[][] gram = new float[3][3];
    float[][] projections = new float[3][1];
    for (int k = 0; k < 3; k++) {
      projections[k][0] = Vectors.dot(dictionary[k], frame);
      for (int other = 0; other < 3; other++) {
        gram[k][other] = Vectors.dot(dictionary[k], dictionary[other]);
      }
    }
    Activations fit = new Activations(gram, projections);
    double error = 1;
    for (int sweep = 0; sweep < 100; sweep++) {
      fit.sweep();
      double next = error(dictionary, frame, fit.rows[0][0], fit.rows[1][0], fit.rows[2][0]);
      assertThat(next).isLessThan(error + 1e-6);
      error = next;
    }

    double least = 1;
    for (int a = 0; a <= 25; a++) {
      for (int b = 0; b <= 25; b++) {
        for (int c = 0; c <= 25; c++) {
          least = Math.min(least, error(dictionary, frame, a / 25f, b / 25f, c / 25f));
        }
      }
    }
    assertThat(error).isBetween(least - 0.005, least + 1e-5);
  }

  private static double error(float[][] dictionary, float[] frame, float... activations) {
    float[] miss = frame.clone();
    for (int k = 0; k < activations.length; k++) {
      Vectors.addScaled(miss, -activations[k], dictionary[k]);
    }
    return Vectors.dot(miss, miss);
  }

  @Property(tries = 30, seed = "1")
  void expectationHasThePapersModeAndVariance(
      @ForAll @DoubleRange(min = 0.02, max = 0.98) double mode) {
    Expectation expectation = Expectation.around(mode);
    double[] moments = new double[3];
    double peak = 0;
    for (double x = 0.0001; x < 1; x += 0.0002) {
      peak = expectation.strength(x) > expectation.strength(peak) ? x : peak;
      for (int power = 0; power < 3; power++) {
        moments[power] += expectation.strength(x) * Math.pow(x, power);
      }
    }
    assertThat(peak).isCloseTo(mode, within(0.001));
    assertThat(moments[2] / moments[0] - Math.pow(moments[1] / moments[0], 2))
        .isCloseTo(Math.min(mode, 1 - mode) / 20, within(1e-5));
  }
}
