package org.tactus.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tactus.Tactus;
import org.tactus.audio.TimeWarp;

class WarpCommandTest {
  private static final Path BAND = Run.EXAMPLES.resolve("band");

  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out");
  }

  private Run warp(Object... arguments) {
    return Run.of(Stream.concat(Stream.of("warp", "-o", out()), Stream.of(arguments)).toArray());
  }

  private static List<TimeWarp.Point> pairs(Path table, String one, String other)
      throws IOException {
    return Run.rows(Files.readString(table)).stream()
        .map(
            row ->
                new TimeWarp.Point(
                    Double.parseDouble(row.get(one)), Double.parseDouble(row.get(other))))
        .toList();
  }

  private TimeWarp written() throws IOException {
    return new TimeWarp(pairs(out().resolve("warp.csv"), "source_s", "target_s"));
  }

  @ParameterizedTest
  @CsvSource({"true, score's beats", "false, take's own beats"})
  void theBandLandsOnTheGridOfTheNewTempo(boolean withScore, String way) throws IOException {
    Path take = BAND.resolve("take.ogg");
    Run run =
        withScore
            ? warp(take, "--bpm", "125", "--score", BAND.resolve("score.mid"))
            : warp(take, "--bpm", "125");
    assertThat(run.err()).contains("to 125 BPM, by the " + way);
    TimeWarp warp = written();
    List<TimeWarp.Point> truth = pairs(BAND.resolve("truth-beats.csv"), "time_s", "score_quarters");
    // Nothing is played after the last bar's first beat.
    for (TimeWarp.Point beat : truth.subList(0, truth.size() - 3)) {
      double beats = warp.targetAt(beat.sourceSeconds()) * 125 / 60;
      assertThat(Math.IEEEremainder(beats - beat.targetSeconds(), withScore ? 4 : 1))
          .isCloseTo(0, within(0.1));
    }
    assertThat(Tactus.readTake(out().resolve("take.wav")).seconds())
        .isCloseTo(warp.end().targetSeconds(), within(0.001));
    assertThat(Tactus.readScore(out().resolve("tempo-map.mid")).tempoMarks()).hasSize(1);
    assertThat(out().resolve("performance.mid")).isNotEmptyFile();
  }

  @Test
  void aTargetNearHalfTheTempoSaysHowToCount() {
    assertThat(warp(BAND.resolve("take.ogg"), "--bpm", "62").err()).containsPattern("From (59|60)");
  }

  @Test
  void withNoStrengthEachTrackComesBackAsItWas() throws IOException {
    Path twin =
        Files.copy(Run.TAKE, Files.createDirectory(folder.resolve("b")).resolve("take.wav"));
    Run run = warp(Run.TAKE, twin, "--bpm", "auto", "--score", Run.SCORE, "--strength", "0", "-q");
    assertThat(run.status()).isZero();
    assertThat(out().resolve("take.wav")).hasSameBinaryContentAs(Run.TAKE);
    assertThat(out().resolve("take-2.wav")).hasSameBinaryContentAs(Run.TAKE);
  }

  @ParameterizedTest
  @CsvSource({"true", "false"})
  void aRestartIsLaidOnTheGuideAndNamed(boolean withScore) throws IOException {
    Path take = new DemoCuts().bars(1, 8).silence(2).bars(5, 16).save(folder.resolve("second.wav"));
    Run run =
        withScore
            ? warp(take, "--like", Run.TAKE, "--score", Run.SCORE)
            : warp(take, "--like", Run.TAKE);
    assertThat(run.err()).contains("so left out");
    double early = DemoCuts.barSeconds(1) - DemoCuts.EARLY_SECONDS;
    double again = DemoCuts.barSeconds(9) - DemoCuts.barSeconds(5) + 2 - early;
    assertThat(written().targetAt(DemoCuts.barSeconds(3) - early))
        .isCloseTo(DemoCuts.barSeconds(3), within(0.02));
    assertThat(written().targetAt(DemoCuts.barSeconds(12) + again))
        .isCloseTo(DemoCuts.barSeconds(12), within(0.02));
  }

  @Test
  void anotherPieceIsRefusedAndNothingIsWritten() {
    Run run = warp(Run.TAKE, "--like", BAND.resolve("take.ogg"));
    assertThat(run.status()).isEqualTo(ExitStatus.NO_FIT);
    assertThat(run.err()).contains("do not sound like the same music", "--force");
    assertThat(out()).doesNotExist();
  }

  @Test
  void theSourceIsNeverReplaced() throws IOException {
    Path take = Files.copy(Run.TAKE, Files.createDirectory(out()).resolve("mine.wav"));
    assertThat(warp(take, "--bpm", "auto").err()).contains("would overwrite the input");
    assertThat(take).hasSameBinaryContentAs(Run.TAKE);
  }

  @ParameterizedTest
  @CsvSource({
    "-q, Give one target",
    "--bpm 90 --like other.wav, Give one target",
    "--bpm fast, tempo must be auto",
    "--bpm 0, tempo must be auto",
    "--bpm 90 --strength 101, from 0 to 100",
    "--bpm 90 --strength NaN, from 0 to 100",
    "--like missing.wav, missing.wav"
  })
  void badUsageIsNamed(String options, String message) {
    Run run = warp(Stream.concat(Stream.of(Run.TAKE), Stream.of(options.split(" ", -1))).toArray());
    assertThat(run.status()).isEqualTo(ExitStatus.BAD_INPUT);
    assertThat(run.err()).contains(message);
  }

  @Test
  void aMidiTakeIsRefused() {
    assertThat(warp(Run.EXAMPLES.resolve("score.mid"), "--bpm", "90").err())
        .contains("Bounce it to audio");
  }
}
