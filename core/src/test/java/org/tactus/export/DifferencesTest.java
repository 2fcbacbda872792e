package org.tactus.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Performances;
import org.tactus.alignment.Series;
import org.tactus.internal.align.Combo;
import org.tactus.score.Jump;
import org.tactus.score.Score;

class DifferencesTest {
  private static final Score SCORE = Combo.compose(1, 12, new Jump(4, 1));

  /** Plays ranges of quarters, such as "0-32 28-48", at a quarter a second. */
  private static Alignment played(String ranges) {
    Performances take = new Performances(SCORE);
    double now = 0;
    for (String range : ranges.split(" ", -1)) {
      int from = Integer.parseInt(range.split("-", -1)[0]);
      int to = Integer.parseInt(range.split("-", -1)[1]);
      double start = now;
      take.play(from, to, quarters -> start + quarters);
      now += to - from;
    }
    return take.done();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0-48 | ''",
        "0-16 0-48 | ''",
        "0-20 20-48 | ''",
        "0-32 28-48 | 0:32.0, bar 8 twice",
        "0-32 16-48 | 0:32.0, bars 5-8 twice",
        "0-48 40-48 40-48 | 0:48.0, bars 11-12 played 3 times",
        "0-20 36-48 | 0:20.0, bars 6-9 left out",
        "0-26 28-48 | 0:26.0, 2 beats less in bar 7",
        "0-28 26-48 | 0:28.0, 2 beats more in bar 7",
        "0-32 8-12 16-48 | 0:32.0, back to bar 3; 0:36.0, bar 4 left out",
        "20-32 0-48 | 0:12.0, back to bar 1"
      })
  void saysWhereTheTakeLeavesTheWrittenOrder(String ranges, String said) {
    assertThat(String.join("; ", Words.differenceLines(played(ranges)))).isEqualTo(said);
  }

  @Test
  void givesEveryKindInPlayingOrder() {
    Alignment take = Series.WRITTEN_BAR_BEATS.put(played("0-32 28-48"), List.of(3));
    take = Series.UNWRITTEN_SECONDS.put(take, List.of(52, 53, 54, 55));
    take = Series.UNWRITTEN_COUNTS.put(take, List.of(1, 2, 3, 4));
    take = Series.UNWRITTEN_CONFIDENCE.put(take, List.of(1, 1, 1, 1));
    assertThat(Words.differenceLines(take))
        .containsExactly(
            "the pulse has 4 beats to the bar, and the chart's metre 3",
            "0:32.0, bar 8 twice",
            "0:52.0, 1 bar not in the score");
  }
}
