package org.tactus.internal.align.notes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.GridBeat;
import org.tactus.alignment.Performances;
import org.tactus.alignment.PlayedBar;
import org.tactus.alignment.Series;
import org.tactus.alignment.TakeFacts;
import org.tactus.audio.Take;
import org.tactus.common.Progress;
import org.tactus.export.Words;
import org.tactus.internal.align.Combo;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.Spectra;
import org.tactus.score.Score;

/** A band plays twelve bars, and a decoder has placed a score of six in them. */
class UnwrittenPulseTest {
  private static final Score SCORE = Combo.compose(2, 6);
  private static final Combo BAND = new Combo(Combo.compose(2, 12)).playAll();
  private static final Job JOB = job(BAND);

  private static Job job(Combo band) {
    Take take = band.take();
    return new Job(
        SCORE, take, new Features(Spectra.of(take, Progress.NONE)), AlignOptions.DEFAULT);
  }

  private static DoubleUnaryOperator from(Combo band, int beat, double beatsPerQuarter) {
    return quarters -> {
      double at = beat + beatsPerQuarter * quarters;
      int before = Math.min((int) at, band.beats.size() - 2);
      double start = band.beats.get(before).seconds();
      return start + (at - before) * (band.beats.get(before + 1).seconds() - start);
    };
  }

  private static Alignment steady(Performances played, Job job) {
    Alignment done = played.done();
    TakeFacts facts = new TakeFacts("", job.take().seconds(), 0, 0, 1);
    Alignment whole =
        new Alignment(SCORE, facts, "", done.passages(), done.notes(), done.findings());
    return Series.STEADY.put(whole, List.of(0, job.take().seconds()));
  }

  private static List<Integer> doubtful(Alignment alignment) {
    return PlayedBar.listOf(alignment).stream()
        .filter(PlayedBar::doubtful)
        .map(PlayedBar::bar)
        .toList();
  }

  @Test
  void thePulseGoesOnThroughAnIntroAnAddedBarAndAnEnding() {
    Performances played =
        new Performances(SCORE).play(0, 10, from(BAND, 12, 1)).play(10, 24, from(BAND, 26, 1));
    Alignment filled = PulseGaps.filled(JOB, steady(played, JOB));
    List<GridBeat> grid = GridBeat.listOf(filled);
    assertThat(grid).hasSameSizeAs(BAND.beats);
    for (int beat = 0; beat < grid.size(); beat++) {
      assertThat(grid.get(beat).seconds()).isCloseTo(BAND.beats.get(beat).seconds(), within(0.04));
      assertThat(grid.get(beat).beat()).isEqualTo(beat % 4 + 1);
    }
    assertThat(Words.differences(filled))
        .extracting(Words.Difference::text)
        .containsExactly(
            "3 bars not in the score", "1 bar not in the score", "2 bars not in the score");
    assertThat(GridBeat.listOf(BentTempo.doubted(JOB, filled))).noneMatch(GridBeat::doubtful);
  }

  @Test
  void aPauseGetsNoBeatsAndNoDoubt() {
    Combo band = new Combo(SCORE).pause(3).play(1, 3).pause(4 * 60.0 / 112).play(4, 6).pause(3);
    Job job = job(band);
    double end = 2 * band.beats.get(11).seconds() - band.beats.get(10).seconds();
    DoubleUnaryOperator first =
        quarters ->
            quarters < 11
                ? from(band, 0, 1).applyAsDouble(quarters)
                : end - (12 - quarters) * (end - band.beats.get(11).seconds());
    Alignment found =
        steady(new Performances(SCORE).play(0, 12, first).play(12, 24, from(band, 12, 1)), job);
    assertThat(BentTempo.doubted(job, PulseGaps.filled(job, found))).isEqualTo(found);
  }

  @Test
  void aBarThatIsStretchedOverTwoIsInDoubtUntilItIsPinned() {
    Performances played =
        new Performances(SCORE)
            .play(0, 8, from(BAND, 0, 1))
            .play(8, 12, from(BAND, 8, 2))
            .play(12, 24, from(BAND, 16, 1));
    Alignment doubted = BentTempo.doubted(JOB, steady(played, JOB));
    assertThat(doubtful(doubted)).containsExactly(3, 4);
    List<Double> pins = List.of(BAND.beats.get(16).seconds());
    assertThat(doubtful(Series.PIN_SECONDS.put(doubted, pins))).isEmpty();
  }
}
