package org.tactus.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tactus.cli.Run.SCORE;
import static org.tactus.cli.Run.TAKE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tactus.Tactus;
import org.tactus.internal.read.WrittenClock;

class AlignCommandTest {
  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out");
  }

  private Run align(Object take, Object... options) {
    return Run.align(SCORE, take, out(), options);
  }

  private List<Map<String, String>> table(String name) throws IOException {
    return Run.rows(Files.readString(out().resolve(name)));
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  @ParameterizedTest
  @ValueSource(strings = {"score.mid", "score.musicxml"})
  void theDemoGivesEveryFileAndTrueOnsets(String score) throws IOException {
    Run run = Run.of("align", Run.EXAMPLES.resolve(score), TAKE, "-o", out());
    assertThat(run.status()).isZero();
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("101 notes", "1-16").doesNotContain("\r");
    assertThat(out().toFile().list())
        .containsExactlyInAnyOrder(
            "notes.csv",
            "beats.csv",
            "bars.csv",
            "tempo-map.mid",
            "performance.mid",
            "alignment.json",
            "grid.csv",
            "report.html");
    List<Map<String, String>> notes = table("notes.csv");
    assertThat(Run.rows(Files.readString(Run.EXAMPLES.resolve("truth-notes.csv"))))
        .hasSameSizeAs(notes)
        .allMatch(
            truth ->
                notes.stream()
                    .anyMatch(
                        note ->
                            note.get("score_quarters").equals(truth.get("score_quarters"))
                                && note.get("pitch").equals(truth.get("pitch"))
                                && Math.abs(number(note, "onset_s") - number(truth, "onset_s"))
                                    < 0.05));
  }

  @Test
  void aTerminalGetsAProgressBarThatIsWipedAtTheEnd() {
    Run run = Run.onTerminal("align", SCORE, TAKE, "-o", out());
    assertThat(run.err()).containsPattern("\r\\[#+-+] \\d+% ").contains(" \rAligned 101 notes");
    assertThat(Run.onTerminal("align", SCORE, TAKE, "-o", out(), "--quiet").err()).isEmpty();
  }

  @Test
  void aRestartIsFoundAndNamedInWords() throws IOException {
    Path take = new DemoCuts().bars(1, 8).silence(3).bars(7, 16).save(folder.resolve("t.wav"));
    assertThat(align(take).err()).contains("1-8, 7-16");
    assertThat(table("bars.csv")).extracting(row -> row.get("bar")).containsSequence("8", "", "7");
  }

  /** The right hand of bars 9 to 14 is that of bars 1 to 6. */
  @ParameterizedTest
  @CsvSource({"--order,9-14", "--bars,9-14", "--bars,m9-m14"})
  void theUserCanOverruleTheRoute(String option, String bars) throws IOException {
    Path take = new DemoCuts().bars(1, 6).save(folder.resolve("t.wav"));
    assertThat(align(take).err()).contains("Bars played  1-6\n");
    assertThat(align(take, option, bars, "--force").err()).contains("Bars played  9-14\n");
  }

  @Test
  void aLargestShiftHoldsEveryNote() throws IOException {
    assertThat(align(TAKE, "--max-shift", "1", "--force").status()).isZero();
    WrittenClock clock = new WrittenClock(Tactus.readScore(SCORE));
    assertThat(table("notes.csv"))
        .isNotEmpty()
        .allSatisfy(
            row ->
                assertThat(number(row, "onset_s"))
                    .isCloseTo(clock.seconds(number(row, "score_quarters")), within(1.001)));
  }

  @Test
  void aPinIsHeldExactly() throws IOException {
    double late = Math.round(1000 * DemoCuts.barSeconds(5) + 120) / 1000.0;
    Path pins = Files.writeString(folder.resolve("pins.csv"), "score_quarters,time_s\n12," + late);
    assertThat(align(TAKE, "--pins", pins).status()).isZero();
    assertThat(table("notes.csv"))
        .filteredOn(row -> row.get("score_quarters").equals("12"))
        .extracting(row -> number(row, "onset_s"))
        .containsOnly(late);
  }

  @Test
  void silenceDoesNotFitAndWritesNothing() throws IOException {
    Run run = align(new DemoCuts().silence(5).save(folder.resolve("t.wav")));
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("silent", "--force");
    assertThat(out()).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({
    "--host,protools9,Choose one of generic",
    "--preset,kazoo,piano",
    "--method,magic,Choose one of default",
    "--order,1-99,no bar 99",
    "--bars,8-3,backwards",
    "--max-shift,0,more than 0",
    "--map-tolerance,NaN,from 1 to 1000",
    "--map-resolution,frame,--map-resolution",
    "--pins,missing.csv,does not exist",
    "--mute,Tuba,Right hand",
    "--set,speed=11,no setting",
    "--hots,ardour,Did you mean --host"
  })
  void aBadOptionIsNamedWithAWayOut(String option, String value, String words) {
    Run run = align(TAKE, option, value);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(words).doesNotContain("Exception");
    assertThat(out()).doesNotExist();
  }

  @Test
  void swappedArgumentsAreExplained() {
    Run run = Run.of("align", TAKE, SCORE, "-o", out());
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("score first");
  }

  @Test
  void aScoreInTheOutputFolderIsNotOverwritten() throws IOException {
    Path midi = Run.EXAMPLES.resolve("score.mid");
    Path score = Files.copy(midi, folder.resolve("performance.mid"));
    Run run = Run.of("align", score, TAKE, "-o", folder);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("would overwrite the input");
    assertThat(score).hasSameBinaryContentAs(midi);
  }

  @Test
  void oneBadTakeDoesNotStopTheRest() throws IOException {
    Path broken = Files.writeString(folder.resolve("broken.wav"), "not sound");
    Path silent = new DemoCuts().silence(3).save(folder.resolve("silent.wav"));
    Path namesake = new DemoCuts().bars(9, 16).save(folder.resolve("take.wav"));
    Run run = Run.of("align", SCORE, broken, TAKE, silent, namesake, "-o", out());
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).containsPattern("take-2 +aligned .* 9-16");
    assertThat(table("summary.csv"))
        .extracting(row -> row.get("folder") + " " + row.get("status") + " " + row.get("bars"))
        .containsExactly(" failed ", "take aligned 1-16", " no fit ", "take-2 aligned 9-16");
    assertThat(out().toFile().list())
        .containsExactlyInAnyOrder("summary.csv", "coverage.csv", "report.html", "take", "take-2");

    Run.of("align", SCORE, TAKE, "-o", folder.resolve("alone"));
    assertThat(out().resolve("take/alignment.json"))
        .hasSameBinaryContentAs(folder.resolve("alone/alignment.json"));
  }
}
