package org.tactus.internal.read.musicxml;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tactus.score.Note;

class PercussionTest {
  private static final String CLEF =
      "<attributes><clef><sign>percussion</sign></clef></attributes>";
  private static final String CROSS = "<notehead>x</notehead>";

  private static String hit(String place, String more) {
    return String.format(
        "<note><unpitched><display-step>%c</display-step><display-octave>%c</display-octave>"
            + "</unpitched><duration>6</duration>%s</note>",
        place.charAt(0), place.charAt(1), more);
  }

  private static List<Integer> keys(String name, String instruments, String bar) {
    List<Note> notes =
        Xml.parse(
                Xml.document(bar).replace("Flûte</part-name>", name + "</part-name>" + instruments))
            .notes();
    return notes.stream().map(note -> note.isDrum() ? note.pitch() : -note.pitch()).toList();
  }

  @Test
  void aStatedKeyOutranksANameAndANameThePlace() {
    String instruments =
        "<score-instrument id='a'><instrument-name>Snare</instrument-name></score-instrument>"
            + "<score-instrument id='b'><instrument-name>Ride Cymbal</instrument-name></score-instrument>"
            + "<score-instrument id='c'><instrument-sound>drum.bass-drum</instrument-sound></score-instrument>"
            + "<midi-instrument id='a'><midi-unpitched>41</midi-unpitched></midi-instrument>";
    String bar =
        hit("C5", "<instrument id='a'/>")
            + hit("C5", "<instrument id='b'/>")
            + hit("C5", "<instrument id='c'/>");
    assertThat(keys("Drum Set", instruments, CLEF + bar)).containsExactly(40, 51, 36);
    assertThat(keys("Tambourine", "", CLEF + hit("F4", ""))).containsExactly(54);
  }

  @Test
  void aDrumSetIsReadByPlaceAndHead() {
    String bar =
        hit("F4", "")
            + hit("C5", "")
            + hit("G5", CROSS)
            + hit("G5", "<notehead>circle-x</notehead>")
            + hit("D4", CROSS)
            + hit("F5", CROSS)
            + hit("A5", CROSS)
            + hit("A4", "");
    assertThat(keys("", "", CLEF + bar)).containsExactly(36, 38, 42, 46, 44, 51, 49, 43);
  }

  @Test
  void pitchesOnADrumStaffAreDrumsButTimpaniAreNot() {
    assertThat(keys("", "", CLEF + Xml.note("F4", 24) + Xml.note("C5", 24)))
        .containsExactly(36, 38);
    String bassClef = "<attributes><clef><sign>F</sign></clef></attributes>";
    String bar = bassClef + Xml.note("A2", 24) + Xml.note("E3", 24);
    assertThat(keys("Drums", "", bar)).containsExactly(36, 38);
    assertThat(keys("Timpani", "", bar)).containsExactly(-45, -52);
    assertThat(keys("Steel Drums", "", bar)).containsExactly(-45, -52);
  }
}
