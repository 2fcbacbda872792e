package org.tactus.warp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tactus.Aligner;
import org.tactus.Conform;
import org.tactus.audio.Take;
import org.tactus.audio.TimeWarp;
import org.tactus.common.MismatchException;
import org.tactus.common.Progress;

/** Matches made-up takes of a tune by their sound. */
class ConformTest {
  private static final int RATE = 12_800;
  private static final int NOTES = 48;

  /** Plays stretches of a tune with uneven timing, and remembers when each note came last. */
  private static final class Player {
    final double[] onsets = new double[NOTES];
    private final List<Integer> tune = new ArrayList<>();
    private final float[] samples = new float[60 * RATE];
    private final Random dice;
    private double now = 0.4;

    Player(long tuneSeed, long timingSeed) {
      new Random(tuneSeed).ints(NOTES, 55, 70).forEach(tune::add);
      dice = new Random(timingSeed);
    }

    Player play(int first, int end, double noteSeconds, double semitones) {
      for (int note = first; note < end; note++) {
        onsets[note] = now;
        now += noteSeconds * dice.nextDouble(0.8, 1.25);
        Signals.addNote(samples, RATE, onsets[note], now, tune.get(note) + semitones);
      }
      return this;
    }

    Player pause(double seconds) {
      now += seconds;
      return this;
    }

    Aligner heard() {
      float[] played = Arrays.copyOf(samples, (int) ((now + 0.5) * RATE));
      return Aligner.listen(Take.of("take", RATE, played), Progress.NONE);
    }
  }

  private final Player guide = new Player(1, 1).play(0, NOTES, 0.35, 0);

  private WarpPlan like(Player take) {
    return Conform.like(take.heard(), guide.heard(), false, Progress.NONE);
  }

  /** One note may miss: where the pitch class stays the same, a start can pass unnoticed. */
  private void assertTogether(Player take, TimeWarp warp, int first, int end) {
    double[] errors =
        IntStream.range(first, end)
            .mapToDouble(note -> Math.abs(warp.targetAt(take.onsets[note]) - guide.onsets[note]))
            .sorted()
            .toArray();
    assertThat(errors[errors.length - 2]).isLessThan(0.02);
    assertThat(errors[errors.length - 1]).isLessThan(0.1);
  }

  @ParameterizedTest
  @CsvSource({"0.35, 0", "0.25, 3.3", "0.6, -12"})
  void anotherTempoAndKeyAreLaidOnTheGuide(double noteSeconds, double semitones) {
    Player take = new Player(1, 2).play(0, NOTES, noteSeconds, semitones);
    assertTogether(take, like(take).warp(), 0, NOTES);
  }

  @Test
  void anExcerptFindsItsPlace() {
    Player take = new Player(1, 3).play(20, 36, 0.32, 0);
    assertTogether(take, like(take).warp(), 20, 36);
  }

  @Test
  void aRestartIsLeftOutAndNamed() {
    Player take = new Player(1, 4).play(0, 28, 0.33, 0).pause(2).play(16, NOTES, 0.36, 0);
    WarpPlan plan = like(take);
    assertTogether(take, plan.warp(), 0, 15);
    assertTogether(take, plan.warp(), 29, NOTES);
    assertThat(plan.remarks())
        .filteredOn(remark -> remark.kind() == Remark.Kind.LEFT_OUT)
        .singleElement()
        .satisfies(cut -> assertThat(cut.toSeconds() - cut.fromSeconds()).isBetween(5.0, 7.0));
  }

  @Test
  void aTakeLikeItselfIsNotTouched() {
    assertThat(like(guide).warp().points()).allMatch(at -> Math.abs(at.delaySeconds()) < 1e-9);
  }

  @Test
  void anotherTuneAndSilenceAreRefused() {
    assertThatThrownBy(() -> like(new Player(2, 5).play(0, NOTES, 0.35, 0)))
        .isInstanceOf(MismatchException.class)
        .hasMessageContaining("same music");
    assertThatThrownBy(() -> like(new Player(1, 6).pause(3)))
        .isInstanceOf(MismatchException.class)
        .hasMessageContaining("silent");
  }
}
