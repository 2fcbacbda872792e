package org.tactus.notation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tactus.Tactus;

class ChordBarTest {
  private static List<ChordBar> bars(String chart) {
    return ChordBar.listOf(Tactus.readScore("chart.txt", chart.getBytes(UTF_8)));
  }

  @Test
  void eachBarHasItsSectionItsChordsAndItsWayOn() {
    List<ChordBar> bars = bars("[Verse]\n|: C | Am F :|\n[Chorus]\n| G | % |\n");
    assertThat(bars).extracting(ChordBar::section).containsExactly("Verse", "", "Chorus", "");
    assertThat(bars).extracting(ChordBar::jump).containsExactly("", "back to 1", "", "");
    assertThat(bars.get(1).chords())
        .extracting(chord -> chord.text() + " " + bars.get(1).shareBefore(chord))
        .containsExactly("Am 0.0", "F 0.5");
    assertThat(bars.get(3).chords()).extracting(chord -> chord.text()).containsExactly("G");
  }

  @Test
  void wordsStandInTheirBars() {
    assertThat(bars("| [C]Row your | [G]boat a[C]shore |\n"))
        .extracting(ChordBar::words)
        .containsExactly("Row your", "boat ashore");
  }
}
