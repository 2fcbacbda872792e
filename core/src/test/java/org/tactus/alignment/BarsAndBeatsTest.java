package org.tactus.alignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import org.junit.jupiter.api.Test;
import org.tactus.score.Metre;
import org.tactus.score.Score;

class BarsAndBeatsTest {
  @Test
  void pickupsAndSplitBarsCountBackFromTheBarLine() {
    Score score = Performances.score(new Metre(3, 4), 1, new double[] {1, 3, 2, 1, 3});
    assertThat(PlayedBeat.listOf(Performances.whole(score, q -> q / 2)))
        .extracting(PlayedBeat::beat)
        .containsExactly(3, 1, 2, 3, 1, 2, 3, 1, 2, 3);
  }

  @Test
  void sixEightHasTwoDottedBeats() {
    Score score = Performances.score(new Metre(6, 8), 1, 0.5);
    assertThat(PlayedBeat.listOf(Performances.whole(score, q -> 1 + q / 2)))
        .extracting(PlayedBeat::seconds, PlayedBeat::beatsPerMinute, PlayedBeat::quartersPerMinute)
        .containsExactly(tuple(1.0, 80.0, 120.0), tuple(1.75, 80.0, 120.0));
  }

  @Test
  void aRestartListsItsBarsAgainWithTheGapBetween() {
    Alignment alignment =
        new Performances(Performances.score(Metre.COMMON_TIME, 3, 1))
            .play(0, 6, q -> 2 + q)
            .play(4, 12, q -> 11 + q)
            .done();
    assertThat(PlayedBar.listOf(alignment))
        .extracting(PlayedBar::bar, PlayedBar::startSeconds, PlayedBar::endSeconds)
        .containsExactly(
            tuple(0, 0.0, 2.0),
            tuple(1, 2.0, 6.0),
            tuple(2, 6.0, 8.0),
            tuple(0, 8.0, 11.0),
            tuple(2, 11.0, 15.0),
            tuple(3, 15.0, 19.0));
    assertThat(PlayedBar.sequenceInWords(alignment)).isEqualTo("1-2, 2-3");
  }

  @Test
  void goingOnAfterACadenzaIsOneRange() {
    Alignment alignment =
        new Performances(Performances.score(Metre.COMMON_TIME, 3, 1))
            .play(0, 4, q -> q)
            .play(4, 12, q -> 30 + q)
            .done();
    assertThat(PlayedBar.sequenceInWords(alignment)).isEqualTo("1-3");
  }
}
