package org.tactus.internal.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.tactus.Tactus;
import org.tactus.common.TactusException;
import org.tactus.score.Bar;
import org.tactus.score.Note;
import org.tactus.score.Score;

class ScoreSuiteTest {
  private static final String NESTED = "1 2 3 2 3 2 3 2 3 2 3 4 5 6 7 ";
  private static final Map<String, String> ORDERS =
      Map.of(
          "45a", "1 1 1 1 1 2",
          "45b", "1 2 1 3 4",
          "45c", NESTED.repeat(3) + "8",
          "45d", "1 2 1 3 4 5 1 6 7 8 9 1 10 1 11 12",
          "45e", "1 2 1 3 4 5 5 6 7 6 8 9 8 9 10");

  @TestFactory
  Stream<DynamicTest> everyMidiFileHasItsNotesOrNamesTheCause() throws IOException {
    return tests("midi");
  }

  @TestFactory
  Stream<DynamicTest> everyMusicXmlFileHasItsNotesAndOrder() throws IOException {
    return tests("musicxml");
  }

  private static Stream<DynamicTest> tests(String folder) throws IOException {
    Map<String, List<String>> rows = FormatSuite.expected(ScoreSuiteTest.class, "score-suite.csv");
    return FormatSuite.files(folder).stream()
        .map(
            file -> {
              String name = folder + "/" + file.getFileName();
              return dynamicTest(name, () -> check(file, rows.get(name)));
            });
  }

  private static void check(Path file, List<String> row) {
    if (row.size() == 1) {
      assertThatThrownBy(() -> Tactus.readScore(file))
          .isInstanceOf(TactusException.class)
          .hasMessageContaining(row.get(0));
      return;
    }
    Score score = Tactus.readScore(file);
    List<Note> notes =
        score.notes().stream()
            .filter(note -> !score.parts().get(note.part()).chordSymbols())
            .toList();
    assertThat(notes).hasSize(Integer.parseInt(row.get(0)));
    assertThat(notes.stream().mapToInt(Note::pitch).sum()).isEqualTo(Integer.parseInt(row.get(1)));
    assertThat(notes.stream().mapToDouble(Note::startQuarters).sum())
        .isCloseTo(Double.parseDouble(row.get(2)), within(1e-3));
    String straight = words(score.bars().stream().map(Bar::number));
    assertThat(words(score.defaultOrder().stream()))
        .isEqualTo(ORDERS.getOrDefault(file.getFileName().toString().substring(0, 3), straight));
  }

  private static String words(Stream<Integer> bars) {
    return bars.map(String::valueOf).collect(Collectors.joining(" "));
  }
}
