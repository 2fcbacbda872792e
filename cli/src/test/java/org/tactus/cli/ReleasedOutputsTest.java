package org.tactus.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.sound.midi.InvalidMidiDataException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.tactus.export.WavFile;

/**
 * Holds the commands to {@code outputs-7e413c2.txt}, which that release wrote; never edit it to
 * pass. New files, new last columns and new JSON keys are allowed.
 */
class ReleasedOutputsTest {
  private static final int RATE = 8000;

  static Stream<Arguments> released() throws Exception {
    Path file = Path.of(ReleasedOutputsTest.class.getResource("outputs-7e413c2.txt").toURI());
    return Stream.of(Files.readString(file).split("\\R\\R"))
        .map(block -> block.lines().toList())
        .map(lines -> Arguments.of(lines.get(0), lines.subList(1, lines.size())));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("released")
  void theSameFlagsGiveTheSameForms(String command, List<String> released, @TempDir Path folder)
      throws Exception {
    Map<String, String> forms = formsOf(command, folder);
    assertThat(released).isNotEmpty();
    assertSoftly(
        softly -> {
          for (String line : released) {
            String[] fields = line.split(": ", 2);
            String form = fields[1];
            String now = forms.getOrDefault(fields[0], "missing");
            if (form.startsWith(OutputForms.HEADER)) {
              softly.assertThat(now + ",").as(fields[0]).startsWith(form + ",");
            } else if (form.startsWith(OutputForms.KEYS)) {
              softly.assertThat(now.split("[ ,]")).as(fields[0]).contains(form.split("[ ,]"));
            } else {
              softly.assertThat(now).as(fields[0]).isEqualTo(form);
            }
          }
        });
  }

  /** Runs a command whose paths start with examples/, or with in/ or out/ in the folder. */
  static Map<String, String> formsOf(String command, Path folder)
      throws IOException, InvalidMidiDataException {
    Path in = Files.createDirectory(folder.resolve("in"));
    Path out = Files.createDirectory(folder.resolve("out"));
    new DemoCuts().bars(1, 8).save(in.resolve("first.wav"));
    new DemoCuts().bars(9, 16).save(in.resolve("second.wav"));
    saveConcertA(in.resolve("A4.wav"));
    Run run = Run.of(Stream.of(command.split(" ")).map(word -> argument(word, folder)).toArray());
    assertThat(run.status()).as(run.err()).isZero();
    Map<String, String> forms = OutputForms.ofFolder(out);
    if (forms.isEmpty()) {
      forms.put("standard output", OutputForms.ofText(run.out()));
    }
    return forms;
  }

  private static Object argument(String word, Path folder) {
    if (word.startsWith("examples/")) {
      return Run.EXAMPLES.resolveSibling(word);
    }
    return word.matches("(in|out)/.*") ? folder.resolve(word) : word;
  }

  private static void saveConcertA(Path file) {
    byte[] samples = new byte[Short.BYTES * RATE];
    for (int i = 0; i < RATE; i++) {
      samples[Short.BYTES * i + 1] = (byte) (100 * Math.sin(2 * Math.PI * 440 * i / RATE));
    }
    WavFile.write(file, new WavFile.Format(RATE, 1, Short.SIZE, RATE), to -> to.write(samples));
  }
}
