package org.tactus.warp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.tactus.warp.Signals.amplitude;
import static org.tactus.warp.Signals.power;
import static org.tactus.warp.Signals.warp;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tactus.audio.Take;
import org.tactus.audio.TimeWarp;
import org.tactus.common.Progress;

class StretcherTest {
  private static final int RATE = 44_100;

  /** Partials in each band, and on both crossovers. */
  private static final double[] CHORD_HZ = {55, 110, 164.8, 220, 277.2, 500, 880, 2500, 7040};

  private static float[] render(float[] samples, int rate, TimeWarp warp) {
    Take take = Take.of("take", rate, samples);
    return Signals.samples(Stretcher.render(List.of(take), warp, Progress.NONE).get(0), 0);
  }

  private static float[] noise(int length, long seed) {
    Random dice = new Random(seed);
    float[] samples = new float[length];
    for (int i = 0; i < length; i++) {
      samples[i] = dice.nextFloat() - 0.5f;
    }
    return samples;
  }

  @Test
  void aRatioOfOneKeepsEverySample() {
    float[] take = noise(RATE, 1);
    assertThat(render(take, RATE, warp(0, 0, 0.3, 0.3, 1, 1))).isEqualTo(take);
    float[] later = render(take, RATE, warp(0, 0.5, 1, 1.5));
    assertThat(Arrays.copyOfRange(later, RATE / 2, later.length)).isEqualTo(take);
    assertThat(power(later, RATE, 0, 0.5)).isZero();
  }

  @ParameterizedTest
  @CsvSource({"44100, 0.8", "44100, 1.04", "48000, 1.25", "96000, 0.92", "22050, 1.5"})
  void hitsStaySingleSharpAndWithinAMillisecond(int rate, double ratio) {
    float[] take = new float[3 * rate];
    double[] hits = {0.2, 0.63, 0.76, 1.3, 1.41, 1.9, 2.5};
    Random dice = new Random(2);
    Arrays.stream(hits).forEach(hit -> Signals.addHit(take, rate, hit, dice));
    TimeWarp warp = warp(0, 0, 1.5, 1.5 * ratio, 3, 1.5 * ratio + 1.5 / ratio);
    float[] warped = render(take, rate, warp);
    for (double hit : hits) {
      double at = warp.targetAt(hit);
      double attack = power(take, rate, hit - 0.001, hit + 0.01);
      assertThat(power(warped, rate, at - 0.001, at + 0.01) / attack).isCloseTo(1, within(0.1));
      assertThat(power(warped, rate, at - 0.03, at - 0.001) / attack).isLessThan(1e-4);
      assertThat(power(warped, rate, at + 0.04, at + 0.07) / attack).isLessThan(1e-3);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.85, 1.02, 1.18, 2})
  void aHeldChordKeepsItsPitchAndDoesNotWarble(double ratio) {
    float[] warped = render(Signals.chord(RATE, 4, CHORD_HZ), RATE, warp(0, 0, 4, 4 * ratio));
    for (double hertz : CHORD_HZ) {
      // A second's window would lose 1 % to a partial that was an eighth of a hertz off.
      assertThat(amplitude(warped, RATE, 0.5, 1.5, hertz)).isCloseTo(0.1, within(0.001));
      for (double from = 0.5; from < 1.5; from += 0.07) {
        assertThat(amplitude(warped, RATE, from, from + 0.1, hertz)).isCloseTo(0.1, within(0.002));
      }
    }
  }

  @Test
  void aChordHoldsThroughTheHitsOverIt() {
    float[] take = Signals.chord(RATE, 3, CHORD_HZ);
    Random dice = new Random(3);
    IntStream.range(1, 10).forEach(i -> Signals.addHit(take, RATE, 0.29 * i, dice));
    float[] warped = render(take, RATE, warp(0, 0, 3, 3.4));
    for (double hertz : CHORD_HZ) {
      assertThat(amplitude(warped, RATE, 0.5, 3, hertz)).isCloseTo(0.1, within(0.003));
    }
  }

  @Test
  void microphonesOnOneSourceStayInPhase() {
    float[] near = Signals.chord(RATE, 2, CHORD_HZ);
    Signals.addHit(near, RATE, 0.7, new Random(4));
    float[] far = noise(near.length, 5);
    float[] both = new float[near.length];
    for (int i = 0; i < near.length; i++) {
      far[i] = 0.01f * far[i] - (i < 150 ? 0 : 0.4f * near[i - 150]);
      both[i] = near[i] + far[i];
    }
    List<Take> tracks = List.of(near, far, both).stream().map(x -> Take.of("", RATE, x)).toList();
    List<float[]> warped =
        Stretcher.render(tracks, warp(0, 0, 1, 1.2, 2, 2.1), Progress.NONE).stream()
            .map(take -> Signals.samples(take, 0))
            .toList();
    float[] residue = warped.get(2);
    for (int i = 0; i < residue.length; i++) {
      residue[i] -= warped.get(0)[i] + warped.get(1)[i];
    }
    assertThat(power(residue, RATE, 0, 2.1)).isLessThan(1e-10 * power(both, RATE, 0, 2));
  }

  @Test
  void aSpliceLeavesSoundOutOrPutsSilenceInWithNoClick() {
    float[] take = Signals.chord(RATE, 3, 100);
    double splice = TimeWarp.SPLICE_SECONDS;
    TimeWarp warp =
        warp(0, -0.2025, 1, 0.8, 1.5025, 0.8 + splice, 2.0025, 1.3, 2.0025 + splice, 2, 3, 3);
    float[] warped = render(take, RATE, warp);
    assertThat(warped).hasSize(3 * RATE);
    assertThat(power(warped, RATE, 1.301, 1.999)).isZero();
    assertThat(amplitude(warped, RATE, 2.1, 2.9, 100)).isCloseTo(0.1, within(0.001));
    for (int i = 1; i < warped.length - RATE / 10; i++) {
      assertThat(Math.abs(warped[i] - warped[i - 1])).isLessThan(0.002f);
    }
  }

  @Property(tries = 25, seed = "24")
  void anyWarpGivesEachTrackItsRateAndLengthAndStaysFinite(@ForAll long seed) {
    Random dice = new Random(seed);
    double[] times = new double[12];
    times[1] = dice.nextDouble(-0.1, 0.1);
    for (int i = 2; i < times.length; i++) {
      times[i] = times[i - 2] + Math.pow(10, dice.nextDouble(-4, 0));
    }
    TimeWarp warp = warp(times);
    List<Take> tracks =
        IntStream.of(1000, 8000, 8000, 11_025)
            .mapToObj(rate -> Take.of("at " + rate, rate, noise(1 + dice.nextInt(rate), seed)))
            .toList();
    List<Take> warped = Stretcher.render(tracks, warp, Progress.NONE);
    for (int i = 0; i < tracks.size(); i++) {
      Take result = warped.get(i);
      assertThat(result.sampleRate()).isEqualTo(tracks.get(i).sampleRate());
      double seconds = Math.max(0, warp.targetAt(tracks.get(i).seconds()));
      assertThat(result.seconds()).isCloseTo(seconds, within(1.01 / result.sampleRate()));
      assertThat(power(Signals.samples(result, 0), 1, 0, (double) result.frames())).isLessThan(0.3);
    }
  }

  @Test
  void renderingCanBeCancelled() {
    Progress cancelling =
        (stage, fraction) -> {
          if (fraction > 0.5) {
            throw new CancellationException();
          }
        };
    List<Take> take = List.of(Take.of("take", 8000, noise(80_000, 6)));
    assertThatThrownBy(() -> Stretcher.render(take, warp(0, 0, 10, 11), cancelling))
        .isInstanceOf(CancellationException.class);
  }
}
