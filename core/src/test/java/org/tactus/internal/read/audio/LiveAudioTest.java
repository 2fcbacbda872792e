package org.tactus.internal.read.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tactus.Tactus;
import org.tactus.audio.LiveAudio;
import org.tactus.audio.LiveAudio.Encoding;

class LiveAudioTest {
  private static final float[] SWEEP = AudioFiles.sweep(20_000);

  /** Gives at most 7 bytes at a time, as a pipe may. */
  private static InputStream trickle(byte[] bytes) {
    return new ByteArrayInputStream(bytes) {
      @Override
      public synchronized int read(byte[] into, int offset, int length) {
        return super.read(into, offset, Math.min(length, 7));
      }

      @Override
      public synchronized int available() {
        return 0;
      }
    };
  }

  private static float[] all(LiveAudio opened) {
    try (LiveAudio audio = opened) {
      float[] samples = new float[2 * SWEEP.length];
      return Arrays.copyOf(samples, audio.read(samples, 0, samples.length));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "S16LE,00400000",
    "S24LE,000040000000",
    "S32LE,0000004000000000",
    "F32LE,0000003F00000000"
  })
  void rawFramesAreMixedAndAHalfFrameIsDropped(Encoding encoding, String frame) {
    byte[] bytes = HexFormat.of().parseHex(frame.repeat(5) + "00");
    assertThat(all(Tactus.openLive(trickle(bytes), 8000, 2, encoding)))
        .hasSize(5)
        .containsOnly(0.25f);
  }

  @Test
  void aWavHeaderOverridesTheFormatGiven() {
    LiveAudio audio = Tactus.openLive(trickle(AudioFiles.wav(SWEEP)), 8000, 2, Encoding.S16LE);
    assertThat(audio.sampleRate()).isEqualTo(AudioFiles.RATE);
    assertThat(all(audio)).isEqualTo(SWEEP);
  }

  @Test
  void aCutOffHeaderOrACompressedStreamIsRefused() {
    byte[] cut = Arrays.copyOf(AudioFiles.wav(SWEEP), 30);
    assertThatThrownBy(() -> Tactus.openLive(trickle(cut), 8000, 1, Encoding.S16LE))
        .hasMessageContaining("cut off");
    byte[] flac = HexFormat.of().parseHex("664C614300000022");
    assertThatThrownBy(() -> Tactus.openLive(trickle(flac), 8000, 1, Encoding.S16LE))
        .hasMessageContaining("raw samples or WAV");
  }

  @Test
  void theLiveMixAllocatesNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Mix mix = Mix.live(2);
    float[] mono = new float[SWEEP.length / 2];
    long least = Long.MAX_VALUE;
    for (int pass = 0; pass < 3; pass++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      mix.apply(SWEEP, 0, mono, 0, mono.length);
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).isZero();
  }

  @Test
  void aReversedChannelIsTurnedOverOnlyOnceItHasBeenHeard(@TempDir Path folder) throws IOException {
    float[] reversed = new float[SWEEP.length];
    for (int i = 0; i < reversed.length; i++) {
      reversed[i] = -SWEEP[i];
    }
    float[] mono =
        all(Tactus.openLive(Files.write(folder.resolve("a"), AudioFiles.wav(SWEEP, reversed))));
    assertThat(Arrays.copyOf(mono, 256)).containsOnly(0);
    assertThat(mono).endsWith(Arrays.copyOfRange(SWEEP, 256, SWEEP.length));
  }
}
