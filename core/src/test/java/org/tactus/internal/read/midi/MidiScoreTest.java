package org.tactus.internal.read.midi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.tactus.internal.read.audio.AudioFiles.join;
import static org.tactus.internal.read.midi.MidiBytes.END;
import static org.tactus.internal.read.midi.MidiBytes.chunk;
import static org.tactus.internal.read.midi.MidiBytes.file;
import static org.tactus.internal.read.midi.MidiBytes.header;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tactus.Tactus;
import org.tactus.internal.expect.ScoreEvents;
import org.tactus.internal.read.audio.AudioFiles;
import org.tactus.score.Bar;
import org.tactus.score.Control;
import org.tactus.score.Metre;
import org.tactus.score.Note;
import org.tactus.score.Part;
import org.tactus.score.Score;
import org.tactus.score.TempoMark;

class MidiScoreTest {
  private static final String TUNE = "00 903C50 60 803C00 00 903E50 60 803E00";
  private static final List<String> TUNE_NOTES = List.of("60@0.0+1.0", "62@1.0+1.0");

  private static Score read(byte[] file) {
    return Tactus.readScore("tune.txt", file);
  }

  private static List<String> notes(byte[] file) {
    return read(file).notes().stream()
        .map(note -> note.pitch() + "@" + note.startQuarters() + "+" + note.lengthQuarters())
        .toList();
  }

  @Test
  void wrappersUnknownChunksAndBadEndsChangeNothing() {
    byte[] clean = file(TUNE);
    byte[] wrongLength = clean.clone();
    wrongLength[21] = 3;
    for (byte[] saved :
        List.of(
            clean,
            AudioFiles.chunk(
                "RIFF", join("RMID".getBytes(ISO_8859_1), AudioFiles.chunk("data", clean))),
            join(header(1, 1, 96), chunk("XFIH", "010203"), chunk("MTrk", TUNE + END)),
            join(clean, new byte[] {0x1A, 0, 0}),
            Arrays.copyOf(clean, clean.length - 1),
            Arrays.copyOf(clean, clean.length - 4),
            wrongLength)) {
      assertThat(notes(saved)).isEqualTo(TUNE_NOTES);
    }
  }

  @Test
  void runningStatusLastsAcrossMetaEvents() {
    assertThat(notes(file("00 903C50 60 3C00 00 FF010141 00 3E50 60 3E00"))).isEqualTo(TUNE_NOTES);
  }

  @Test
  void smpteTicksGoThroughTheTempo() {
    // 25 frames of 4 ticks: 100 ticks a second, at 120 and then 60 quarters a minute.
    String track = "00 903C50 32 803C00 00 FF51030F4240 00 903E50 64 803E00" + END;
    assertThat(notes(join(header(0, 1, 0xE704), chunk("MTrk", track)))).isEqualTo(TUNE_NOTES);
  }

  @Test
  void aNoteThatNeverEndsLastsToTheNext() {
    assertThat(notes(file("00 903C50 60 903E50"))).isEqualTo(TUNE_NOTES);
  }

  @Test
  void overlappingNotesOfOneKeyEndInTurn() {
    assertThat(notes(file("00 903C50 60 3C50 30 3C00 30 3C00")))
        .containsExactly("60@0.0+1.5", "60@1.0+1.0");
  }

  @Test
  void tempoAndMetreCountOnAnyTrackAndBetweenBeats() {
    Score score =
        read(
            file(
                TUNE + "8300 904050 60 4000",
                "00 FF580403021808 30 FF51030F4240 8170 FF580406031808"));
    assertThat(score.tempoMarks()).containsExactly(new TempoMark(0.5, 60));
    assertThat(score.bars())
        .extracting(Bar::metre)
        .containsExactly(new Metre(3, 4), new Metre(6, 8), new Metre(6, 8));
  }

  @Test
  void withoutAMetreBarsAreCommonTime() {
    assertThat(read(file(TUNE)).bars()).extracting(Bar::metre).containsExactly(Metre.COMMON_TIME);
  }

  @Test
  void formatZeroHasAPartForEachChannelAndKeepsItsControls() {
    Score score = read(join(header(0, 1, 96), chunk("MTrk", "00 C128 00 914350" + TUNE + END)));
    assertThat(score.parts()).extracting(Part::name).containsExactly("Channel 1", "Channel 2");
    assertThat(score.controls()).containsExactly(new Control(1, 0, 0xC1, 40, 0));
  }

  @Test
  void drumsAndKeyswitchesAreKeptButNotMatched() {
    Score score =
        read(file("00 901850 01 1800 00 0050 01 0000" + TUNE.repeat(2), "00 992650 60 2600"));
    assertThat(score.notes())
        .filteredOn(note -> note.kind() == Note.Kind.UNPITCHED)
        .extracting(Note::pitch)
        .containsExactlyInAnyOrder(24, 0, 38);
  }

  @Test
  void aHumanisedChordKeepsItsTicksAndIsOneEvent() {
    Score score = read(file("00 903C50 02 4050 01 4350 5C 3C00 00 4000 00 4300 00 3E50 60 3E00"));
    assertThat(score.notes().get(1).startQuarters()).isEqualTo(2.0 / 96);
    assertThat(ScoreEvents.of(score, Set.of(), 0, List.of()))
        .extracting(event -> event.notes().size())
        .containsExactly(3, 1);
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,Flûte", "windows-1252,Flûte à bec", "Shift_JIS,ピアノ"})
  void namesAreDecoded(String encoding, String name) {
    byte[] bytes = name.getBytes(Charset.forName(encoding));
    String meta = String.format("00 FF03%02X%s ", bytes.length, HexFormat.of().formatHex(bytes));
    assertThat(read(file(meta + TUNE)).parts()).containsExactly(new Part(name));
  }

  @Test
  void aKaraokeFileNamesItsTitle() {
    assertThat(read(file("00 FF0105 4054416972", TUNE)).title()).isEqualTo("Air");
  }
}
