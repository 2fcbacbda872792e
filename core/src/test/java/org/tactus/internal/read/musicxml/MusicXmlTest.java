package org.tactus.internal.read.musicxml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.tactus.internal.read.musicxml.Xml.direction;
import static org.tactus.internal.read.musicxml.Xml.note;
import static org.tactus.internal.read.musicxml.Xml.notes;
import static org.tactus.internal.read.musicxml.Xml.score;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tactus.Tactus;
import org.tactus.score.Bar;
import org.tactus.score.Note;
import org.tactus.score.Score;
import org.tactus.score.TempoMark;

class MusicXmlTest {
  private static final String WHOLE = note("C4", 48);

  @Test
  void voicesChordsTupletsAndTies() {
    Score score =
        score(
            note("C5", 4)
                + note("D5", 4)
                + note("E5", 4)
                + note("G5", 36, "<tie type='start'/>")
                + "<backup><duration>48</duration></backup>"
                + "<forward><duration>24</duration></forward>"
                + note("C3", 24, "<voice>2</voice>")
                + note("G3", 24, "<chord/><voice>2</voice>"),
            note("G5", 48, "<tie type='stop'/>"));
    assertThat(notes(score))
        .containsExactly(
            "72@0.0+0.33333334",
            "74@0.33333334+0.33333334",
            "76@0.6666667+0.33333334",
            "79@1.0+7.0",
            "48@2.0+2.0",
            "55@2.0+2.0");
  }

  @Test
  void graceNotesTakeNoTimeAndCueNotesAreSilent() {
    Score score = score(note("C4", 24, "<cue/>") + note("E4", 0, "<grace/>") + note("D4", 24));
    assertThat(notes(score)).containsExactly("64@2.0+0.0", "62@2.0+2.0");
  }

  @Test
  void aPickupIsBarOneAndPagesAndLabelsAreKept() {
    String document =
        Xml.document(note("G3", 12), WHOLE, "<print new-page='yes'/>" + WHOLE)
            .replace("number='1'", "number='0' implicit='yes'")
            .replace("number='2'", "number='1'")
            .replace("number='3'", "number='2a'");
    assertThat(Xml.parse(document).bars())
        .extracting(Bar::number, Bar::label, Bar::page, Bar::startQuarters)
        .containsExactly(tuple(1, "0", 1, 0.0), tuple(2, "1", 1, 1.0), tuple(3, "2a", 2, 5.0));
  }

  @Test
  void aTransposingInstrumentSoundsAtConcertPitch() {
    String bassClarinet =
        "<attributes><transpose><chromatic>-2</chromatic><octave-change>-1</octave-change>"
            + "</transpose></attributes>";
    assertThat(notes(score(bassClarinet + WHOLE))).containsExactly("46@0.0+4.0");
  }

  @Test
  void tempoMarksCountQuarters() {
    String dotted =
        "<metronome><beat-unit>quarter</beat-unit><beat-unit-dot/><per-minute>c. 60</per-minute>"
            + "</metronome>";
    assertThat(score(direction(dotted) + WHOLE, "<sound tempo='72,5'/>" + WHOLE).tempoMarks())
        .containsExactly(new TempoMark(0, 90), new TempoMark(4, 72.5));
  }

  @ParameterizedTest
  @CsvSource({
    "<ornaments><trill-mark/></ornaments>,ORNAMENTED",
    "<ornaments><turn/></ornaments>,ORNAMENTED",
    "<ornaments><tremolo>3</tremolo></ornaments>,TREMOLO",
    "<arpeggiate/>,ARPEGGIATED",
    "<fermata/>,PLAIN"
  })
  void anOrnamentIsOneNoteOfItsKind(String notation, Note.Kind kind) {
    Score score = score(note("C4", 48, "<notations>" + notation + "</notations>"));
    assertThat(score.notes()).extracting(Note::kind).containsExactly(kind);
  }

  @Test
  void aTimewiseScoreReadsTheSame() {
    String timewise =
        Xml.document(WHOLE, note("D4", 48))
            .replace("<part id='P'>", "")
            .replace("</part>", "")
            .replaceAll("(<measure [^>]*>)", "$1<part id='P'>")
            .replace("</measure>", "</part></measure>")
            .replace("partwise", "timewise");
    assertThat(Xml.parse(timewise)).isEqualTo(score(WHOLE, note("D4", 48)));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,UTF-8,true",
    "UTF-16LE,UTF-16,true",
    "UTF-16BE,UTF-8,true",
    "UTF-16LE,UTF-16,false",
    "UTF-32LE,UTF-8,true",
    "UTF-8,UTF-16,false",
    "windows-1252,UTF-8,false",
    "ISO-8859-1,ISO-8859-1,false",
    "x-MacRoman,x-MacRoman,false"
  })
  void theBytesAreBelievedBeforeTheDeclaration(String real, String declared, boolean mark)
      throws IOException {
    for (String lineEnd : new String[] {"\n", "\r\n", "\r"}) {
      String text = "<?xml version='1.0' encoding='" + declared + "'?>\n" + Xml.document(WHOLE);
      byte[] bytes =
          ((mark ? "\uFEFF" : "") + text.replace("\n", lineEnd)).getBytes(Charset.forName(real));
      assertThat(Tactus.readScore("piece.mid", bytes)).isEqualTo(score(WHOLE));
      assertThat(Tactus.readScore("piece.mxl", Xml.zip("a.xml", bytes))).isEqualTo(score(WHOLE));
    }
  }

  @Test
  void neitherADtdNorAnExternalEntityIsRead(@TempDir Path folder) throws IOException {
    Path dtd = Files.writeString(folder.resolve("broken.dtd"), "<!ELEMENT");
    Path other = Files.writeString(folder.resolve("other.txt"), "from another file");
    String doctype =
        String.format(
            "<!DOCTYPE score-partwise SYSTEM '%s' [<!ENTITY e SYSTEM '%s'>]>",
            dtd.toUri(), other.toUri());
    byte[] bytes = (doctype + Xml.document(WHOLE).replace("Flûte", "Flûte&e;")).getBytes(UTF_8);
    assertThat(Tactus.readScore("piece.xml", bytes)).isEqualTo(score(WHOLE));
  }
}
