package org.tactus.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tactus.cli.DemoCuts.barSeconds;
import static org.tactus.cli.Run.SCORE;
import static org.tactus.cli.Run.TAKE;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FindCommandTest {
  @TempDir Path folder;

  private static void assertBars5To8(Map<String, String> row, double slack) throws IOException {
    assertThat(Double.parseDouble(row.get("start_s"))).isCloseTo(barSeconds(5), within(slack));
    assertThat(Double.parseDouble(row.get("end_s"))).isCloseTo(barSeconds(9), within(slack));
    assertThat(row).containsEntry("kind", "played");
  }

  @ParameterizedTest
  @ValueSource(strings = {"5-8", "m5-m8", "p1:5-p1:8", "5-6,7-8"})
  void barsAreFoundByAnyOfTheirNames(String bars) throws IOException {
    Run run = Run.of("find", SCORE, TAKE, "--bars", bars);
    assertThat(run.out()).startsWith("start_s,end_s,cost,");
    assertBars5To8(Run.rows(run.out()).get(0), 0.05);
  }

  @ParameterizedTest
  @CsvSource({"classic,fixed50", "focussed,audio", "offset,adaptive", "normalized,fixed100"})
  void matchingAloneRanksTheBarsFirst(String steps, String tempo) throws IOException {
    Run run = Run.of("find", SCORE, TAKE, "--bars", "5-8", "--steps", steps, "--tempo", tempo);
    List<Map<String, String>> rows = Run.rows(run.out());
    assertBars5To8(rows.get(0), 0.6);
    assertThat(rows.stream().map(row -> Double.valueOf(row.get("cost"))).toList())
        .hasSizeGreaterThan(1)
        .isSorted();
  }

  @Test
  void matchingNeedsNoAlignment() throws IOException {
    Path excerpt = new DemoCuts().silence(2).bars(5, 8).save(folder.resolve("excerpt.wav"));
    Run run = Run.of("find", SCORE, excerpt, "--bars", "5-8", "--no-align");
    Map<String, String> best = Run.rows(run.out()).get(0);
    assertThat(best).containsEntry("kind", "similar");
    assertThat(Double.parseDouble(best.get("start_s"))).isCloseTo(2, within(0.6));
    assertThat(Double.parseDouble(best.get("end_s")))
        .isCloseTo(2 + barSeconds(9) - barSeconds(5), within(0.6));
    assertThat(run.err()).contains("most alike at");
  }

  @Test
  void severalTakesSayWhichOfThemHaveTheBars() throws IOException {
    Path twice = new DemoCuts().bars(1, 8).silence(2).bars(1, 8).save(folder.resolve("twice.wav"));
    Path without = new DemoCuts().bars(9, 16).save(folder.resolve("without.wav"));
    Run run = Run.of("find", SCORE, twice, without, TAKE, "--bars", "5-8");
    assertThat(run.status()).isZero();
    assertThat(run.err()).contains("without.wav: not played");
    assertThat(Run.rows(run.out()))
        .filteredOn(row -> row.get("kind").equals("played"))
        .extracting(row -> Path.of(row.get("take")))
        .containsExactlyInAnyOrder(twice, twice, TAKE);
  }

  @Test
  void barsThatTheScoreLacksAreRefused() {
    Run run = Run.of("find", SCORE, TAKE, "--bars", "p2:1-p2:4");
    assertThat(run).isEqualTo(new Run(2, "", "tactus: The score has no page 2; its last is 1.\n"));
  }
}
