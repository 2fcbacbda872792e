package org.tactus.internal.read.musicxml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tactus.Tactus;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.PlayedNote;
import org.tactus.internal.papers.Players;
import org.tactus.score.Note;
import org.tactus.score.Score;

/** Each bar has two quarters and then a chord whose ornament is played out. */
class OrnamentsTest {
  private static final int BARS = 8;

  private final Players players = new Players();

  private static double seconds(double quarters) {
    return 0.5 + 0.6 * quarters + 0.25 * Math.sin(quarters / 2.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"trill-mark", "turn", "tremolo", "arpeggiate"})
  void theNotesThatItAddsDoNotDerailTheAlignment(String sign) {
    Score score = score(sign);
    for (Note note : score.notes()) {
      play(note, sign);
    }
    Alignment alignment = Tactus.align(score, players.take(sign));
    assertThat(alignment.passages()).hasSize(1);
    assertThat(alignment.notes()).hasSameSizeAs(score.notes());
    for (PlayedNote played : alignment.notes()) {
      Note note = score.notes().get(played.note());
      assertThat(played.onsetSeconds())
          .as("%s", note)
          .isCloseTo(
              seconds(note.startQuarters()),
              within(note.kind() == Note.Kind.PLAIN && note.lengthQuarters() == 1 ? 0.05 : 0.2));
    }
  }

  private static Score score(String sign) {
    boolean spread = sign.equals("arpeggiate");
    String mark = spread ? "<arpeggiate/>" : "<ornaments><" + sign + "/></ornaments>";
    String notations = "<notations>" + mark + "</notations>";
    Random random = new Random(3);
    String[] bars = new String[BARS];
    for (int bar = 0; bar < BARS; bar++) {
      bars[bar] =
          Xml.note(step(random) + "4", 12)
              + Xml.note(step(random) + "5", 12)
              + Xml.note(step(random) + "3", 24, spread ? notations : "")
              + Xml.note(step(random) + "4", 24, "<chord/>" + (spread ? notations : ""))
              + Xml.note(step(random) + "5", 24, "<chord/>" + notations);
    }
    return Xml.score(bars);
  }

  private static String step(Random random) {
    return String.valueOf("CDEFGAB".charAt(random.nextInt(7)));
  }

  private void play(Note note, String sign) {
    double start = seconds(note.startQuarters());
    double end = seconds(note.endQuarters());
    if (note.kind() == Note.Kind.PLAIN || note.kind() == Note.Kind.ARPEGGIATED) {
      double late = note.kind() == Note.Kind.PLAIN ? 0 : 0.07 * (note.pitch() / 12 - 4);
      players.play(new Players.Sound(note.pitch(), start + late, end, 0.1, 2));
      return;
    }
    int[] steps =
        switch (sign) {
          case "turn" -> new int[] {2, 0, -1, 0};
          case "tremolo" -> new int[12];
          default -> new int[] {2, 0, 2, 0, 2, 0, 2, 0, 2, 0, -1, 0};
        };
    double each = (end - start) / 12;
    for (int i = 0; i < steps.length; i++) {
      double off = i + 1 == steps.length ? end : start + (i + 1) * each;
      players.play(new Players.Sound(note.pitch() + steps[i], start + i * each, off, 0.1, 2));
    }
  }
}
