package org.tactus.internal.facade;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChartPreviewTest {
  @Test
  void theBarsAreShownInPlayingOrder() {
    ChartPreview preview = ChartPreview.of("D DU UDU\nVerse\n| G | C D | x2\nEnd\n3/4 | G |");
    assertThat(preview.form()).containsExactly("Verse 1-2", "Verse 1-2", "End 3");
    assertThat(preview.bars()).endsWith("Verse 1-2\n| G | C / D / |\n\nEnd 3\n| 3/4 G |\n");
    assertThat(preview.lines().get(0))
        .isEqualTo(new ChartPreview.Line(1, false, false, "strumming"));
  }

  @Test
  void aSongIsChosenFromASongbookAndWhatItSkipsIsTold(@TempDir Path folder) throws IOException {
    Path book =
        Files.writeString(
            folder.resolve("book.cho"),
            "{t:One}\n[G]sing on\n{ns}\n{t:Two}\n[D]sing on\nRepeat the last bit");
    UserScore second = new UserScore(book, "2", 0);
    assertThat(second.read().title()).isEqualTo("Two");
    assertThat(second.notices())
        .singleElement()
        .asString()
        .startsWith("book.cho, line 3 is skipped");
  }

  @Test
  void textWithNoChordsIsNoRecording(@TempDir Path folder) throws IOException {
    assertThat(UserScore.isText(Files.writeString(folder.resolve("a"), "Dear all"))).isTrue();
    assertThat(UserScore.isText(Files.write(folder.resolve("b"), new byte[] {1, 2, 3, 4})))
        .isFalse();
  }
}
