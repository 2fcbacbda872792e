package org.tactus.internal.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tactus.Tactus;
import org.tactus.common.TactusException;
import org.tactus.internal.read.musicxml.Xml;
import org.tactus.score.Note;
import org.tactus.score.Score;

class ForeignScoreTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      textBlock =
          """
      \\30FICHIER GUITAR PRO v5.00 = a Guitar Pro file
      BCFZ.... = a Guitar Pro file
      zip:Content/score.gpif = a Guitar Pro file
      zip:Song.mscx = a MuseScore file
      <?xml?>\\n<museScore> = a MuseScore file
      ENIGMA BINARY FILE = a Finale file
      zip:NotationMetadata.xml = a Finale file
      \\17SIBELIUS = a Sibelius file
      zip:score.dtn = a Dorico project
      <?xml?><!-- a --><mei> = an MEI file
      X:1\\nT:Reel\\nK:D\\n| A | B | = an ABC tune
      %PDF-1.7 = a PDF
      """)
  void eachFormatIsNamedWithItsWayOut(String start, String what) throws IOException {
    byte[] content =
        start.startsWith("zip:")
            ? Xml.zip(start.substring(4), new byte[9])
            : start.translateEscapes().getBytes(ISO_8859_1);
    assertThat(FileKind.of(content).isScore()).isTrue();
    MuseScore none = new MuseScore(Optional.empty(), Duration.ZERO);
    assertThatThrownBy(
            () -> none.toMusicXml("song", content, ForeignScore.of(content).orElseThrow()))
        .isInstanceOf(TactusException.class)
        .hasMessageStartingWith("song is " + what + ". ")
        .hasMessageContaining("MusicXML");
  }

  @Test
  void musicXmlThatMentionsAProgramIsItself() throws IOException {
    byte[] content =
        ("<!-- <museScore> from a.mscx -->" + Xml.document(Xml.note("C4", 48))).getBytes(UTF_8);
    assertThat(ForeignScore.of(content)).isEmpty();
    assertThat(ForeignScore.of(Xml.zip("score.xml", content))).isEmpty();
  }

  @ParameterizedTest
  @DisabledOnOs(OS.WINDOWS)
  @CsvSource({"sleep 600,1,it was stopped after 1 s", "exit 139,600,it ended with status 139"})
  void aConverterThatHangsOrCrashesIsReported(
      String script, int seconds, String cause, @TempDir Path folder) throws IOException {
    MuseScore faulty = standIn(folder, script, seconds);
    assertThatThrownBy(() -> faulty.toMusicXml("song.gp5", new byte[9], ForeignScore.GUITAR_PRO_5))
        .hasMessageContainingAll(
            "song.gp5 is a Guitar Pro file", cause, "export it as MusicXML or MIDI");
  }

  @ParameterizedTest
  @DisabledOnOs(OS.WINDOWS)
  @CsvSource({"<score-partwise></score-partwise>,true", "<score-partwise><part>,false"})
  void aConverterThatAbortsIsJudgedByWhatItWrote(
      String written, boolean whole, @TempDir Path folder) throws IOException {
    MuseScore aborting = standIn(folder, "echo '" + written + "' > \"$2\"; exit 134", 600);
    if (whole) {
      assertThat(aborting.toMusicXml("a.mscz", new byte[9], ForeignScore.MUSESCORE))
          .asString(UTF_8)
          .startsWith(written);
    } else {
      assertThatThrownBy(() -> aborting.toMusicXml("a.mscz", new byte[9], ForeignScore.MUSESCORE))
          .hasMessageContaining("status 134 and no score");
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void noVersionIsLeftToAskForADisplay(@TempDir Path folder) throws IOException {
    MuseScore echoing =
        standIn(
            folder, "echo \"$QT_QPA_PLATFORM $MU_QT_QPA_PLATFORM</score-partwise>\" > \"$2\"", 600);
    assertThat(echoing.toMusicXml("a.mscz", new byte[9], ForeignScore.MUSESCORE))
        .asString(UTF_8)
        .startsWith("offscreen offscreen<");
  }

  private static MuseScore standIn(Path folder, String script, int seconds) throws IOException {
    Path program = Files.writeString(folder.resolve("mscore"), "#!/bin/sh\n" + script + "\n");
    assertThat(program.toFile().setExecutable(true)).isTrue();
    return new MuseScore(Optional.of(program), Duration.ofSeconds(seconds));
  }

  @Test
  void museScoreConvertsItsOwnFilesAndAgreesOnATab(@TempDir Path folder) throws Exception {
    Optional<Path> program = MuseScore.installed().program();
    assumeTrue(program.isPresent(), "needs MuseScore");
    Path riff = folder.resolve("riff.gp5");
    try (InputStream in = Objects.requireNonNull(getClass().getResourceAsStream("riff.gp5"))) {
      Files.copy(in, riff);
    }
    Path own = folder.resolve("riff.mscz");
    ProcessBuilder save =
        new ProcessBuilder(program.orElseThrow().toString(), "-o", own.toString(), riff.toString());
    save.environment().put("QT_QPA_PLATFORM", "offscreen");
    save.redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.DISCARD);
    assertThat(save.start().waitFor()).isZero();
    for (Path file : new Path[] {riff, own}) {
      Score score = Tactus.readScore(file);
      assertThat(score.parts()).hasSize(1);
      assertThat(score.notes()).extracting(Note::pitch).containsExactly(40, 43, 45, 47);
    }
  }
}
