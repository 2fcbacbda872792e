package org.tactus.internal.papers.violin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.tactus.internal.papers.Dice;

class ViolinMathsTest {
  private static double model(Nmf nmf, int bin, int frame) {
    return IntStream.range(0, nmf.activations.length)
        .mapToDouble(k -> nmf.templates[bin][k] * nmf.activations[k][frame])
        .sum();
  }

  private static double divergence(float[][] heard, Nmf nmf) {
    double sum = 0;
    for (int bin = 0; bin < heard.length; bin++) {
      for (int t = 0; t < heard[0].length; t++) {
        sum +=
            heard[bin][t] * Math.log(heard[bin][t] / model(nmf, bin, t))
                - heard[bin][t]
                + model(nmf, bin, t);
      }
    }
    return sum;
  }

  @Property(tries = 30, seed = "1")
  void noUpdateRaisesTheDivergence(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int components) {
    Random dice = new Random(seed);
    float[][] heard = Dice.matrix(dice, 7, 9);
    Nmf nmf = new Nmf(heard, Dice.matrix(dice, 7, components), Dice.matrix(dice, components, 9));
    double last = divergence(heard, nmf);
    for (int update = 0; update < 40; update++) {
      if (update % 2 == 0) {
        nmf.improveActivations();
      } else {
        nmf.improveTemplates();
      }
      assertThat(divergence(heard, nmf)).isLessThan(last + 1e-5);
      last = divergence(heard, nmf);
    }
  }

  @Test
  void oneComponentReachesTheProductOfTheMargins() {
    Random dice = new Random(1);
    Nmf nmf =
        new Nmf(new float[][] {{1, 2}, {3, 4}}, Dice.matrix(dice, 2, 1), Dice.matrix(dice, 1, 2));
    nmf.improveActivations();
    nmf.improveTemplates();
    assertThat(model(nmf, 0, 0)).isCloseTo(3 * 4 / 10.0, within(1e-5));
    assertThat(model(nmf, 1, 1)).isCloseTo(7 * 6 / 10.0, within(1e-5));
  }

  @Test
  void theSpectrumFillsEachOfItsBands() {
    assertThat(IntStream.range(0, LinearLog.STFT.bins()).map(LinearLog::band).distinct().toArray())
        .isEqualTo(IntStream.range(0, 84).toArray());
    assertThat(LinearLog.band((int) (12_000 / LinearLog.STFT.binHz()))).isLessThan(83);
  }

  @Test
  void aRepeatedNoteMovesToWithin60MillisecondsOfItsShare() {
    double[] played = {10, 10.2, 11.0, 12};
    RepeatedNotes.refine(new double[] {0, 1, 2, 4}, played);
    assertThat(played).containsExactly(new double[] {10, 10.44, 11.0, 12}, within(1e-9));
  }

  @Test
  void onlyAQuietStretchOf100MillisecondsIsASilence() {
    double[] level = new double[50];
    Arrays.fill(level, 1);
    Arrays.fill(level, 10, 14, 0.01);
    Arrays.fill(level, 30, 36, 0.01);
    Silences silences = new Silences(level);

    assertThat(silences.next(0)).isEqualTo(0.6);
    assertThat(silences.skip(0.22)).isEqualTo(0.22);
    assertThat(silences.skip(0.62)).isCloseTo(0.71, within(1e-9));
  }
}
