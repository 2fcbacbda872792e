package org.tactus.internal.read.musicxml;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tactus.internal.read.musicxml.Xml.note;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tactus.Tactus;
import org.tactus.common.TactusException;
import org.tactus.score.Note;
import org.tactus.score.Score;

class ScannedScoreTest {
  private static final String WHOLE = at(20, note("C4", 48));
  private static final String TWO_SYSTEMS =
      Xml.document(note("F4", 24) + note("B4", 24), "<print new-system='yes'/>" + note("F4", 48));

  @TempDir Path folder;

  private static String at(int xTenths, String note) {
    return note.replace("<note>", "<note default-x='" + xTenths + "'>");
  }

  /** The starts of the treble notes in a bar between two sound ones, and the bar's length. */
  private static String starts(String bar) {
    Score score = Xml.parse(Xml.document(WHOLE, bar, WHOLE).replace("'2'", "'2' width='220'"));
    return score.notes().stream()
            .filter(note -> note.pitch() > 60)
            .map(note -> note.startQuarters() - 4)
            .toList()
        + " in "
        + score.bar(2).lengthQuarters();
  }

  @Test
  void aMisreadLengthDoesNotMoveTheNotesAfterIt() {
    String rest = at(120, note("E5", 12)) + at(170, note("F5", 12));
    for (int misread : new int[] {6, 24}) {
      assertThat(starts(at(20, note("C5", 12)) + at(70, note("D5", misread)) + rest))
          .isEqualTo("[0.0, 1.0, 2.0, 3.0] in 4.0");
    }
  }

  @Test
  void aDroppedNoteLeavesItsGap() {
    assertThat(starts(at(20, note("C5", 12)) + at(120, note("E5", 12)) + at(170, note("F5", 12))))
        .isEqualTo("[0.0, 2.0, 3.0] in 4.0");
  }

  @Test
  void aVoiceThatAddsUpGivesTheColumns() {
    String bass =
        at(20, note("C3", 36, "<voice>2</voice>")) + at(110, note("G3", 12, "<voice>2</voice>"));
    String backup = "<backup><duration>48</duration></backup>";
    assertThat(starts(bass + backup + at(20, note("C5", 24)) + at(110, note("D5", 12))))
        .isEqualTo("[0.0, 3.0] in 4.0");
  }

  @Test
  void aBarThatAddsUpKeepsItsCountHoweverItIsSpaced() {
    assertThat(starts(at(20, note("C5", 12)) + at(190, note("D5", 36))))
        .isEqualTo("[0.0, 1.0] in 4.0");
  }

  private String fixture() throws IOException {
    try (var in = getClass().getResourceAsStream("/org/tactus/internal/musicxml/staves-v1.csv")) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private List<Integer> pitches(byte[] staves) throws IOException {
    Score score =
        Tactus.readScore(
            Files.writeString(folder.resolve("scan.xml"), TWO_SYSTEMS),
            Files.write(folder.resolve("staves.csv"), staves));
    return score.notes().stream().map(Note::pitch).toList();
  }

  @Test
  void theStaffFileListsEachSystemAndChangesNothingByItself() throws IOException {
    assertThat(Tactus.staffSignatures(Files.writeString(folder.resolve("scan.xml"), TWO_SYSTEMS)))
        .isEqualTo(fixture());
    assertThat(pitches(fixture().getBytes(UTF_8))).containsExactly(65, 71, 65);
  }

  @ParameterizedTest
  @CsvSource({"'bass,0,0',45,50,65", "'treble,1,0',66,71,65", "'treble,-1,-2',63,68,63"})
  void aCorrectedRowReadsItsNotesAgain(String row, int first, int second, int third)
      throws IOException {
    String corrected = fixture().replace("treble,0,0", row);
    assertThat(pitches(corrected.getBytes(UTF_8))).containsExactly(first, second, third);
    byte[] fromSpreadsheet = corrected.replace(',', ';').replace("\n", "\r\n").getBytes(UTF_16);
    assertThat(pitches(fromSpreadsheet)).containsExactly(first, second, third);
  }

  @Test
  void aWrongCellIsNamedWithItsLine() {
    assertThatThrownBy(() -> pitches(fixture().replace("treble", "viola").getBytes(UTF_8)))
        .isInstanceOf(TactusException.class)
        .hasMessageContainingAll("line 3", "\"viola\" is no clef");
  }
}
