package org.tactus.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.tactus.alignment.TimePoint;
import org.tactus.bench.FollowTrust.Truth;
import org.tactus.follow.Position;

class FollowTrustTest {
  private record At(
      double seconds,
      double quarters,
      double confidence,
      boolean started,
      int beat,
      double quartersPerMinute,
      double chordQuarters,
      double chordSeconds,
      double nextChordQuarters)
      implements Position {}

  @Test
  void aLostFollowerMisleadsOnlyWhileTheAccompanimentWouldPlay() {
    FollowTrust trust = new FollowTrust();
    Consumer<Position> judge =
        trust.judge(new Truth(List.of(new TimePoint(0, 0), new TimePoint(20, 10))));
    double[] offQuarters = {0, 0.9, -0.9, 0, 2, -2, 2, 2, 2, 2, 50};
    double[] confidence = {0.9, 0.9, 0.1, 0.9, 0.9, 0.3, 0.1, 0.3, 0.3, 0.4, 0.9};
    for (int second = 0; second < confidence.length; second++) {
      double quarters = 2 * second + offQuarters[second];
      judge.accept(new At(second, quarters, confidence[second], true, 1, 120, 0, 0, 0));
    }
    assertThat(trust.lostPercent()).isEqualTo(60);
    assertThat(trust.misledPercent()).isEqualTo(30);
    assertThat(trust.heldBackPercent()).isEqualTo(25);
  }

  @Test
  void aFollowerThatGoesBackWithThePlayerIsNeverLost() {
    double[] quarters = {0, 2, 4, 6, 2, 4, 6, 8};
    List<TimePoint> onsets = new ArrayList<>();
    for (int i = 0; i < quarters.length; i++) {
      onsets.add(new TimePoint(quarters[i], 2 * i));
    }
    FollowTrust trust = new FollowTrust();
    Consumer<Position> judge = trust.judge(new Truth(onsets));
    for (TimePoint onset : onsets) {
      judge.accept(new At(onset.seconds() + 0.5, onset.quarters(), 1, true, 1, 60, 0, 0, 0));
    }
    assertThat(trust.lostPercent()).isZero();
  }
}
