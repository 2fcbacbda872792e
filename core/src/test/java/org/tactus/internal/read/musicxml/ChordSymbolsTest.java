package org.tactus.internal.read.musicxml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tactus.internal.read.musicxml.Xml.note;
import static org.tactus.internal.read.musicxml.Xml.score;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tactus.score.ChordSymbol;
import org.tactus.score.Note;
import org.tactus.score.Part;
import org.tactus.score.Score;

class ChordSymbolsTest {
  private static final String REST = Xml.rest(48);

  private static String chord(String root, String kind, String more) {
    return "<harmony><root><root-step>%s</root-step></root><kind>%s</kind>%s</harmony>"
        .formatted(root, kind, more);
  }

  private static String slash(int divisions, String stem, String more) {
    return note("B4", divisions, "<stem>" + stem + "</stem><notehead>slash</notehead>" + more);
  }

  private static List<String> bass(Score score) {
    return Xml.notes(score).stream().filter(note -> note.compareTo("48") < 0).toList();
  }

  @Test
  void slashesAreNoNotesAndChordsAreHeld() {
    Score score =
        score(
            chord("C", "major", "") + slash(12, "none", "").repeat(4),
            REST,
            chord("C", "none", "") + REST);
    assertThat(score.parts()).containsExactly(new Part("Flûte"), new Part("Chords", true));
    assertThat(score.notes()).allMatch(note -> note.part() == 1).hasSize(8);
    assertThat(bass(score)).containsExactly("36@0.0+4.0", "36@4.0+4.0");
    assertThat(score.markings().chords())
        .containsExactly(new ChordSymbol(0, "C"), new ChordSymbol(8, "N.C."));
  }

  @Test
  void stemmedSlashesGiveTheRhythmAndATiePushesTheNextChord() {
    Score score =
        score(
            chord("C", "major", "")
                + slash(18, "up", "")
                + Xml.rest(24)
                + slash(6, "up", "<tie type='start'/>"),
            chord("F", "major", "") + slash(24, "up", "<tie type='stop'/>") + slash(24, "up", ""));
    assertThat(bass(score)).containsExactly("36@0.0+1.5", "41@3.5+2.5", "41@6.0+2.0");
  }

  @Test
  void aLeadSheetKeepsItsTuneAndItsChordsSoundAtConcertPitch() {
    String trumpet = "<attributes><transpose><chromatic>-2</chromatic></transpose></attributes>";
    String more =
        "<bass><bass-step>A</bass-step></bass><degree><degree-value>9</degree-value><degree-alter>-1"
            + "</degree-alter><degree-type>add</degree-type></degree><offset>24</offset>";
    Score score = score(trumpet + chord("D", "dominant", more) + note("D5", 48));
    assertThat(score.markings().chords()).containsExactly(new ChordSymbol(2, "C7(b9)/G"));
    assertThat(score.notes()).extracting(Note::pitch).containsExactly(72, 43, 55, 58, 60, 61, 64);
  }

  @Test
  void aStretchOfSlashNotationHidesItsNotes() {
    String style = "<attributes><measure-style><slash type='%s'/></measure-style></attributes>";
    Score score =
        score(style.formatted("start") + note("B4", 48), style.formatted("stop") + note("C4", 48));
    assertThat(Xml.notes(score)).containsExactly("60@4.0+4.0");
  }
}
