package org.tactus.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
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
    Consumer<Position> judge = trust.judge(new TreeMap<>(Map.of(0.0, 0.0, 20.0, 10.0)));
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
}
