package org.tactus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MapCommandTest {
  private static final Path BAND = Run.EXAMPLES.resolve("band/take.ogg");

  @TempDir Path folder;

  private Run map(Object... more) {
    return Run.of(Stream.concat(Stream.of("map", BAND, "-o", folder), Stream.of(more)).toArray());
  }

  private List<Map<String, String>> grid() throws IOException {
    return Run.rows(Files.readString(folder.resolve("grid.csv")));
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  private void assertHasTheDemosBeats() throws IOException {
    List<Map<String, String>> grid = grid();
    assertThat(Run.rows(Files.readString(Run.EXAMPLES.resolve("band/truth-beats.csv"))))
        // In the last bar, one chord rings out.
        .filteredOn(truth -> number(truth, "score_quarters") <= 44)
        .allMatch(
            truth ->
                grid.stream()
                    .anyMatch(
                        row ->
                            Math.abs(number(row, "time_s") - number(truth, "time_s")) < 0.05
                                && number(row, "beat") == number(truth, "score_quarters") % 4 + 1));
  }

  @Test
  void aTakeAloneGivesItsBeatsAChartAndProjects() throws IOException {
    Run run = map("--click", "--project", "reaper", "--project", "dawproject");
    assertThat(run.status()).isZero();
    assertThat(run.err()).contains("Metre        4/4", "chart.txt").doesNotContain("score");
    assertThat(folder.toFile().list())
        .contains("tempo-map.mid", "report.html", "click.wav", "project.rpp", "project.dawproject");
    assertThat(folder.resolve("grid.csv")).content().startsWith("time_s,beat,confidence");
    assertHasTheDemosBeats();
    assertThat(Run.align(folder.resolve("chart.txt"), BAND, folder).status()).isZero();
    assertHasTheDemosBeats();
  }

  @Test
  void stemsGiveOneMap() throws IOException {
    assertThat(map(BAND, "--stems").status()).isZero();
    assertHasTheDemosBeats();
  }

  @Test
  void itsOwnChartIsReplacedButACorrectedOneIsNot() throws IOException {
    map();
    int beats = grid().size();
    assertThat(map("--half-tempo").status()).isZero();
    assertThat(grid().size()).isBetween(beats / 2 - 2, beats / 2 + 2);
    Path chart = folder.resolve("chart.txt");
    String corrected = Files.readString(chart).replaceFirst("\\| ", "| F#7 ");
    Files.writeString(chart, corrected);
    Run again = map();
    assertThat(again.status()).isEqualTo(2);
    assertThat(again.err()).contains("chart.txt has been edited");
    assertThat(chart).hasContent(corrected);
  }

  @Test
  void aScoreIsSentToAlign() {
    Run run = Run.of("map", Run.SCORE, "-o", folder);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("tactus align SCORE TAKE");
  }

  @ParameterizedTest
  @CsvSource({
    "--bpm 9, from 30 to 320",
    "--bpm NaN, from 30 to 320",
    "--bpm 90 --half-tempo, only one of",
    "--metre waltz, Write it as 3/4",
    "--metre 4/5, even beats",
    "--downbeat soon, as a time",
    "--downbeat 9:00, the take ends at"
  })
  void aBadHintIsRefusedAndNothingIsWritten(String flags, String words) {
    Run run = map((Object[]) flags.split(" ", -1));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(words);
    assertThat(folder).isEmptyDirectory();
  }
}
