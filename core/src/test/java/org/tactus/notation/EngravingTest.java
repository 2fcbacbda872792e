package org.tactus.notation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tactus.Tactus;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.notation.Engraving.Notehead;
import org.tactus.notation.Engraving.PrintedBar;
import org.tactus.notation.Engraving.StaffSystem;
import org.tactus.score.Score;

class EngravingTest {
  private static final String MARKUP = "&lt;/svg&gt;&lt;script&gt;x&lt;/script&gt;";

  /**
   * Timewise, with one number for both bars, a tie across them, a part with no clef, and markup for
   * words.
   */
  private static final String SCORE =
      """
      <score-timewise><part-list>
        <score-part id="A"><part-name>%1$s</part-name></score-part>
        <score-part id="B"><part-name>Low</part-name></score-part></part-list>
      <measure number="7">
        <part id="A">%2$s
          <direction><direction-type><words font-family='"onload="x' color="red">%1$s</words>
          </direction-type></direction>%3$s%4$s</part>
        <part id="B"><note><rest/><duration>2</duration><type>half</type></note>%5$s</part>
      </measure>
      <measure number="7">
        <part id="A"><harmony><root><root-step text="">C</root-step></root>
          <kind text="N.C.">none</kind></harmony>%6$s%3$s</part>
        <part id="B">%5$s%5$s</part>
      </measure></score-timewise>
      """
          .formatted(
              MARKUP,
              "<attributes><divisions>1</divisions><time><beats>4</beats><beat-type>4</beat-type>"
                  + "</time><clef><sign>G</sign><line>2</line></clef></attributes>",
              half("C", 5, ""),
              half("E", 5, "<tie type='start'/>"),
              half("G", 4, ""),
              half("E", 5, "<tie type='stop'/>"));

  private static String half(String step, int octave, String tie) {
    return "<note id='same'><pitch><step>%s</step><octave>%s</octave></pitch><duration>2</duration>%s<type>half</type></note>"
        .formatted(step, octave, tie);
  }

  @Test
  void aCompressedScoreIsEngravedWithEachHeadOnItsNoteAndItsTextAsText() throws IOException {
    ByteArrayOutputStream mxl = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(mxl)) {
      zip.putNextEntry(new ZipEntry("score.xml"));
      zip.write(SCORE.getBytes(UTF_8));
    }
    Score score = Tactus.readScore("a.mxl", mxl.toByteArray());
    Engraving engraving = Engraving.of("a.mxl", mxl.toByteArray(), "", 100, Progress.NONE);

    assertThat(engraving.systems()).hasSize(1);
    StaffSystem system = engraving.systems().get(0);
    assertThat(system.width()).isEqualTo(100 * Engraving.STAFF_SPACE);
    assertThat(system.bars()).extracting(PrintedBar::startQuarters).containsExactly(0.0, 4.0);
    List<Notehead> heads = system.heads();
    assertThat(heads)
        .extracting(head -> score.notes().get(head.note()))
        .extracting(note -> note.pitch() + "@" + (int) note.startQuarters())
        .containsExactly("72@0", "76@2", "67@2", "76@2", "72@6", "67@4", "67@6");
    assertThat(heads.get(0).y() - heads.get(1).y()).isEqualTo(Engraving.STAFF_SPACE);
    assertThat(system.bars().get(1).xAt(6)).isEqualTo(heads.get(4).x());
    assertThat(system.drawing())
        .contains(MARKUP, ">N.C.<")
        .doesNotContain("<script", "onload", "red");
    assertThat(engraving.glyphs()).contains("id=\"E050\"");
  }

  private static List<String> engraveWith(String shell, Duration limit, Progress progress) {
    return Engraver.pages(
        "a.xml", new ProcessBuilder("sh", "-c", shell), List.of("score"), limit, progress);
  }

  @Test
  void aTrapALackOfMemoryAndAHangEachGetAMessage() {
    Duration ample = Duration.ofMinutes(1);
    assertThatThrownBy(() -> engraveWith("printf '\\0\\0\\0\\2'; exit 1", ample, Progress.NONE))
        .isInstanceOf(TactusException.class)
        .hasMessageStartingWith("a.xml cannot be shown as notation: the engraver failed on it.");
    assertThatThrownBy(() -> engraveWith("exit 3", ample, Progress.NONE))
        .hasMessageContaining("ran out of memory");
    assertThatThrownBy(() -> engraveWith("exec sleep 600", Duration.ZERO, Progress.NONE))
        .hasMessageContaining("had not finished");
    assertNoChildIsLeft();
  }

  @Test
  void anInterruptEndsTheProcess() {
    Progress interrupting = (stage, fraction) -> Thread.currentThread().interrupt();
    assertThatThrownBy(() -> engraveWith("exec sleep 600", Duration.ofMinutes(1), interrupting))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertNoChildIsLeft();
  }

  private static void assertNoChildIsLeft() {
    assertThat(ProcessHandle.current().children())
        .filteredOn(child -> child.info().commandLine().orElse("").contains("sleep 600"))
        .allSatisfy(child -> assertThat(child.onExit()).succeedsWithin(Duration.ofSeconds(30)));
  }

  @Test
  void aMissingEngraverAndAFailedBuildSaySo(@TempDir Path folder) throws IOException {
    Path script = folder.resolve("engraver");
    assertThatThrownBy(() -> EngraverFolder.at(script, Progress.NONE))
        .hasMessageContaining("has no engraver");
    Files.writeString(script, "#!/bin/sh\necho Building >&2; echo It needs npm. >&2; exit 1\n");
    Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
    assertThatThrownBy(() -> EngraverFolder.at(script, Progress.NONE)).hasMessage("It needs npm.");
  }

  @Test
  void signsWithinWordsAreSpeltForATextFont() {
    assertThat(MusicText.plain("B\uEA64 \uECA5\uECB7 = 60, \uE52D\uF8FF"))
        .isEqualTo("B♭ ♩. = 60, mf");
  }
}
