package org.tactus.plugin.model;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.tactus.plugin.Demo.succeed;

import java.io.File;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.tactus.audio.Take;
import org.tactus.export.WavFile;
import org.tactus.plugin.Demo;

/** The editor's own output, played into a sound server and recorded from there. */
@EnabledIfEnvironmentVariable(
    named = "TACTUS_SOUND",
    matches = "own",
    disabledReason = "It makes a sound; ./check sound gives it an output of its own.")
class SoundCardTest {
  private static final int RATE = 48_000;

  @TempDir Path folder;

  /** 16-bit samples, with a character for each byte. */
  @SuppressWarnings("ByteBufferBackingArray")
  private static String piece(float[] samples, int from, int to) {
    ByteBuffer bytes = ByteBuffer.allocate(Short.BYTES * (to - from)).order(LITTLE_ENDIAN);
    for (int i = from; i < to; i++) {
      bytes.putShort(WavFile.to16Bits(samples[i]));
    }
    return new String(bytes.array(), StandardCharsets.ISO_8859_1);
  }

  @Test
  void theTakeIsHeardBitForBitFromTheCursorToItsEndAndThePlayheadMoves() throws Exception {
    float[] noise = new float[2 * RATE];
    Random random = new Random(1);
    for (int i = 0; i < noise.length; i++) {
      noise[i] = random.nextFloat() - 0.5f;
    }
    WavFile.write(folder.resolve("noise.wav"), Take.of("", RATE, noise));
    File recording = folder.resolve("heard.raw").toFile();
    Process recorder =
        new ProcessBuilder(
                "parec",
                "--device=@DEFAULT_MONITOR@",
                "--latency-msec=50",
                "--format=s16le",
                "--rate=" + RATE,
                "--channels=1")
            .redirectOutput(recording)
            .start();
    try (Session session = new Session(new DataFolder(folder), "");
        Workspace workspace = new Workspace(session, null, () -> {})) {
      succeed(session, session.opening().open(folder.resolve("noise.wav")));
      Demo.await("the recorder", () -> recording.length() > 0);
      workspace.setCursor(0.5);
      workspace.toggleAudition();
      DoubleSummaryStatistics playhead = new DoubleSummaryStatistics();
      Demo.await(
          "the end",
          () -> {
            workspace.movingSeconds().ifPresent(playhead);
            return !workspace.auditioning();
          });
      assertThat(session.notice()).isNull();
      assertThat(playhead.getMin()).isGreaterThanOrEqualTo(0.5);
      assertThat(playhead.getMax()).isBetween(1.0, 2.5);
      long length = recording.length();
      Demo.await("the last of it", () -> recording.length() > length + RATE);
    } finally {
      recorder.destroy();
    }

    // In pieces, since a busy machine may put a gap between any two blocks.
    String heard = Files.readString(recording.toPath(), StandardCharsets.ISO_8859_1);
    int reached = 0;
    for (int frame = RATE / 2; frame < noise.length; frame += 16) {
      reached = heard.indexOf(piece(noise, frame, frame + 16), reached);
      assertThat(reached).as("the place of frame " + frame).isNotNegative();
    }
    assertThat(heard.contains(piece(noise, RATE / 2 - 16, RATE / 2))).isFalse();
  }
}
