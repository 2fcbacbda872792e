package org.tactus.internal.read.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tactus.internal.read.audio.AudioFiles.RATE;
import static org.tactus.internal.read.audio.AudioFiles.chunk;
import static org.tactus.internal.read.audio.AudioFiles.decibelsClean;
import static org.tactus.internal.read.audio.AudioFiles.floats;
import static org.tactus.internal.read.audio.AudioFiles.format;
import static org.tactus.internal.read.audio.AudioFiles.riff;
import static org.tactus.internal.read.audio.AudioFiles.wav;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tactus.Tactus;

/** WAV files as recorders and editors leave them. */
class StudioFilesTest {
  private static final float[] SWEEP = AudioFiles.sweep(RATE);
  private static final byte[] FORMAT = format(1, RATE, Float.BYTES);

  @TempDir Path folder;

  private float[] read(byte[] file) throws IOException {
    return AudioFiles.read(Tactus.readTake(Files.write(folder.resolve("take 1"), file)));
  }

  private static float[] scaled(float gain, float offset) {
    float[] samples = new float[SWEEP.length];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = gain * SWEEP[i] + offset;
    }
    return samples;
  }

  @Test
  void fillerAndTagsAreNotSound() throws IOException {
    byte[] data = chunk("data", floats(SWEEP));
    byte[] odd = chunk("JUNK", new byte[27]);
    assertThat(
            read(
                riff(
                    odd,
                    FORMAT,
                    chunk("bext", new byte[603]),
                    data,
                    chunk("id3 ", new byte[9001]))))
        .isEqualTo(SWEEP);
    assertThat(read(riff(data, FORMAT))).isEqualTo(SWEEP);
    assertThat(read(riff(chunk("JUNK", 27, new byte[27]), FORMAT, data))).isEqualTo(SWEEP);
  }

  @Test
  void thePadByteIsNotASample() throws IOException {
    byte[] data = chunk("data", new byte[] {(byte) 192, 64, (byte) 128});
    assertThat(read(riff(format(1, 8000, 1), data, chunk("LIST", new byte[40]))))
        .containsExactly(0.5f, -0.5f, 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, -1, 4096, Integer.MAX_VALUE})
  void aHeaderThatWasNeverFinishedLosesNothing(int statedBytes) throws IOException {
    byte[] file =
        AudioFiles.join(riff(), FORMAT, chunk("data", statedBytes, floats(SWEEP)), new byte[1]);
    assertThat(read(file)).isEqualTo(SWEEP);
  }

  @ParameterizedTest
  @ValueSource(floats = {16, 1e-6f})
  void floatsAreNeitherClippedNorRounded(float gain) throws IOException {
    assertThat(read(wav(scaled(gain, 0)))).isEqualTo(scaled(gain, 0));
  }

  @Test
  void samplesThatAreNoNumbersBecomeSilence() throws IOException {
    assertThat(read(wav(new float[] {0.5f, Float.NaN, Float.NEGATIVE_INFINITY, 1e30f})))
        .containsExactly(0.5f, 0, 0, 0);
  }

  @Test
  void aSilentChannelDoesNotHalveTheLevel() throws IOException {
    assertThat(decibelsClean(SWEEP, read(wav(scaled(0, 0), SWEEP)))).isGreaterThan(100);
  }

  @Test
  void aPairOutOfPhaseDoesNotCancel() throws IOException {
    assertThat(decibelsClean(SWEEP, read(wav(SWEEP, scaled(-1, 0))))).isGreaterThan(100);
  }

  @Test
  void aPairOutOfPhaseIsNoticedThoughItSoundsOnlyAtTheEnd() throws IOException {
    float[] left = new float[10 * SWEEP.length];
    float[] right = new float[left.length];
    System.arraycopy(SWEEP, 0, left, 9 * SWEEP.length, SWEEP.length);
    System.arraycopy(scaled(-1, 0), 0, right, 9 * SWEEP.length, SWEEP.length);
    assertThat(decibelsClean(left, read(wav(left, right)))).isGreaterThan(100);
  }

  @Test
  void anOffsetIsTakenOut() throws IOException {
    assertThat(decibelsClean(SWEEP, read(wav(scaled(1, 0.3f))))).isGreaterThan(40);
  }
}
