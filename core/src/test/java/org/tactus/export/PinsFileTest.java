package org.tactus.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tactus.alignment.TimePoint;
import org.tactus.common.TactusException;

class PinsFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "score_quarters,time_s\n4,2.5\n8.5,10",
        "\"score_quarters\",\"time_s\"\r\n\"4\",\"2,5\"\r\n\"8,5\",\"10\"\r\n,\r\n",
        "sep=;\rScore_Quarters;Time_s;\r4;2,5;\r8,5;1E+01;\r;;\r",
        "note\ttime_s\tscore_quarters\nété, fermé\t2.5\t4\n\n\t10\t8.5\n",
        "score_quarters,time_s,note\n4,2.5,\"two\nlines\"\n8.5,10,a 5\" reel\n",
        "4, 2.5\n8.5, 10\n"
      })
  void readsWhatSpreadsheetsSave(String text) throws IOException {
    for (String charset : List.of("UTF-8", "UTF-16", "UTF-16LE", "windows-1252")) {
      Path file = Files.writeString(folder.resolve("pins.csv"), text, Charset.forName(charset));
      assertThat(PinsFile.read(file))
          .containsExactly(new TimePoint(4, 2.5), new TimePoint(8.5, 10));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"4,NaN", "4", "-1,2", "4,1:30", "4,2,5"})
  void aBadRowIsNamedByItsLine(String row) throws IOException {
    Path file = Files.writeString(folder.resolve("pins.csv"), "score_quarters,time_s\n0,1\n" + row);
    assertThatThrownBy(() -> PinsFile.read(file))
        .isInstanceOf(TactusException.class)
        .hasMessageContaining("line 3");
  }
}
