package org.tactus.internal.papers.anchors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.audio.Take;
import org.tactus.common.TactusException;
import org.tactus.internal.listen.Vectors;
import org.tactus.internal.papers.Players;
import org.tactus.internal.papers.Players.Sound;
import org.tactus.internal.papers.signal.Chroma;
import org.tactus.internal.support.text.Resources;

class AnchorsMethodTest {
  private static final AlignOptions ANCHORS = AlignOptions.DEFAULT.withMethod("anchors");
  private static final int[] MELODY = {72, 77, 74, 79, 76, 81, 73, 78, 75, 80};
  private static final int REPEATED_BASS = 47;

  /** A melody that leads a repeated bass note by 40 ms. */
  private static Players melodyLead() {
    Players players = new Players();
    for (int i = 0; i < MELODY.length; i++) {
      players.write(0, MELODY[i], i, 1);
      players.write(0, REPEATED_BASS, i, 1);
      players.play(new Sound(MELODY[i], 0.5 + 0.45 * i, 0.95 + 0.45 * i, 0.2, 3));
      players.play(new Sound(REPEATED_BASS, 0.54 + 0.45 * i, 0.95 + 0.45 * i, 0.15, 5));
    }
    return players;
  }

  private static void assertMelodyLead(AlignOptions options) {
    Players players = melodyLead();
    Alignment alignment = players.align(options);
    for (int i = 0; i < players.sounds().size(); i++) {
      Sound sound = players.sounds().get(i);
      assertThat(alignment.findings().noteColumns().get("anchor").get(i))
          .isEqualTo(sound.pitch() == REPEATED_BASS ? 0 : 1);
      assertThat(alignment.notes().get(i).onsetSeconds()).isCloseTo(sound.onset(), within(0.02));
    }
  }

  @Test
  void anchorsTheUnrepeatedNotesAndPartsTheNotesOfAChord() {
    assertMelodyLead(ANCHORS);
  }

  private static Take single(String name, double pitch) {
    Players players = new Players();
    players.play(new Sound(pitch, 0.1, 0.6, 0.2, 3));
    return players.take(name);
  }

  @Test
  void learnsAUsersNotesAtConcertPitchAndAlignsWithThem(@TempDir Path folder) throws IOException {
    ToneTrainer trainer = new ToneTrainer();
    trainer.add(single("E5.wav", 76.4));
    Path file = Files.writeString(folder.resolve("tones.json"), trainer.json());
    ToneModels models = ToneModels.read(file.toString());

    ToneTrainer inTune = new ToneTrainer();
    inTune.add(single("F5.wav", 77));
    assertThat(Vectors.dot(models.at(77), ToneModels.parse(inTune.json()).at(77)))
        .isGreaterThan(0.97f);
    assertThat(models.at(40)).isEqualTo(ToneModels.piano().at(40));
    assertMelodyLead(ANCHORS.withSetting("tones", file.toString()));
  }

  @ParameterizedTest
  @CsvSource({
    "C4.wav, 60",
    "Grand mf F#2.aif, 42",
    "bb3.flac, 58",
    "piano_Cs5_v1.wav, 73",
    "A0v12.wav, 21",
    "060-v90.wav, 60",
    "108.mp3, 108"
  })
  void readsTheNoteFromAFilesName(String name, int pitch) {
    assertThat(ToneTrainer.pitchNamed(name)).isEqualTo(pitch);
  }

  @Test
  void refusesNotesThatItCannotLearnFrom() {
    ToneTrainer trainer = new ToneTrainer();
    assertThatThrownBy(() -> trainer.add(single("take.wav", 60)))
        .hasMessageContaining("Name it like C4.wav");
    assertThatThrownBy(() -> trainer.add(single("C4.wav", 62)))
        .hasMessageContaining("2.0 semitones above");
    assertThatThrownBy(() -> trainer.add(Take.of("C4.wav", 8000, new float[800])))
        .hasMessageContaining("silent");
  }

  @Test
  void opensAFileOfVersion1() {
    float[] a4 = ToneModels.parse(Resources.text("internal/anchors/tones-v1.json")).at(69);
    assertThat(a4[(int) Math.round(440 / Chroma.STFT.binHz())]).isGreaterThan(0.5f);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"format\"|broken",
        "{}|another kind of file",
        "{\"format\": \"tactus-tones\", \"version\": 2}|another version",
        "{\"format\": \"tactus-tones\", \"version\": 1, \"tones\": []}|no tones",
        "{\"format\": \"tactus-tones\", \"version\": 1, \"tones\": [{\"pitch\": 60, \"spectrum\": [1]}]}|512 numbers"
      })
  void namesTheFaultInAFile(String json, String fault, @TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("tones.json"), json);
    assertThatThrownBy(() -> ToneModels.read(file.toString()))
        .isInstanceOf(TactusException.class)
        .hasMessageContainingAll(fault, "tactus tones");
  }
}
