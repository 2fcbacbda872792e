package org.tactus.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tactus.Tactus;
import org.tactus.alignment.Performances;
import org.tactus.audio.SampleReader;
import org.tactus.audio.Take;
import org.tactus.score.Metre;
import org.tactus.tempo.MapOptions;
import org.tactus.tempo.TempoMap;

/** The projects' edge cases. The check "projects" reads whole ones back with other parsers. */
class ProjectFormatTest {
  private static final TempoMap MAP = TempoMap.of(Song.take(), MapOptions.DEFAULT);
  private static final Take TAKE = Take.of("take", 8000, new float[100]);

  @TempDir Path folder;

  private static String reaper(TempoMap map, Take take) {
    return new String(
        ReaperProject.bytes(Arrangement.of(map), List.of(take), List.of("a.wav")), UTF_8);
  }

  @ParameterizedTest
  @CsvSource({"0x1p-15, 2", "0x1p-23, 3", "0x1p-30, 4", "1, 4"})
  void theTakeKeepsEverySampleInTheFewestBits(float sample, int bytes) throws IOException {
    float[] samples = new float[20_000];
    samples[3] = -1;
    samples[19_999] = sample;
    ProjectFormat.REAPER.write(
        MAP, List.of(Take.of("take", 8000, samples)), folder.resolve("a.RPP"), List.of());
    assertThat(Files.size(folder.resolve("a.take.wav")))
        .isEqualTo(44L + (long) bytes * samples.length);
    float[] read = new float[samples.length];
    try (SampleReader reader = Tactus.readTake(folder.resolve("a.take.wav")).openChannel(0, 0)) {
      reader.read(read, 0, read.length);
    }
    assertThat(read).isEqualTo(samples);
  }

  @Test
  void eachStemGetsATrack() throws IOException {
    List<Take> stems = List.of(TAKE, TAKE);
    Results.of(MAP)
        .withProject(ProjectFormat.REAPER, stems)
        .withProject(ProjectFormat.DAWPROJECT, stems)
        .writeTo(folder);
    assertThat(folder.resolve("project.take-2.wav")).exists();
    assertThat(folder.resolve("project.rpp"))
        .content(UTF_8)
        .contains("FILE \"project.take-1.wav\"", "FILE \"project.take-2.wav\"");
    try (ZipFile zip = new ZipFile(folder.resolve("project.dawproject").toFile())) {
      assertThat(zip.stream()).filteredOn(entry -> entry.getName().endsWith(".wav")).hasSize(2);
    }
  }

  @Test
  void theAudioNeverReplacesAnInput() throws IOException {
    Path input = Files.writeString(folder.resolve("project.take.wav"), "mine");
    assertThatThrownBy(() -> ProjectFormat.REAPER.checkFolder(folder, 1, List.of(input)))
        .hasMessageContaining("would overwrite the input");
    assertThatThrownBy(
            () ->
                ProjectFormat.REAPER.write(
                    MAP, List.of(TAKE), folder.resolve("project.rpp"), List.of(input)))
        .hasMessageContaining("would overwrite the input");
    assertThat(input).hasContent("mine");
  }

  @Test
  void aPickupIsTheMeasureBeforeItsFirstWholeBar() {
    var score = Performances.score(Metre.COMMON_TIME, 1, new double[] {1, 4, 4});
    TempoMap map = TempoMap.of(Performances.whole(score, q -> 5.5 + q / 2), MapOptions.DEFAULT);
    // The pickup ends the ruler's third bar, so the fourth is the one that is printed as 2.
    assertThat(reaper(map, TAKE)).contains("PROJOFFS 0 -2 ");
    assertThat(reaper(MAP, TAKE)).containsSubsequence("<KEYSIG", "0 0 -1 0x5AD", "5 2 1 0xAB5");
  }

  @Property(tries = 100, seed = "15")
  void noNameBreaksOutOfItsField(@ForAll long seed) throws Exception {
    String awkward = "\"'`<>&; #\n\r\t\0\u0085\u2028\ud800\uffffé]]>";
    Random dice = new Random(seed);
    StringBuilder name = new StringBuilder();
    dice.ints(dice.nextInt(12), 0, awkward.length()).forEach(i -> name.append(awkward.charAt(i)));
    String project = reaper(MAP, Take.of(name.toString(), 8000, new float[100]));
    assertThat(project.lines()).hasSameSizeAs(reaper(MAP, TAKE).lines().toList());
    assertThat(project.lines().filter(line -> line.strip().startsWith("NAME")))
        .allMatch(line -> line.matches(" *NAME (\"[^\"]*\"|'[^']*'|`[^`]*`)"));

    byte[] xml =
        new XmlDocument().open("a").with("name", name).text("b", name.toString()).close().bytes();
    var root =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(xml))
            .getDocumentElement();
    assertThat(root.getAttribute("name"))
        .isEqualTo(root.getElementsByTagName("b").item(0).getTextContent())
        .isEqualTo(name.toString().replaceAll("[^\"'`<>&;#é\\]]", " "));
  }
}
