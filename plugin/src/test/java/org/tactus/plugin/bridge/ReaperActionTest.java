package org.tactus.plugin.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tactus.plugin.Demo;
import org.tactus.plugin.model.MapShape;
import org.tactus.plugin.model.Result;
import org.tactus.plugin.model.Session;
import org.tactus.plugin.take.AudioFile;

/** REAPER's action on the plugin's real answers, against a mock of REAPER. Needs lua5.4. */
class ReaperActionTest {
  private static final Path ACTIONS = Path.of(System.getProperty("tactus.root"), "host-actions");
  private static final double LATE_SECONDS = 40;
  private static final double MAP_SECONDS = 3;
  private static final int BAND_BARS = 12;

  @TempDir Path folder;

  private String answer(Result result, double startSeconds) throws IOException {
    Result moved = new Result(AudioFile.of(Demo.TAKE, startSeconds), result.alignment());
    Path file = folder.resolve(startSeconds + ".tsv");
    return Files.writeString(file, HandOver.of(moved, MapShape.DEFAULT, "REAPER")).toString();
  }

  private String mapAnswer() throws IOException {
    try (Session session = Demo.mappedSession(folder.resolve("map"))) {
      return answer(session.project().result(), MAP_SECONDS);
    }
  }

  private static List<Double> timesOf(String output, String label) {
    return output
        .lines()
        .filter(line -> line.startsWith(label))
        .map(line -> Double.parseDouble(line.substring(label.length())))
        .toList();
  }

  private static void assertNotesAt(String output, String label, Result result, double offset) {
    double[] heard =
        timesOf(output, label).stream().mapToDouble(at -> at - offset).sorted().toArray();
    double[] played =
        result.alignment().notes().stream()
            .mapToDouble(note -> note.onsetSeconds())
            .sorted()
            .toArray();
    assertThat(heard).containsExactly(played, within(0.001));
  }

  @Test
  void everyScenarioPassesAndEachNoteSoundsAtItsTime() throws Exception {
    try (Session session = Demo.alignedSession(folder.resolve("session"))) {
      Result result = session.project().result();
      Files.createDirectory(folder.resolve("hand-over"));
      ProcessBuilder lua =
          new ProcessBuilder(
              "lua5.4",
              ACTIONS.resolve("test/reaper/scenarios.lua").toString(),
              ACTIONS.resolve("reaper/tactus_apply.lua").toString(),
              answer(result, 0),
              answer(result, LATE_SECONDS),
              mapAnswer());
      lua.environment().put("TACTUS_DATA", folder.toString());
      Process process = lua.redirectErrorStream(true).start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      assertThat(process.waitFor()).as(output.replaceAll("(early|late|bar)\t.*\n", "")).isZero();
      assertNotesAt(output, "early", result, 0);
      assertNotesAt(output, "late", result, LATE_SECONDS);
      for (int bar = 1; bar < BAND_BARS; bar++) {
        double truth = MAP_SECONDS + Demo.bandBeat(4 * bar);
        assertThat(timesOf(output, "bar")).anyMatch(line -> Math.abs(line - truth) < 0.06);
      }
    }
  }
}
