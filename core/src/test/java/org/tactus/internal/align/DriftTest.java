package org.tactus.internal.align;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.tactus.Tactus;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.PlayedBar;

/** Pitch that moves within a take. */
class DriftTest {
  @Test
  void followsATapeThatSpeedsUp() {
    Combo combo = new Combo(Combo.compose(9, 16));
    combo.semitonesAt = seconds -> seconds / 18;
    Alignment alignment = Tactus.align(combo.score, combo.playAll().take());
    assertThat(alignment.take().transpositionSemitones()).isZero();
    assertThat(combo.notesWithin(alignment, 30)).isGreaterThan(0.95);
    assertThat(PlayedBar.listOf(alignment)).noneMatch(PlayedBar::doubtful);
  }

  @Test
  void followsABandIntoAKeyThatTheScoreLacks() {
    Combo combo = new Combo(Combo.compose(10, 16)).play(1, 10);
    combo.semitonesAt = seconds -> 2;
    Alignment alignment = Tactus.align(combo.score, combo.play(11, 16).take());
    assertThat(combo.notesWithin(alignment, 30)).isGreaterThan(0.95);
    assertThat(PlayedBar.listOf(alignment)).noneMatch(PlayedBar::doubtful);
  }

  @Property(tries = 6, seed = "2")
  void followsALineThatChangesKeyTwice(
      @ForAll @IntRange(min = -3, max = 3) int first,
      @ForAll @IntRange(min = -1, max = 1) int second) {
    Pianist singer =
        new Pianist(Combo.only(Pianist.compose(11, 15), note -> note.part() == 0)).play(1, 5);
    singer.semitones = first;
    singer.play(6, 10).semitones += second;
    Alignment alignment = Tactus.align(singer.score, singer.play(11, 15).take());
    assertThat(singer.shareWithin(alignment, 50)).isGreaterThan(0.95);
  }
}
