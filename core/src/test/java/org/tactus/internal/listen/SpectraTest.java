package org.tactus.internal.listen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tactus.audio.Take;
import org.tactus.common.Progress;

class SpectraTest {
  @Property(tries = 20, seed = "5")
  void framesInLanesGetThePowerOfAPlainFft(
      @ForAll long seed,
      @ForAll @IntRange(min = 3, max = 10) int log2,
      @ForAll @IntRange(min = 1, max = 40) int lanes) {
    int window = 1 << log2;
    int hop = 4;
    Random random = new Random(seed);
    float[] samples = new float[window + lanes * hop];
    float[][] phases = new float[hop][samples.length / hop];
    for (int n = 0; n < samples.length; n++) {
      samples[n] = (float) random.nextGaussian();
      phases[n % hop][n / hop] = samples[n];
    }
    LaneFft fft = new LaneFft(window, new float[window][lanes]);
    fft.transform(phases, window / 2);
    int lane = random.nextInt(lanes);
    float[] plain = new WindowedFft(window, window).power(samples, window / 2 + lane * hop);
    float[] power = new float[lanes];
    for (int bin = 1; bin < window / 2; bin++) {
      fft.power(bin, power, new float[lanes]);
      assertThat(power[lane]).isCloseTo(plain[bin], within(1e-4f * plain[bin] + 1e-6f));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {8000, 22050, 44100, 48000, 192000})
  void aToneShowsAtItsTimePitchAndLevelAtAnyRate(int rate) {
    float[] samples = new float[8 * rate];
    for (int n = 6 * rate; n < samples.length; n++) {
      samples[n] = (float) (0.5 * Math.sin(2 * Math.PI * 450 * n / rate));
    }
    Spectra spectra = Spectra.of(Take.of("tone", rate, samples), Progress.NONE);
    int band = spectra.fine().bands().nearest(450);
    assertThat(spectra.fine().magnitude(590, band)).isLessThan(1e-4f);
    assertThat(spectra.fine().magnitude(600, band)).isCloseTo(0.25f, within(0.01f));
    assertThat(spectra.fine().magnitude(700, band)).isCloseTo(0.5f, within(0.01f));
    assertThat(spectra.tuningSemitones()).isCloseTo(Bands.midiPitch(450) - 69, within(0.02));
  }
}
