package org.tactus.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tactus.alignment.BarRange;
import org.tactus.search.Match;

class QueryTest {
  private static final Query PLAYED_TWICE =
      new Query(new BarRange(1, 4), List.of(new Query.Hit(0, 10), new Query.Hit(20, 30)), false);

  private static Match at(double start, double end) {
    return new Match(start, end, 0, false);
  }

  @Test
  void confusionIsAMissedHitOrAWrongMatchAboveOne() {
    assertThat(PLAYED_TWICE.isConfusedBy(List.of(at(21, 31), at(0, 9), at(40, 50)))).isFalse();
    assertThat(PLAYED_TWICE.isConfusedBy(List.of(at(21, 31), at(40, 50), at(0, 9)))).isTrue();
    assertThat(PLAYED_TWICE.isConfusedBy(List.of(at(0, 10)))).isTrue();
    assertThat(PLAYED_TWICE.isConfusedBy(List.of(at(0, 10), at(23, 30)))).isTrue();
  }
}
