package org.tactus.plugin.take;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.tactus.Tactus;
import org.tactus.audio.Take;
import org.tactus.plugin.Demo;
import org.tactus.plugin.Tape;

class OutlineTest {
  private static Outline outlineOf(Path file) {
    return new Outline(Tactus.readTake(file));
  }

  @Test
  void aPerformanceIsFoundAgainMovedCutAndInAnotherMix() {
    Random random = new Random(1);
    for (Path file : List.of(Demo.TAKE, Demo.BAND_TAKE)) {
      Take take = Tactus.readTake(file);
      float[] first = Tape.samplesOf(take);
      List<Double> landmarks = new Outline(take).landmarks();
      assertThat(new Outline(take).secondsAfter(landmarks)).hasValue(0);
      for (int round = 0; round < 8; round++) {
        int shift = random.nextInt(20 * take.sampleRate()) - 10 * take.sampleRate();
        float[] mix = new float[first.length];
        float dull = 0;
        for (int i = Math.max(0, shift); i < mix.length && i - shift < first.length; i++) {
          dull += 0.4f * (first[i - shift] - dull);
          mix[i] = (float) (Math.tanh(2 * dull) / 4 + 0.001 * random.nextGaussian());
        }
        Outline again = new Outline(Take.of("mix", take.sampleRate(), mix));
        assertThat(again.secondsAfter(landmarks))
            .hasValueCloseTo((double) shift / take.sampleRate(), within(0.004));
      }
    }
  }

  @Test
  void otherMusicAndSilenceAreNotTakenForIt() {
    List<Double> band = outlineOf(Demo.BAND_TAKE).landmarks();
    assertThat(outlineOf(Demo.TAKE).secondsAfter(band)).isEmpty();
    assertThat(outlineOf(Demo.BAND_TAKE).secondsAfter(outlineOf(Demo.TAKE).landmarks())).isEmpty();
    Outline silence = new Outline(Take.of("silence", Tape.RATE, new float[Tape.RATE]));
    assertThat(silence.landmarks()).isEmpty();
    assertThat(silence.secondsAfter(band)).isEmpty();
  }
}
