package org.tactus.internal.read.midi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tactus.Tactus;
import org.tactus.score.Bar;
import org.tactus.score.Note;
import org.tactus.score.Score;

/** MIDI as it comes out of a composer's project. */
class ProjectMidiTest {
  @ParameterizedTest
  @CsvSource({"0.125,UNPITCHED", "0.5,PLAIN", "0,PLAIN"})
  void lowNotesThatEachJustLeadAnotherAreKeyswitches(double aheadQuarters, Note.Kind kind) {
    MidiNotes track = new MidiNotes();
    for (int beat = 1; beat <= 16; beat++) {
      track.note(beat - aheadQuarters, 0.1, 24 + beat % 6).note(beat, 0.4, 41 + beat % 5);
    }
    assertThat(Tactus.readScore("a.mid", MidiBytes.file(track.hex())).notes())
        .hasSize(32)
        .allMatch(note -> note.kind() == (note.pitch() < 36 ? kind : Note.Kind.PLAIN));
  }

  @ParameterizedTest
  @CsvSource({"0.09375,4", "0.229167,4", "0.25,3.75", "0.020833,3.979167"})
  void aNudgedTrackIsPutBackButNotFeelOrSyncopation(double aheadQuarters, double readAt) {
    MidiNotes track = new MidiNotes();
    for (int eighth = 8; eighth < 40; eighth++) {
      track.note(eighth / 2.0 - aheadQuarters, 0.25, 60 + eighth % 5);
    }
    byte[] file = MidiBytes.file(track.hex());
    assertThat(Tactus.readScore("a.mid", file).notes().get(0).startQuarters())
        .isBetween(readAt - 1e-5, readAt + 1e-5);
    assertThat(MidiScoreReader.readPlayed("a.mid", file).notes().get(0).startQuarters())
        .isLessThan(4);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void mpeIsOnePartWithNoDrums(boolean declared) {
    StringBuilder track = new StringBuilder(declared ? "00B06500 00B06406 00B0060F" : "");
    for (int note = 0; note < 30; note++) {
      int channel = 1 + note * (declared ? 2 : 1) % 15;
      track.append("00 9%X%02X50 30 8%1$X%2$02X00".formatted(channel, 60 + note % 7));
    }
    byte[] file = MidiBytes.file(track.toString());
    file[9] = 0; // format 0
    Score score = Tactus.readScore("a.mid", file);
    assertThat(score.parts()).hasSize(1);
    assertThat(score.notes()).hasSize(30).allMatch(note -> note.kind() == Note.Kind.PLAIN);
  }

  @Test
  void aPickupAtTheFirstTickIsNoticedAndCanBeNamed() {
    assertThat(MidiScoreReader.notices("a.mid", song(0), 0)).isEmpty();
    assertThat(MidiScoreReader.notices("a.mid", song(1), 0))
        .singleElement()
        .asString()
        .contains("--pickup 1.");
    assertThat(MidiScoreReader.notices("a.mid", song(1), 1)).isEmpty();
    assertThat(MidiScoreReader.read("a.mid", song(1), "", 1).bars())
        .extracting(Bar::startQuarters)
        .startsWith(0.0, 1.0, 5.0);
  }

  private static byte[] song(int pickupQuarters) {
    MidiNotes track = new MidiNotes().note(0, 1, 79);
    for (int bar = 0; bar < 12; bar++) {
      for (int tone : List.of(0, 4, 7)) {
        track.note(pickupQuarters + 4 * bar, 4, 48 + bar * 5 % 12 + tone);
      }
    }
    return MidiBytes.file(track.hex());
  }
}
