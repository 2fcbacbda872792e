package org.tactus.internal.read.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.tactus.Tactus;
import org.tactus.audio.Take;
import org.tactus.internal.read.FormatSuite;

class AudioSuiteTest {
  /** What the AIFF suite states beside each file; integer samples are not scaled. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Stated(
      int sampleRate,
      int channels,
      String codec,
      int sampleSize,
      int samplesPerChannel,
      double[][] startSamples,
      double[][] endSamples) {}

  @TestFactory
  Stream<DynamicTest> everyWavFileHasItsSamples() throws IOException {
    Map<String, List<String>> rows = FormatSuite.expected(getClass(), "wav-suite.csv");
    return FormatSuite.files("wav").stream()
        .map(file -> dynamicTest(name(file), () -> checkWav(file, rows.get(name(file)))));
  }

  @TestFactory
  Stream<DynamicTest> everyAiffFileHasItsSamples() throws IOException {
    return FormatSuite.files("aiff").stream()
        .filter(file -> !name(file).endsWith(".json"))
        .map(file -> dynamicTest(name(file), () -> checkAiff(file)));
  }

  private static String name(Path file) {
    return file.getFileName().toString();
  }

  private static void checkWav(Path file, List<String> row) throws ForeignCodecException {
    Take take = Tactus.readTake(file);
    assertThat(take.sampleRate() + " " + take.channels() + " " + take.frames())
        .isEqualTo(String.join(" ", row.subList(0, 3)));
    float[] samples = interleaved(file);
    assertThat(IntStream.range(0, samples.length).mapToDouble(i -> Math.abs(samples[i])).sum())
        .isCloseTo(samples.length * Double.parseDouble(row.get(3)), within(samples.length * 1e-5));
    assertThat(samples[samples.length - 1]).isCloseTo(Float.parseFloat(row.get(4)), within(1e-6f));
  }

  private static void checkAiff(Path file) throws IOException, ForeignCodecException {
    Path json = file.resolveSibling(name(file).replaceFirst("\\.aif.$", ".json"));
    Stated stated = new Gson().fromJson(Files.readString(json), Stated.class);
    Take take = Tactus.readTake(file);
    assertThat(take.sampleRate()).isEqualTo(stated.sampleRate);
    assertThat(take.channels()).isEqualTo(stated.channels);
    assertThat(take.frames()).isEqualTo(stated.samplesPerChannel);
    float[] samples = interleaved(file);
    double scale = stated.codec.endsWith("f") ? 1 : Math.scalb(1.0, 1 - stated.sampleSize);
    for (int channel = 0; channel < stated.channels; channel++) {
      for (double[] values : List.of(stated.startSamples[channel], stated.endSamples[channel])) {
        int first = values == stated.endSamples[channel] ? (int) take.frames() - values.length : 0;
        for (int i = 0; i < values.length; i++) {
          assertThat((double) samples[(first + i) * stated.channels + channel])
              .isCloseTo(scale * values[i], within(2e-6));
        }
      }
    }
  }

  private static float[] interleaved(Path file) throws ForeignCodecException {
    try (Source source = new Source(file)) {
      Sound sound = TakeReader.soundOf(source);
      try (Sound.Decoder decoder = sound.open(0)) {
        assertThat(decoder.next()).isEqualTo(sound.frames());
        return Arrays.copyOf(decoder.samples(), (int) sound.frames() * sound.channels());
      }
    }
  }
}
