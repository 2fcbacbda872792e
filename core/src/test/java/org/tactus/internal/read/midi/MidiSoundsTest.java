package org.tactus.internal.read.midi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tactus.Tactus;
import org.tactus.internal.expect.ScoreEvents;
import org.tactus.score.Note;

class MidiSoundsTest {
  private static List<Note> read(MidiNotes track) {
    return Tactus.readScore("song.mid", MidiBytes.file(track.hex())).notes();
  }

  private static MidiNotes line(String name, int... keys) {
    MidiNotes track = new MidiNotes().meta(0, 3, name);
    for (int i = 0; i < 32; i++) {
      track.note(i / 2.0, 0.25, keys[i % keys.length]);
    }
    return track;
  }

  private static MidiNotes beat(String name) {
    MidiNotes track = line(name, 42);
    for (int i = 0; i < 16; i++) {
      track.note(i, 0.25, i % 2 == 0 ? 36 : 38);
    }
    return track;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Drums",
        "01_DrumKit",
        "Schlagzeug",
        "Batería",
        "EZdrummer 3",
        "Ударные",
        "ドラム1",
        "Perc",
        "BFD3"
      })
  void aTrackNamedAsDrumsHoldsDrumsAndKeepsItsChannel(String name) {
    assertThat(read(line(name, 36, 42, 38, 42)))
        .allMatch(
            note -> note.isDrum() && note.kind() == Note.Kind.UNPITCHED && note.channel() == 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Steel Drums",
        "Timpani",
        "Kettle drums",
        "Drum & Bass bassline bass",
        "Bass",
        "Tom",
        "Ride",
        "Percussion",
        ""
      })
  void aTuneIsNoDrum(String name) {
    assertThat(read(line(name, 36, 38, 40, 42, 43, 45))).noneMatch(Note::isDrum);
  }

  @Test
  void aKitIsToldByItsNotesButPowerChordsOnTheSameKeysAreNot() {
    assertThat(read(beat("Track 4"))).allMatch(Note::isDrum);
    assertThat(read(line("", 36, 42, 38, 42))).noneMatch(Note::isDrum);
    MidiNotes riff = line("", 35, 35, 37, 39);
    for (int i = 0; i < 32; i++) {
      riff.note(i / 2.0, 0.25, new int[] {42, 42, 44, 46}[i % 4]);
    }
    assertThat(read(riff)).noneMatch(Note::isDrum);
  }

  @Test
  void theProgramAndTheBankCount() {
    assertThat(read(line("Drums", 43, 48).event(0, "C02F"))).noneMatch(Note::isDrum);
    assertThat(read(line("", 36, 38).event(0, "B0007F"))).allMatch(Note::isDrum);
  }

  @Test
  void aSamplersOneDrumSoundsAsItsNameSays() {
    assertThat(read(line("Kick", 60)))
        .allMatch(note -> note.isDrum() && note.pitch() == 60 && note.soundingPitch() == 36);
  }

  @Test
  void aBendMovesThePitchByItsRangeButAScoopDoesNot() {
    MidiNotes track = new MidiNotes().event(0, "E07F7F").note(0, 1, 60);
    track
        .event(1, "B06500")
        .event(1, "B06400")
        .event(1, "B0060C")
        .event(1, "E00020")
        .note(1, 1, 60);
    track.event(2.2, "E00040").note(2, 1, 60);
    track.event(3, "B06402").event(3, "B00643").note(3, 1, 60);
    assertThat(read(track)).extracting(Note::soundingPitch).containsExactly(62, 54, 60, 63);
    assertThat(read(track)).extracting(Note::pitch).containsOnly(60);
  }

  @Test
  void theBentPitchIsWhatIsListenedFor() {
    byte[] bent = MidiBytes.file(new MidiNotes().event(0, "E07F7F").note(0, 1, 60).hex());
    byte[] plain = MidiBytes.file(new MidiNotes().note(0, 1, 62).hex());
    assertThat(ScoreEvents.of(Tactus.readScore("a.mid", bent), Set.of(), 0, List.of()))
        .usingRecursiveComparison()
        .isEqualTo(ScoreEvents.of(Tactus.readScore("a.mid", plain), Set.of(), 0, List.of()));
  }

  @ParameterizedTest
  @CsvSource({"B07900,60", "B00700,62"})
  void aResetEndsTheBend(String controller, int pitch) {
    MidiNotes track = new MidiNotes().event(0, "E07F7F").event(1, controller).note(1, 1, 60);
    assertThat(read(track)).extracting(Note::soundingPitch).containsExactly(pitch);
  }
}
