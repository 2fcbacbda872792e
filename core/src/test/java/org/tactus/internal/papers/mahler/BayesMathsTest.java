package org.tactus.internal.papers.mahler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.tactus.common.Progress;
import org.tactus.internal.papers.Players;
import org.tactus.internal.papers.Players.Sound;
import org.tactus.internal.papers.Run;
import org.tactus.internal.papers.Tone;

class BayesMathsTest {
  @Property(tries = 10, seed = "1")
  void theSmootherMatchesASumOverAGrid(@ForAll long seed) {
    Random dice = new Random(seed);
    double[] readings = dice.doubles(3, -0.5, 0.5).toArray();
    double[] precisions = dice.doubles(3, 10, 40).toArray();
    Tempo tempo = new Tempo(dice.doubles(3, 0.3, 1).toArray(), 0);
    tempo.smooth(readings, precisions);

    int points = 60;
    double[][] moments = new double[3][3];
    for (int cell = 0; cell < points * points * points; cell++) {
      double[] t = new double[3];
      double log = 0;
      for (int d = 0, rest = cell; d < 3; d++, rest /= points) {
        t[d] = (rest % points - 30) * 0.07;
        log -= precisions[d] * Math.pow(t[d] - readings[d], 2);
        log -=
            d == 0
                ? t[0] * t[0] / Tempo.FIRST_VARIANCE
                : Math.pow(t[d] - t[d - 1], 2) / tempo.stepVariance(d);
      }
      for (int d = 0; d < 3; d++) {
        moments[d][0] += Math.exp(log / 2);
        moments[d][1] += Math.exp(log / 2) * t[d];
        moments[d][2] += Math.exp(log / 2) * t[d] * t[d];
      }
    }
    for (int d = 0; d < 3; d++) {
      double mean = moments[d][1] / moments[d][0];
      assertThat(tempo.mean[d]).isCloseTo(mean, within(1e-6));
      assertThat(tempo.variance[d])
          .isCloseTo(moments[d][2] / moments[d][0] - mean * mean, within(1e-6));
    }
  }

  @Test
  void divergencesMatchTheirIntegrals() {
    Dirichlet shares = new Dirichlet(new double[] {1, 2});
    shares.update(new double[] {3, 1});
    double betas = 0;
    double gammas = 0;
    double step = 1e-4;
    for (double x = step / 2; x < 1; x += step) {
      double beta = 60 * x * x * x * (1 - x) * (1 - x);
      betas += step * beta * Math.log(beta / (2 * (1 - x)));
      double y = 20 * x;
      double gamma = 4 * y * y * Math.exp(-2 * y);
      gammas += 20 * step * gamma * Math.log(gamma / (y * Math.exp(-y)));
    }
    assertThat(shares.divergence()).isCloseTo(betas, within(1e-5));
    assertThat(new Gamma(3, 2).divergence(new Gamma(2, 1))).isCloseTo(gammas, within(1e-5));
  }

  @Property(tries = 4, seed = "1")
  void noRoundLowersTheBound(@ForAll long seed) {
    Random dice = new Random(seed);
    Players models = new Players();
    List<Run.Visit> steps = new ArrayList<>();
    List<Tone> tones = new ArrayList<>();
    for (int step = 0; step < 5; step++) {
      steps.add(new Run.Visit(0.4 * step, 0.4 + 0.4 * step, false));
      for (int part = 0; part < 2; part++) {
        int pitch = 50 + 14 * part + dice.nextInt(8);
        tones.add(
            new Tone(
                tones.size(), step, part, pitch, 0.4 * step, 0.4 * step + (step == 2 ? 0.2 : 0.4)));
        double onset = 0.3 + 0.4 * step + 0.2 * dice.nextDouble();
        models.play(new Sound(pitch + 0.2 * dice.nextGaussian(), onset, onset + 0.35, 0.1, 2));
      }
    }
    Observation observation = Observation.of(models.take("duet"), false, Progress.NONE);
    Inference inference = new Inference(observation, new Run(0, 2.8, steps, tones, 2), 0);

    assertRises(inference);
    inference.split(
        IntStream.range(0, 2)
            .mapToObj(part -> tones.stream().filter(tone -> tone.part() == part).toList())
            .toList());
    assertRises(inference);
  }

  /**
   * Each kind of update is followed by a reading, so that a gain from one cannot hide another's
   * loss.
   */
  private static void assertRises(Inference inference) {
    double sigma = 0.1;
    inference.learnTempo(sigma);
    double first = inference.decode(sigma);
    double last = first;
    for (int update = 0; update < 40; update++) {
      if (update % 2 == 0) {
        inference.learnSound();
      } else {
        inference.learnTempo(sigma);
      }
      double bound = inference.decode(sigma);
      assertThat(bound).as("update %d", update).isGreaterThan(last - 0.005);
      last = bound;
    }
    assertThat(last).isGreaterThan(first + 1);
  }
}
