package org.tactus.internal.align;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.tactus.Aligner;
import org.tactus.Tactus;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.PlayedBar;
import org.tactus.alignment.PlayedNote;
import org.tactus.alignment.TimePoint;
import org.tactus.common.Progress;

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

  @Test
  void aPinAfterAChangeOfKeyListensInTheNewKey() {
    Pianist singer =
        new Pianist(Combo.only(Pianist.compose(11, 15), note -> note.part() == 0)).play(1, 7);
    singer.semitones = 2;
    Aligner take = Aligner.listen(singer.play(8, 15).take(), Progress.NONE);
    Alignment first = take.align(singer.score, AlignOptions.DEFAULT, Progress.NONE);
    PlayedNote late = first.notes().get(first.notes().size() * 3 / 4);
    TimePoint pin =
        new TimePoint(
            singer.score.notes().get(late.note()).startQuarters(), late.onsetSeconds() + 0.01);
    Alignment pinned =
        take.realign(first, AlignOptions.DEFAULT.withPins(List.of(pin)), Progress.NONE);
    assertThat(singer.shareWithin(pinned, 50)).isGreaterThan(0.95);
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
