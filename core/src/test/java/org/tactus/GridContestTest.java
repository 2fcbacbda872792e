package org.tactus;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Findings;
import org.tactus.alignment.Performances;
import org.tactus.alignment.TakeFacts;
import org.tactus.score.Metre;

class GridContestTest {
  private static final Alignment RIGHT = onPulse(32, GridContestTest::drifting, 0.9);

  /** Takes five beats for four. */
  private static final Alignment SLIPPED =
      onPulse(32, q -> drifting(q + Math.max(0, Math.min(1, (q - 60) / 4))), 0.9);

  private static double drifting(double quarters) {
    return 0.5 * quarters + 0.5 * Math.sin(quarters / 16);
  }

  private static Alignment onPulse(int bars, DoubleUnaryOperator clock, double confidence) {
    Alignment played = Performances.whole(Performances.score(Metre.COMMON_TIME, bars, 1), clock);
    Map<String, List<Double>> series =
        Map.of("steady_s", List.of(0.0, 66.0), "beat_confidence", List.of(confidence));
    return new Alignment(
        played.score(),
        new TakeFacts("take.wav", 66, 0, 0, 1),
        played.method(),
        played.passages(),
        played.notes(),
        new Findings(Map.of(), series));
  }

  @Test
  void theGridThatSlipsLosesOnEitherSide() {
    assertThat(GridContest.winner(SLIPPED, RIGHT)).isSameAs(RIGHT);
    assertThat(GridContest.winner(RIGHT, SLIPPED)).isSameAs(RIGHT);
  }

  @Test
  void theScoreWinsATieAlsoAgainstAnotherCount() {
    assertThat(GridContest.winner(RIGHT, onPulse(16, q -> drifting(2 * q), 1))).isSameAs(RIGHT);
  }

  @Test
  void aScoreThatEndsEarlyLoses() {
    assertThat(GridContest.winner(onPulse(16, GridContestTest::drifting, 1), RIGHT))
        .isSameAs(RIGHT);
  }

  @Test
  void anUnsureGridDoesNotCompete() {
    assertThat(GridContest.winner(SLIPPED, onPulse(32, q -> q / 2, 0.4))).isSameAs(SLIPPED);
  }

  @Test
  void rubatoIsNoFaultOfTheScores() {
    Alignment free =
        Performances.whole(RIGHT.score(), q -> drifting(q) + 0.2 * Math.sin(q * Math.PI / 4));
    assertThat(GridContest.winner(free, RIGHT)).isSameAs(free);
  }
}
