package org.tactus.internal.align.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tactus.Aligner;
import org.tactus.Tactus;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.audio.Take;
import org.tactus.common.MismatchException;
import org.tactus.common.Progress;
import org.tactus.export.Results;
import org.tactus.internal.read.midi.MidiBytes;
import org.tactus.internal.read.midi.MidiNotes;
import org.tactus.score.Note;
import org.tactus.score.Score;
import org.tactus.tempo.MapOptions;
import org.tactus.tempo.TempoMap;

/**
 * The take is plain tones at 120 BPM: a verse, a chorus, a solo that no sheet has, and the chorus
 * again.
 */
class SheetAlignerTest {
  private static final String PLAYED =
      "| G | G | Em | C D | C | D | Bm | Em7 | F | Bb | Eb | Ab | C | D | Bm | Em7 |";
  private static final double FIRST_BAR_SECONDS = 2;

  @SuppressWarnings("NullAway.Init")
  private static Aligner take;

  @BeforeAll
  static void play(@TempDir Path folder) throws IOException {
    MidiNotes track = new MidiNotes();
    for (Note note : read(PLAYED).notes()) {
      boolean bass = note.pitch() < 48;
      for (int beat = 0; beat < note.lengthQuarters(); beat += bass ? 4 : 1) {
        track.note(
            4 + note.startQuarters() + beat,
            bass ? note.lengthQuarters() - 0.1 : 0.8,
            note.pitch());
      }
    }
    take =
        Aligner.listen(
            Tactus.readTake(Files.write(folder.resolve("take.mid"), MidiBytes.file(track.hex()))),
            Progress.NONE);
  }

  private static Score read(String text) {
    return Tactus.readScore("song.txt", text.getBytes(UTF_8));
  }

  private static Alignment align(String sheet) {
    return take.align(read("Tempo: 120\n" + sheet), AlignOptions.DEFAULT, Progress.NONE);
  }

  /** A text with the bar and beat of the played chart, from 0, at which it stands. */
  private static String placed(Alignment alignment, double quarters, String text) {
    long beat =
        Math.round(2 * (alignment.passages().get(0).secondsAt(quarters) - FIRST_BAR_SECONDS));
    return text.strip() + "@" + beat;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[Verse]\nG    Em   C   D\ndown by   the sea\n[Chorus]\nC    D  Bm  Em7\nwait on the tide",
        "Capo 2\n[Verse]\n[F]down [Dm]by [Bb]the [C]sea\n[Chorus]\n[Bb]wait [C]on [Am]the [Dm7]tide",
        "[Verse]\n1    6-   4   5\ndown by   the sea\n[Chorus]\n4    5  3-  6-7\nwait on the tide"
      })
  void theTakeGivesLengthsFormAndKey(String sheet) {
    Alignment alignment = align(sheet);
    Score found = alignment.score();
    assertThat(found.markings().markers())
        .map(marker -> placed(alignment, marker.quarters(), marker.text()))
        .containsExactly("Verse@0", "Chorus@16", "Chorus@48");
    assertThat(found.markings().lyrics())
        .map(lyric -> placed(alignment, lyric.quarters(), lyric.text()))
        .startsWith("down@0", "by@8", "the@12", "sea@14", "wait@16");
    assertThat(found.markings().chords())
        .map(chord -> placed(alignment, chord.quarters(), chord.text()))
        .containsSequence(
            "G@0", "Em@8", "C@12", "D@14", "C@16", "D@20", "Bm@24", "Em7@28", "F@32", "Bb@36");
    Score written = read(Results.of(TempoMap.of(alignment, MapOptions.DEFAULT)).chart());
    assertThat(written.bars()).isEqualTo(found.bars());
    assertThat(written.markings().markers()).isEqualTo(found.markings().markers());
    assertThat(
            take.realign(alignment, AlignOptions.DEFAULT, Progress.NONE)
                .score()
                .markings()
                .markers())
        .isEqualTo(found.markings().markers());
  }

  @Test
  void anotherSongsSheetIsRefused() {
    assertThatThrownBy(() -> align("Cm   F#   Am   Eb\nnone of these is played"))
        .isInstanceOf(MismatchException.class)
        .hasMessageContaining("not those of the sheet");
  }

  @Test
  void aTakeWithNoChordsCannotTimeASheet() {
    int rate = 22_050;
    float[] strokes = new float[20 * rate];
    Random random = new Random(1);
    for (int i = 0; i < strokes.length; i++) {
      double secondsSinceStroke = (i % (rate / 2)) / (double) rate;
      strokes[i] = (float) (0.2 * random.nextGaussian() * Math.exp(-20 * secondsSinceStroke));
    }
    Aligner drums = Aligner.listen(Take.of("drums", rate, strokes), Progress.NONE);
    Score sheet = read("G    Em   C   D\ndown by   the sea");
    assertThatThrownBy(() -> drums.align(sheet, AlignOptions.DEFAULT, Progress.NONE))
        .isInstanceOf(MismatchException.class)
        .hasMessageContaining("Too few chords are heard");
  }
}
