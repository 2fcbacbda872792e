package org.tactus.internal.read.musicxml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tactus.internal.read.musicxml.Xml.CLOSE;
import static org.tactus.internal.read.musicxml.Xml.OPEN;
import static org.tactus.internal.read.musicxml.Xml.direction;
import static org.tactus.internal.read.musicxml.Xml.note;
import static org.tactus.internal.read.musicxml.Xml.notes;
import static org.tactus.internal.read.musicxml.Xml.rest;
import static org.tactus.internal.read.musicxml.Xml.score;
import static org.tactus.internal.read.musicxml.Xml.words;

import org.junit.jupiter.api.Test;
import org.tactus.score.Bar;
import org.tactus.score.Note;
import org.tactus.score.Part;
import org.tactus.score.Passes;
import org.tactus.score.Score;
import org.tactus.score.TempoMark;

class PlaybackTest {
  private static final String WHOLE = note("C4", 48);
  private static final String BACK = "<backup><duration>48</duration></backup>";
  private static final String TAB =
      "<attributes><clef number='%d'><sign>TAB</sign></clef></attributes>";

  private static String marked(String notations) {
    return "<notations>" + notations + "</notations>";
  }

  private static String style(String style) {
    return "<attributes><measure-style>" + style + "</measure-style></attributes>";
  }

  private static Score duet(String secondName, String first, String second) {
    String other =
        Xml.document(second.split("\\|", -1))
            .replaceFirst("(?s).*</part-list>", "")
            .replace("'P'", "'Q'");
    String listed = "<score-part id='Q'><part-name>" + secondName + "</part-name></score-part>";
    return Xml.parse(
        Xml.document(first.split("\\|", -1))
            .replace("</part-list>", listed + "</part-list>")
            .replace("</score-partwise>", other));
  }

  @Test
  void aStaffAndItsTablatureAreOnePart() {
    String staves = "<attributes><staves>2</staves></attributes>" + TAB.formatted(2);
    assertThat(notes(score(staves + WHOLE + BACK + note("C4", 48, "<staff>2</staff>"))))
        .containsExactly("60@0.0+4.0");
    Score twoParts = duet("Flûte [TAB]", WHOLE, TAB.formatted(1) + WHOLE);
    assertThat(twoParts.parts()).containsExactly(new Part("Flûte"));
    assertThat(notes(twoParts)).containsExactly("60@0.0+4.0");
  }

  @Test
  void tablatureWithMusicOfItsOwnIsKept() {
    assertThat(notes(score(TAB.formatted(1) + WHOLE))).hasSize(1);
    assertThat(notes(duet("Bass", WHOLE, TAB.formatted(1) + note("C3", 48)))).hasSize(2);
  }

  @Test
  void bothNotesOfATremoloSoundThroughout() {
    String tremolo = marked("<ornaments><tremolo type='%s'>3</tremolo></ornaments>");
    Score score =
        score(
            note("C4", 12, tremolo.formatted("start"))
                + note("E4", 12, "<chord/>")
                + note("G4", 12, tremolo.formatted("stop"))
                + note("A4", 24));
    assertThat(notes(score))
        .containsExactly("60@0.0+2.0", "64@0.0+2.0", "67@0.0+2.0", "69@2.0+2.0");
  }

  @Test
  void signsRepeatBarsAndBeatsUnlessTheNotesAreThere() {
    Score bars =
        score(
            WHOLE,
            note("D4", 48),
            style("<measure-repeat type='start'>2</measure-repeat>") + rest(48),
            "",
            note("E4", 48),
            style("<measure-repeat type='stop'/>") + rest(48));
    assertThat(notes(bars))
        .containsExactly("60@0.0+4.0", "62@4.0+4.0", "60@8.0+4.0", "62@12.0+4.0", "64@16.0+4.0");
    Score beats =
        score(
            note("C4", 6)
                + note("D4", 6)
                + style("<beat-repeat type='start'/>")
                + rest(24)
                + style("<beat-repeat type='stop'/>")
                + note("E4", 12));
    assertThat(notes(beats))
        .containsExactly(
            "60@0.0+0.5",
            "62@0.5+0.5",
            "60@1.0+0.5",
            "62@1.5+0.5",
            "60@2.0+0.5",
            "62@2.5+0.5",
            "64@3.0+1.0");
  }

  @Test
  void anArtificialHarmonicIsTheOneNoteThatSounds() {
    String harmonic =
        marked("<technical><harmonic><artificial/><%s-pitch/></harmonic></technical>");
    String pair =
        note("A3", 48, harmonic.formatted("base"))
            + note("D4", 48, "<chord/>" + harmonic.formatted("touching"));
    assertThat(notes(score(pair))).containsExactly("81@0.0+4.0");
    assertThat(notes(score(pair + note("A5", 48, "<chord/>" + harmonic.formatted("sounding")))))
        .containsExactly("81@0.0+4.0");
    assertThat(
            notes(score(note("A3", 48) + note("E4", 48, "<chord/><notehead>diamond</notehead>"))))
        .containsExactly("76@0.0+4.0");
  }

  @Test
  void aTieToNothingDoesNotSwallowTheNextNote() {
    String both = marked("<tied type='start'/><tied type='stop'/>");
    assertThat(notes(score(note("C4", 48, both), WHOLE)))
        .containsExactly("60@0.0+4.0", "60@4.0+4.0");
    assertThat(notes(score(note("C4", 48, marked("<tied type='let-ring'/>")), WHOLE))).hasSize(2);
    assertThat(notes(score(note("C4", 48, "<tie type='start'/>"), note("C4", 48, both), WHOLE)))
        .containsExactly("60@0.0+12.0");
  }

  @Test
  void doublingsSoundAndSilentNotesDoNot() {
    String doubled =
        "<attributes><transpose><chromatic>0</chromatic><double/></transpose></attributes>";
    assertThat(notes(score(doubled + WHOLE))).containsExactly("60@0.0+4.0", "48@0.0+4.0");
    assertThat(notes(score(WHOLE.replace("<note>", "<note dynamics='0'>"), WHOLE)))
        .containsExactly("60@4.0+4.0");
  }

  @Test
  void aMutedTrillSoundsUnlessHiddenNotesPlayIt() {
    String trill =
        note("C4", 48, marked("<ornaments><trill-mark/></ornaments>"))
            .replace("<note>", "<note dynamics='0'>");
    String hidden = note("D4", 48).replace("<note>", "<note print-object='no'>");
    assertThat(notes(score(trill))).containsExactly("60@0.0+4.0");
    assertThat(notes(score(trill + BACK + hidden))).containsExactly("62@0.0+4.0");
  }

  @Test
  void timeOnlyConfinesNotesAndJumps() {
    assertThat(score(WHOLE.replace("<note>", "<note time-only='2, 3'>")).notes())
        .extracting(Note::passes)
        .containsExactly(Passes.of(2, 3));
    Score score =
        score(
            "<sound segno='s'/>" + WHOLE,
            WHOLE + "<sound tocoda='c' time-only='3'/>",
            WHOLE + "<sound dalsegno='s' time-only='1,2'/>",
            "<sound coda='c'/>" + WHOLE);
    assertThat(score.defaultOrder()).containsExactly(1, 2, 3, 1, 2, 3, 1, 2, 4);
  }

  @Test
  void metronomeMarksMayTieAndEquateNotes() {
    String tied =
        "<metronome><beat-unit>quarter</beat-unit><beat-unit-tied><beat-unit>eighth</beat-unit></beat-unit-tied><per-minute>60</per-minute></metronome>";
    String equal =
        "<metronome><beat-unit>quarter</beat-unit><beat-unit-dot/><beat-unit>quarter</beat-unit></metronome>";
    assertThat(score(direction(tied) + WHOLE, direction(equal) + WHOLE).tempoMarks())
        .containsExactly(new TempoMark(0, 90), new TempoMark(4, 60));
  }

  @Test
  void swingDelaysOffBeatsInEveryPartButNotTriplets() {
    String swing = "<sound><swing><first>3</first><second>1</second></swing></sound>";
    String pair = note("C4", 6) + note("D4", 6);
    Score score =
        duet(
            "Bass",
            swing
                + pair
                + note("E4", 4).repeat(3)
                + rest(24)
                + "|<sound><swing><straight/></swing></sound>"
                + pair
                + rest(36),
            rest(42) + note("C3", 6) + "|" + rest(48));
    assertThat(notes(score))
        .containsExactly(
            "60@0.0+0.75",
            "62@0.75+0.25",
            "64@1.0+0.33333334",
            "64@1.3333334+0.33333334",
            "64@1.6666666+0.33333334",
            "48@3.75+0.25",
            "60@4.0+0.5",
            "62@4.5+0.5");
  }

  @Test
  void theSostenutoPedalLeavesTheDamperDown() {
    String pedal = direction("<pedal type='%s' number='%d'/>");
    Score score =
        score(
            pedal.formatted("start", 1) + WHOLE,
            pedal.formatted("sostenuto", 2) + WHOLE,
            pedal.formatted("stop", 2) + WHOLE + pedal.formatted("stop", 1));
    assertThat(score.controls().stream().map(c -> c.data1() + "=" + c.data2() + "@" + c.quarters()))
        .containsExactly("64=127@0.0", "66=127@4.0", "66=0@8.0", "64=0@12.0");
  }

  @Test
  void anEndingWithoutItsStartIsStillAnEnding() {
    String second = "<barline location='left'><ending type='start' number='2'/></barline>";
    String stop = "<barline><ending type='stop' number=''/></barline>";
    assertThat(score(WHOLE, WHOLE + stop + CLOSE, second + WHOLE, WHOLE).defaultOrder())
        .containsExactly(1, 2, 1, 3, 4);
    assertThat(score(WHOLE, WHOLE, WHOLE + CLOSE, second + WHOLE, WHOLE + stop).defaultOrder())
        .containsExactly(1, 2, 3, 1, 4, 5);
  }

  @Test
  void aDaCapoThatStartsEarlyIsAtTheSectionsEnd() {
    assertThat(
            score(WHOLE + words("Fine"), OPEN + words("Menuetto da capo") + WHOLE, WHOLE + CLOSE)
                .defaultOrder())
        .containsExactly(1, 2, 3, 2, 3, 1);
    assertThat(score(WHOLE + words("To Coda"), WHOLE + words("D.C. al Coda"), WHOLE).defaultOrder())
        .containsExactly(1, 2, 1, 3);
    assertThat(score(WHOLE, WHOLE + "<sound dacapo='yes'/>", WHOLE).defaultOrder())
        .containsExactly(1, 2, 1, 2, 3);
  }

  @Test
  void segnoAndACountMayBeWords() {
    assertThat(score(WHOLE, words("Segno") + WHOLE, WHOLE + words("D.S.")).defaultOrder())
        .containsExactly(1, 2, 3, 2, 3);
    assertThat(score(WHOLE + words("3x") + CLOSE).defaultOrder()).containsExactly(1, 1, 1);
  }

  @Test
  void onePartsSurplusRestsDoNotStretchTheBar() {
    String three = WHOLE + "|" + WHOLE + "|" + WHOLE;
    for (String faulty :
        new String[] {note("E4", 48) + rest(48), rest(36) + note("E4", 24), rest(96)}) {
      Score score = duet("Oboe", three, WHOLE + "|" + faulty + "|" + WHOLE);
      assertThat(score.bars()).extracting(Bar::lengthQuarters).containsOnly(4.0);
      assertThat(score.notes()).allMatch(note -> note.pitch() != 64 || note.endQuarters() == 8);
    }
    assertThat(
            duet("Oboe", note("C4", 12) + "|" + WHOLE, rest(48) + "|" + WHOLE)
                .bar(1)
                .lengthQuarters())
        .isEqualTo(1);
    assertThat(
            duet("Oboe", WHOLE + "|" + WHOLE, WHOLE + "|" + note("E4", 96)).bar(2).lengthQuarters())
        .isEqualTo(8);
  }
}
