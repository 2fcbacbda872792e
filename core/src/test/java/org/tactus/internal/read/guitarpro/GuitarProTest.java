package org.tactus.internal.read.guitarpro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tactus.Tactus;
import org.tactus.score.Lyric;
import org.tactus.score.Marker;
import org.tactus.score.Note;
import org.tactus.score.Score;
import org.tactus.score.TempoMark;

class GuitarProTest {
  @Test
  void aBandIsReadAsItSounds() throws IOException {
    Score score = Tactus.readScore("a.gp", Tabs.gp(Tabs.band()));
    assertThat(score.notes())
        .map(
            note ->
                String.format(
                    Locale.ROOT,
                    "%d@%.2f+%.2f%s",
                    note.pitch(),
                    note.startQuarters(),
                    note.lengthQuarters(),
                    note.isDrum() ? " drum" : ""))
        .containsExactly(
            "43@0.00+1.00", "43@1.00+0.67", "36@1.00+1.00 drum", "43@1.67+2.33", "43@4.00+1.00");
    assertThat(score.defaultOrder()).containsExactly(1, 2, 2, 2);
    assertThat(score.tempoMarks()).containsExactly(new TempoMark(0, 90));
    assertThat(score.markings().markers()).containsExactly(new Marker(1, "Verse"));
    assertThat(score.markings().lyrics())
        .extracting(Lyric::text)
        .containsExactly("Har", "bour ", "light ");
    assertThat(Tactus.readScore("a.gpx", Tabs.gpx(Tabs.band()))).isEqualTo(score);
  }

  @Test
  void aBinaryFileNeedsNoOtherProgram() throws IOException {
    assertThat(Tactus.readScore("riff", Tabs.riff()).notes())
        .extracting(Note::pitch)
        .containsExactly(40, 43, 45, 47);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      textBlock =
          """
      - Segno DaCoda DaSegnoAlCoda Coda = 1 2 3 4 2 3 5
      - Fine DaCapoAlFine = 1 2 3 1 2
      Segno SegnoSegno DaCoda DaDoubleCoda DaSegnoSegnoAlDoubleCoda Coda DoubleCoda = 1 2 3 4 5 2 3 4 7
      open 1 1,close 2 - = 1 2 3 1 4 5
      open 1,3 2 close - = 1 2 1 3 4 1 2 1 5
      """)
  void signsGiveThePlayingOrder(String signs, String order) throws IOException {
    String[] bars =
        Arrays.stream(signs.split(" "))
            .map(
                bar ->
                    "<Bars>1</Bars>"
                        + bar.replaceAll("[A-Z]\\w+", "<Directions><Jump>$0</Jump></Directions>")
                            .replaceAll("\\d(,\\d)?", "<AlternateEndings>$0</AlternateEndings>")
                            .replace("open", "<Repeat start='true'/>")
                            .replace("close", "<Repeat end='true'/>"))
            .toArray(String[]::new);
    Score score = Tactus.readScore("a.gp", Tabs.gp(Tabs.document("", Tabs.GUITAR, bars)));
    assertThat(score.defaultOrder()).map(String::valueOf).containsExactly(order.split(" "));
  }

  @Test
  void whatWouldUnpackPastTheLimitIsRefused() {
    byte[] gpx = Tabs.gpx(Tabs.band());
    ByteBuffer.wrap(gpx).order(ByteOrder.LITTLE_ENDIAN).putInt(4, -1);
    assertThatThrownBy(() -> Tactus.readScore("a.gpx", gpx))
        .hasMessageContaining("more than 128 MB");
  }

  @Test
  void aCutFileIsNamedForWhatItIs() throws IOException {
    byte[] cut = Arrays.copyOf(Tabs.riff(), 900);
    assertThatThrownBy(() -> Tactus.readScore("a.gp5", cut))
        .hasMessageContaining("a Guitar Pro file that is damaged or cut off");
  }
}
