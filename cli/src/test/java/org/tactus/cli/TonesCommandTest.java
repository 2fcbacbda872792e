package org.tactus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TonesCommandTest {
  private static final int RATE = 8000;

  @TempDir Path folder;

  private Path concertA(String name) throws IOException {
    byte[] samples = new byte[RATE];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (byte) (100 * Math.sin(2 * Math.PI * 440 * i / RATE));
    }
    AudioFormat format = new AudioFormat(RATE, Byte.SIZE, 1, true, false);
    Path file = folder.resolve(name);
    AudioSystem.write(
        new AudioInputStream(new ByteArrayInputStream(samples), format, RATE),
        AudioFileFormat.Type.WAVE,
        file.toFile());
    return file;
  }

  @Test
  void alignReadsWhatTonesWrites() throws IOException {
    Path tones = folder.resolve("my piano.json");
    Path out = folder.resolve("out");

    assertThat(Run.of("tones", concertA("A4.wav"), "-o", tones).status()).isZero();
    Run run = Run.align(Run.SCORE, Run.TAKE, out, "--method", "anchors", "--set", "tones=" + tones);
    assertThat(run.status()).isZero();
    assertThat(Files.readAllLines(out.resolve("notes.csv")).get(0))
        .endsWith(",anchor,heard,heard_pitch");
  }

  @Test
  void aMisnamedNoteWritesNothing() throws IOException {
    Path tones = folder.resolve("tones.json");
    Run run = Run.of("tones", concertA("A4.wav"), concertA("C5.wav"), "-o", tones);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("C5.wav sounds 3.0 semitones below");
    assertThat(tones).doesNotExist();
  }
}
