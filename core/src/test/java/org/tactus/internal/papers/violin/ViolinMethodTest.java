package org.tactus.internal.papers.violin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.internal.papers.Players;
import org.tactus.internal.papers.Players.Sound;

class ViolinMethodTest {
  private static final int[] PITCHES = {67, 69, 71, 71, 71, 74, 72, 76, 76, 69, 66, 67};
  private static final double[] CENTS = {0, 14, -20, -20, -20, 25, 0, -8, -8, 3, 18, -30};
  private static final double[] ONSETS = {
    0.5, 1.0, 1.5, 2.1, 2.5, 3.0, 3.5, 4.0, 4.55, 5.0, 5.5, 6.0
  };

  /** Legato, bow changes on unevenly played repeats, and two staccato notes. */
  private static final double[] OFFSETS = {
    1.0, 1.5, 2.06, 2.46, 3.0, 3.2, 3.7, 4.51, 5.0, 5.5, 6.0, 6.4
  };

  private static Players solo() {
    Players players = new Players();
    for (int i = 0; i < PITCHES.length; i++) {
      players.write(0, PITCHES[i], i, 1);
      players.play(new Sound(PITCHES[i] + CENTS[i] / 100, ONSETS[i], OFFSETS[i], 0.2, 0));
    }
    return players;
  }

  private static Alignment align(Players players, String cost) {
    return players.align(AlignOptions.DEFAULT.withMethod("violin").withSetting("cost", cost));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cosine", "euclidean", "kl"})
  void findsEachNotesStartEndAndIntonation(String cost) {
    Alignment alignment = align(solo(), cost);
    for (int i = 0; i < PITCHES.length; i++) {
      assertThat(alignment.notes().get(i).onsetSeconds())
          .as("onset %d", i)
          .isCloseTo(ONSETS[i], within(0.04));
      assertThat(alignment.notes().get(i).offsetSeconds())
          .as("end %d", i)
          .isCloseTo(OFFSETS[i], within(0.05));
      assertThat(alignment.findings().noteColumns().get("intonation_cents").get(i))
          .isCloseTo(CENTS[i], within(2.0));
    }
  }

  @Test
  void givesNoIntonationForADoubleStop() {
    Players players = solo();
    players.write(0, 62, 1, 1);
    players.play(new Sound(62, 1.0, 1.5, 0.2, 0));
    List<Double> cents = align(players, "cosine").findings().noteColumns().get("intonation_cents");

    assertThat(IntStream.range(0, cents.size()).filter(i -> cents.get(i).isNaN()))
        .containsExactly(1, 2);
  }
}
