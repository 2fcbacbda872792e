package org.tactus.internal.papers.mahler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.PlayedBar;
import org.tactus.internal.papers.Players;
import org.tactus.internal.papers.Players.Sound;
import org.tactus.score.Jump;

class MahlerMethodTest {
  private static final AlignOptions MAHLER = AlignOptions.DEFAULT.withMethod("mahler");
  private static final int[] UPPER = {72, 77, 74, 79, 75, 71, 76, 73, 78, 72, 77, 74};
  private static final int[] LOWER = {57, 54, 59, 52, 57, 55, 61, 53, 58, 54, 50, 56};
  private static final double BEAT_SECONDS = 0.6;

  private static double mean(Alignment alignment, String column, int part) {
    List<Double> values = alignment.findings().noteColumns().get(column);
    return IntStream.range(0, values.size())
        .filter(i -> alignment.score().notes().get(alignment.notes().get(i).note()).part() == part)
        .mapToDouble(values::get)
        .average()
        .orElseThrow();
  }

  @Test
  void reportsEachPartsTimingLoudnessPitchAndOvertonesAndTheTempo() {
    Players models = new Players();
    for (int i = 0; i < UPPER.length; i++) {
      double beat = 0.5 + BEAT_SECONDS * i;
      models.write(0, UPPER[i], i, 1);
      models.write(1, LOWER[i], i, 1);
      models.play(new Sound(UPPER[i] + 0.15, beat, beat + BEAT_SECONDS, 0.1, 0));
      models.play(new Sound(LOWER[i] - 0.1, beat + 0.1, beat + 0.1 + BEAT_SECONDS, 0.2, 0));
    }
    Alignment alignment = models.align(MAHLER);

    assertThat(mean(alignment, "asynchrony_s", 1) - mean(alignment, "asynchrony_s", 0))
        .isCloseTo(0.1, within(0.025));
    assertThat(mean(alignment, "pitch_cents", 0)).isCloseTo(15, within(5.0));
    assertThat(mean(alignment, "pitch_cents", 1)).isCloseTo(-10, within(5.0));
    // The five partials together are 1.7 dB above the fundamental.
    assertThat(mean(alignment, "level_db", 0)).isCloseTo(-20 + 1.7, within(2.0));
    assertThat(mean(alignment, "level_db", 1)).isCloseTo(-14 + 1.7, within(2.0));
    assertThat(mean(alignment, "overtone_2", 0) / mean(alignment, "overtone_1", 0))
        .isCloseTo(0.5, within(0.15));
    assertThat(mean(alignment, "tempo_bpm", 0)).isCloseTo(60 / BEAT_SECONDS, within(2.0));
    assertThat(mean(alignment, "tempo_sd_bpm", 0)).isBetween(0.5, 10.0);
    assertThat(alignment.findings().series().get("reverb_share")).allMatch(share -> share < 0.1);
  }

  @ParameterizedTest
  @CsvSource({
    "1 2 3, 2, 2",
    "1 2 2 3, 2, 2",
    "1 2 1 2 3, 2, 1",
    "1 3, 1, 3",
    "1 2 3, 1, 3",
    "1 2, 2, 0"
  })
  void infersRepeatsAndCuts(String order, int fromBar, int toBar) {
    List<Integer> bars = Arrays.stream(order.split(" ", -1)).map(Integer::valueOf).toList();
    Players models = new Players();
    for (int i = 0; i < UPPER.length; i++) {
      models.write(0, UPPER[i], i, 1);
    }
    for (int i = 0; i < 4 * bars.size(); i++) {
      int pitch = UPPER[4 * (bars.get(i / 4) - 1) + i % 4];
      models.play(new Sound(pitch, 0.5 + 0.4 * i, 0.9 + 0.4 * i, 0.2, 2));
    }
    Alignment alignment = models.align(MAHLER, new Jump(fromBar, toBar));

    assertThat(alignment.findings().series().get("repeats_inferred")).containsExactly(1.0);
    assertThat(PlayedBar.listOf(alignment).stream().map(PlayedBar::bar).filter(bar -> bar > 0))
        .isEqualTo(bars);
  }

  @Test
  void infersARepeatAmongDenseChords() {
    Random dice = new Random(1);
    int[][] chords = new int[40][];
    Arrays.setAll(chords, unused -> dice.ints(43, 85).distinct().limit(6).toArray());
    Players models = new Players();
    for (int i = 0; i < chords.length + 4; i++) {
      for (int pitch : chords[i < 20 ? i : i - 4]) {
        models.play(new Sound(pitch, 0.5 + 0.4 * i, 0.9 + 0.4 * i, 0.05, 4));
      }
    }
    for (int i = 0; i < chords.length; i++) {
      for (int pitch : chords[i]) {
        models.write(0, pitch, i, 1);
      }
    }
    Alignment alignment = models.align(MAHLER, new Jump(5, 5));

    assertThat(alignment.findings().series().get("repeats_inferred")).containsExactly(1.0);
    assertThat(alignment.notes()).hasSameSizeAs(models.sounds());
  }

  @Test
  void aNoteAfterAnUnwrittenBreathStartsWhenItSounds() {
    Players models = new Players();
    for (int i = 0; i < UPPER.length; i++) {
      double onset = 0.5 + BEAT_SECONDS * i + (i < 6 ? 0 : 0.5);
      models.write(0, UPPER[i], i, 1);
      models.play(new Sound(UPPER[i], onset, onset + BEAT_SECONDS, 0.2, 0));
    }
    Alignment alignment = models.align(MAHLER);

    assertThat(alignment.notes().get(6).onsetSeconds())
        .isCloseTo(models.sounds().get(6).onset(), within(0.05));
  }
}
