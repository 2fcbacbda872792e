package org.tactus.plugin.take;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.tactus.plugin.Demo.succeed;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tactus.export.ProjectFormat;
import org.tactus.plugin.Demo;
import org.tactus.plugin.model.Corrections;
import org.tactus.plugin.model.Exports;
import org.tactus.plugin.model.MapShape;
import org.tactus.plugin.model.Project;
import org.tactus.plugin.model.ProjectFile;
import org.tactus.plugin.model.Result;
import org.tactus.plugin.model.Session;
import org.tactus.tempo.MapOptions;

class CaptureInProjectTest {
  private static final int RATE = 48_000;
  private static final int FRAMES = 10_000;

  @TempDir Path folder;

  /** Two unlike channels that go beyond full scale, three seconds into the timeline. */
  private static Capture capture(Session session) {
    ByteBuffer samples = ByteBuffer.allocate(2 * Float.BYTES * FRAMES).order(LITTLE_ENDIAN);
    for (int i = 0; i < 2 * FRAMES; i++) {
      samples.putFloat((float) (1.5 * Math.sin(i)));
    }
    try (Recorder recorder = new Recorder(session.data().captures(), id -> {})) {
      return recorder.write(null, new AudioBlock(3L * RATE, RATE, 2, FRAMES, samples));
    }
  }

  @Test
  void aCaptureGoesIntoBothProjectsAsTheHostGaveItAndWhereItWas() throws IOException {
    try (Session session = Demo.alignedSession(folder.resolve("data"))) {
      Capture capture = capture(session);
      Project demo = session.project();
      MapShape shape = demo.shape().withMarkers(MapOptions.Markers.BARS);
      Result result = new Result(capture, demo.result().alignment());
      session.restore(
          new Project(
              demo.score(),
              capture,
              demo.hints(),
              Corrections.NONE,
              shape,
              result,
              null,
              Set.of(),
              Project.EMPTY.takes()));
      Exports exports = new Exports(session);
      succeed(session, exports.capturedAudio(folder.resolve("capture.wav")));
      succeed(session, exports.hostProject(ProjectFormat.REAPER, folder.resolve("song.rpp")));
      succeed(
          session,
          exports.hostProject(ProjectFormat.DAWPROJECT, folder.resolve("song.dawproject")));
      assertThat(ProjectFile.decode(ProjectFile.encode(session.project())).shape().markers())
          .isEqualTo(MapOptions.Markers.BARS);
    }
    byte[] captured = Files.readAllBytes(folder.resolve("capture.wav"));
    assertThat(folder.resolve("song.take.wav")).hasBinaryContent(captured);
    assertThat(Files.readString(folder.resolve("song.rpp")))
        .containsSubsequence(
            "\"Bar 2\"", "Captured take", "POSITION 3\n", "FILE \"song.take.wav\"");
    try (ZipFile zip = new ZipFile(folder.resolve("song.dawproject").toFile())) {
      assertThat(zip.getInputStream(zip.getEntry("audio/take-1.wav"))).hasBinaryContent(captured);
    }
  }
}
