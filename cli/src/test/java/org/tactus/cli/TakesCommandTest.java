package org.tactus.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tactus.cli.Run.SCORE;
import static org.tactus.cli.Run.TAKE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tactus.Tactus;
import org.tactus.audio.SampleReader;
import org.tactus.audio.Take;

class TakesCommandTest {
  private static final String ODD_NAME = "a&b #1 {{bars}}";

  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out");
  }

  private List<Map<String, String>> table(String name) throws IOException {
    return Run.rows(Files.readString(out().resolve(name)));
  }

  @Test
  void cutsOfOneTakeAreCoveredAndSplicedBackIntoIt() throws IOException {
    Path first = new DemoCuts().bars(1, 10).save(folder.resolve(ODD_NAME + ".wav"));
    Path second =
        new DemoCuts().bars(7, 10).silence(3).bars(7, 16).save(folder.resolve("comp.wav"));
    Run run =
        Run.of(
            "align",
            SCORE,
            first,
            second,
            "-o",
            out(),
            "--comp",
            "1-9=1,9-end=2",
            "--project",
            "reaper");
    assertThat(run.status()).as(run.err()).isZero();

    assertThat(table("coverage.csv"))
        .hasSize(24)
        .filteredOn(row -> row.get("bar").equals("9"))
        .extracting(row -> row.get("take") + " " + row.get("slips"))
        .containsExactly(first + " 0", second + " 0", second + " 0");
    assertThat(Files.readString(out().resolve("report.html")))
        .contains("href=\"./a%26b%20%231%20%7B%7Bbars%7D%7D/report.html\">a&amp;b #1 {{bars}}<")
        .contains("href=\"./comp-2/report.html\"")
        .containsOnlyOnce("restart\" title=\"Bar 7, playing 2");

    // Past the splice, the comp is the demo again, sample for sample.
    Take comp = Tactus.readTake(out().resolve("comp/comp.wav"));
    double splice = DemoCuts.barSeconds(9) - DemoCuts.barSeconds(1) + DemoCuts.EARLY_SECONDS;
    int expected = (int) ((splice + 0.1) * comp.sampleRate());
    float[] demo = samples(Tactus.readTake(TAKE), DemoCuts.barSeconds(9) + 0.1, 4000);
    float[] spliced = samples(comp, 0, (int) comp.frames());
    assertThat(IntStream.range(expected - 160, expected + 160))
        .anyMatch(at -> Arrays.equals(spliced, at, at + demo.length, demo, 0, demo.length));
    assertThat(table("comp/bars.csv")).filteredOn(row -> !row.get("bar").isEmpty()).hasSize(16);

    List<String> project = Files.readAllLines(out().resolve("comp/project.rpp"));
    assertThat(values(project, "POSITION").get(1))
        .isCloseTo(values(project, "LENGTH").get(0) - 0.02, within(1e-9))
        .isBetween(splice - 0.06, splice - 0.02);
    assertThat(project).map(String::strip).contains("FADEOUT 1 0.02 0", "FADEIN 1 0.02 0");
    assertThat(out().resolve("comp/project.take-2.wav")).hasSameBinaryContentAs(second);
  }

  @ParameterizedTest
  @CsvSource({
    "1-8, Cannot read",
    "1-8=3, names take 3",
    "1-99=1, no bar 99",
    "1-8=1/0, Cannot read"
  })
  void aCompThatCannotBeIsRefusedBeforeAnyWork(String comp, String cause) {
    Run run = Run.of("align", SCORE, TAKE, TAKE, "-o", out(), "--comp", comp);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
    assertThat(out()).doesNotExist();
  }

  private static List<Double> values(List<String> project, String key) {
    return project.stream()
        .map(line -> line.strip().split(" ", -1))
        .filter(words -> words[0].equals(key))
        .map(words -> Double.parseDouble(words[1]))
        .toList();
  }

  private static float[] samples(Take take, double fromSeconds, int count) {
    float[] samples = new float[count];
    try (SampleReader reader = take.open((long) (fromSeconds * take.sampleRate()))) {
      reader.read(samples, 0, count);
    }
    return samples;
  }
}
