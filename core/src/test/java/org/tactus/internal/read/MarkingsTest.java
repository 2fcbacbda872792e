package org.tactus.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.tactus.internal.read.musicxml.Xml.direction;
import static org.tactus.internal.read.musicxml.Xml.note;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tactus.Tactus;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Performances;
import org.tactus.alignment.PlayedBeat;
import org.tactus.export.AlignmentJson;
import org.tactus.internal.read.midi.MidiBytes;
import org.tactus.internal.read.midi.MidiNotes;
import org.tactus.internal.read.musicxml.Xml;
import org.tactus.score.KeySignature;
import org.tactus.score.Lyric;
import org.tactus.score.Marker;
import org.tactus.score.Passes;
import org.tactus.score.Score;

class MarkingsTest {
  private static Score midi() {
    MidiNotes conductor = new MidiNotes().meta(0, 6, "Verse").meta(4, 7, "Door slams");
    conductor.event(0, "FF5902FD01").event(4, "FF59020200");
    MidiNotes voice = new MidiNotes().event(0, "FF210102").event(0, "E07F7F").note(0, 8, 60);
    voice.meta(0, 5, "Hel").meta(1, 5, "lo ");
    MidiNotes kick = new MidiNotes().meta(0, 3, "Kick").note(0, 1, 60);
    return Tactus.readScore("a.mid", MidiBytes.file(conductor.hex(), voice.hex(), kick.hex()));
  }

  private static Score musicXml() {
    String clarinet =
        "<attributes><key><fifths>2</fifths></key><time><beats>2+2+3</beats><beat-type>8</beat-type>"
            + "</time><transpose><chromatic>-2</chromatic></transpose></attributes>";
    String verses =
        "<lyric number='1'><syllabic>begin</syllabic><text>Mor</text></lyric>"
            + "<lyric number='2'><text>Night</text></lyric>";
    String document =
        Xml.document(
            clarinet + direction("<rehearsal>A</rehearsal>") + note("C4", 42, verses),
            direction("<words>Chorus</words>")
                + direction("<words>dolce</words>")
                + note("C4", 42, "<lyric><text>ning</text></lyric>")
                + Xml.CLOSE);
    return Tactus.readScore(
        "a.xml",
        document.replace("</part-name>", "</part-name><midi-device port='2'/>").getBytes(UTF_8));
  }

  private static Alignment straightThrough(Score score) {
    return Performances.whole(score, quarters -> 7 * quarters / score.lengthQuarters());
  }

  @Test
  void midiKeepsMarkersKeysLyricsAndPorts() {
    Score score = midi();
    assertThat(score.markings().markers())
        .containsExactly(new Marker(0, "Verse"), new Marker(4, "Door slams"));
    assertThat(score.markings().keys())
        .containsExactly(new KeySignature(0, -3, true), new KeySignature(4, 2, false));
    assertThat(score.markings().lyrics())
        .containsExactly(new Lyric(0, 0, Passes.ALL, "Hel"), new Lyric(0, 1, Passes.ALL, "lo "));
    assertThat(score.parts().get(0).port()).hasValue(2);
    assertThat(score.parts().get(1).port()).isEmpty();
  }

  @Test
  void musicXmlKeepsThemTooWithTheConcertKeyAndVersesInTurn() {
    Score score = musicXml();
    assertThat(score.markings().markers())
        .containsExactly(new Marker(0, "A"), new Marker(3.5, "Chorus"));
    assertThat(score.markings().keys()).containsExactly(new KeySignature(0, 0, false));
    assertThat(score.markings().lyrics())
        .extracting(
            Lyric::text, lyric -> lyric.passes().includes(1), lyric -> lyric.passes().includes(2))
        .containsExactly(
            tuple("Mor", true, false), tuple("Night ", false, true), tuple("ning ", true, true));
    assertThat(score.parts().get(0).port()).hasValue(1);
  }

  @Test
  void twoTwoThreeHasThreeBeats() {
    assertThat(PlayedBeat.listOf(straightThrough(musicXml())))
        .extracting(PlayedBeat::quarters, PlayedBeat::beat, PlayedBeat::beatsPerMinute)
        .startsWith(
            tuple(0.0, 1, 60.0), tuple(1.0, 2, 60.0), tuple(2.0, 3, 40.0), tuple(3.5, 1, 60.0))
        .hasSize(6);
  }

  @Test
  void allOfItSurvivesBeingSaved() {
    for (Score score : List.of(midi(), musicXml())) {
      assertThat(AlignmentJson.read(AlignmentJson.write(straightThrough(score))).score())
          .isEqualTo(score);
    }
  }
}
