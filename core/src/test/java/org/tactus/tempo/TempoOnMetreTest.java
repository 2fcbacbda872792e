package org.tactus.tempo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tactus.alignment.Performances.score;
import static org.tactus.alignment.Performances.whole;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tactus.score.Metre;
import org.tactus.score.Score;

/** Maps for a host that moves a tempo to a whole quarter, or to the unit of its metre. */
class TempoOnMetreTest {
  private static TempoMap swaying(Score score, double startSeconds) {
    TempoMap map =
        TempoMap.of(
            whole(score, q -> startSeconds + 0.5 * q + 0.3 * Math.sin(q / 3)),
            MapOptions.DEFAULT.withHost(HostProfile.named("ardour")));
    assertThat(map.events()).hasSizeGreaterThan(5);
    for (TempoEvent event : map.events()) {
      MapBar bar = map.bars().get(map.barIndexAt(event.quarters()));
      assertThat(event.quarters() % 1).isZero();
      assertThat((event.quarters() - bar.quarters()) % (4.0 / bar.metre().denominator())).isZero();
    }
    assertThat(map.worstErrorSeconds()).isLessThan(0.04);
    return map;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, 0.7, 1.2, 1.6, 2.5, 3.4, 7.7})
  void cutTimeStaysCutTimeWithItsTempiOnEvenQuarters(double startSeconds) {
    TempoMap map = swaying(score(new Metre(2, 2), 12, 1), startSeconds);
    assertThat(map.bars()).allMatch(bar -> bar.metre().denominator() == 2);
  }

  @Test
  void barsAfterAnOddEighthAreCountedInEighths() {
    TempoMap map =
        swaying(score(Metre.COMMON_TIME, 0.5, new double[] {4, 3.5, 4, 4, 4, 4, 4, 4, 4, 4}), 0);
    assertThat(map.bars().get(3).metre()).isEqualTo(new Metre(8, 8));
  }
}
