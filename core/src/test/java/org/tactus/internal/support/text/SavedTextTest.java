package org.tactus.internal.support.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tactus.Tactus;
import org.tactus.alignment.TimePoint;
import org.tactus.export.PinsFile;
import org.tactus.internal.read.musicxml.Xml;

/** Presets and pins as editors and spreadsheets save them. */
class SavedTextTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true,théorbe",
    "UTF-16LE,true,théorbe",
    "UTF-16BE,false,théorbe",
    "UTF-32LE,true,théorbe",
    "windows-1252,false,théorbe “à”",
    "Shift_JIS,false,ソプラノ"
  })
  void anyEncodingAndLineEndGivesTheSameText(String encoding, boolean mark, String word) {
    for (String end : new String[] {"\n", "\r\n", "\r"}) {
      String saved = (mark ? "\uFEFF" : "") + "{" + end + word + end;
      assertThat(TextFiles.decode(saved.getBytes(Charset.forName(encoding))))
          .isEqualTo("{\n" + word + "\n");
    }
  }

  @Test
  void aStrayByteSpoilsOnlyItself() {
    String document = Xml.document(Xml.note("C4", 48)).replace("Flûte", "Flûte à bec ~");
    byte[] bytes = document.getBytes(UTF_8);
    bytes[document.indexOf('~') + 2] = (byte) 0xE9;
    assertThat(TextFiles.decode(bytes)).contains("Flûte à bec");
    assertThat(Tactus.readScore("a.xml", bytes).parts().get(0).name()).startsWith("Flûte à bec");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Take 3, pins\n\nscore_quarters;time_s\n4;3,25", "Score Quarters,Time S\n4,3.25"})
  void pinsMayHaveATitleAndAHeaderInWords(String text) throws IOException {
    assertThat(PinsFile.read(Files.writeString(folder.resolve("pins"), text)))
        .containsExactly(new TimePoint(4, 3.25));
  }

  @ParameterizedTest
  @ValueSource(strings = {"#REF!", "#N/A", "#DIV/0!", "#NAME?"})
  void aSpreadsheetsErrorIsNotTakenForAComment(String cell) throws IOException {
    Path pins = Files.writeString(folder.resolve("pins"), "score_quarters,time_s\n" + cell + ",3");
    assertThatThrownBy(() -> PinsFile.read(pins)).hasMessageContainingAll("line 2", cell);
  }
}
