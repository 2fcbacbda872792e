package org.tactus.warp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Findings;
import org.tactus.alignment.Performances;
import org.tactus.alignment.PlayedBeat;
import org.tactus.audio.TimeWarp;
import org.tactus.common.MismatchException;
import org.tactus.export.WarpResults;
import org.tactus.score.Metre;
import org.tactus.score.Score;
import org.tactus.tempo.MapOptions;
import org.tactus.tempo.TempoEvent;
import org.tactus.tempo.TempoMap;
import org.tactus.warp.Remark.Kind;

class WarpPlanTest {
  private static final Score SCORE = Performances.score(Metre.COMMON_TIME, 16, 0.5);
  private static final double EXACT = 1e-6;

  /** About 100 BPM, with a drift of 8 %. */
  private static double drifting(double quarters) {
    return 0.7 + 0.6 * quarters + 0.4 * Math.sin(quarters / 8);
  }

  private static WarpPlan steady(Alignment take, double bpm) {
    return WarpPlan.steady(take, OptionalDouble.of(bpm));
  }

  private static List<Kind> kinds(WarpPlan plan) {
    return plan.remarks().stream().map(Remark::kind).toList();
  }

  @Test
  void theDriftGoesAndTheSwingStays() {
    DoubleUnaryOperator swung =
        q -> q % 1 == 0 ? drifting(q) : (drifting(q - 0.5) + 2 * drifting(q + 0.5)) / 3;
    WarpPlan plan = steady(Performances.whole(SCORE, swung), 100);
    for (int beat = 0; beat < 63; beat++) {
      assertThat(plan.warp().targetAt(swung.applyAsDouble(beat)))
          .isCloseTo(0.6 * (4 + beat), within(EXACT));
      assertThat(plan.warp().targetAt(swung.applyAsDouble(beat + 0.5)))
          .isCloseTo(0.6 * (4 + beat + 2.0 / 3), within(EXACT));
    }
    assertThat(plan.remarks()).isEmpty();
  }

  @Property(tries = 40, seed = "24")
  void theNewTempoMapIsOneTempoFromTimeZero(@ForAll long seed) {
    Random dice = new Random(seed);
    Metre metre = List.of(new Metre(3, 4), new Metre(6, 8), Metre.COMMON_TIME).get(dice.nextInt(3));
    Score score = Performances.score(metre, 8, 0.5);
    double start = dice.nextDouble(-0.7, 9);
    double from = metre.beatQuarters() * dice.nextInt(3);
    Performances played = new Performances(score);
    played.play(from, score.lengthQuarters(), q -> start + drifting(q));
    double repeat = played.endSeconds();
    played.play(0, score.lengthQuarters(), q -> repeat + 0.55 * q);
    double bpm = dice.nextInt(900, 1300) / 10.0;
    TempoMap map =
        WarpResults.tempoMap(steady(played.done(), bpm), MapOptions.DEFAULT).orElseThrow();
    for (PlayedBeat beat : PlayedBeat.listOf(map.alignment())) {
      double inBar = metre.quartersAt(beat.beat() - 1);
      double bars = (beat.seconds() * bpm / 60 - inBar) / metre.barQuarters();
      assertThat(bars).isCloseTo(Math.rint(bars), within(EXACT));
    }
    assertThat(map.events())
        .extracting(TempoEvent::bpm)
        .singleElement()
        .satisfies(tempo -> assertThat(tempo).isCloseTo(bpm, within(0.001)));
  }

  @Test
  void barsThatTheScoreLacksAreMadeSteadyToo() {
    Alignment written =
        new Performances(SCORE)
            .play(0, 16, q -> drifting(q + 3))
            .play(16, 32, q -> drifting(q + 35))
            .done();
    List<Integer> beats = IntStream.range(0, 35).filter(q -> q < 3 || q >= 19).boxed().toList();
    Map<String, List<Double>> series =
        Map.of(
            "unwritten_s", beats.stream().map(q -> drifting(q)).toList(),
            "unwritten_beat", beats.stream().map(q -> 1.0 + (q + 1) % 4).toList(),
            "unwritten_confidence", beats.stream().map(q -> 1.0).toList());
    Alignment take =
        new Alignment(
            SCORE,
            written.take(),
            "",
            written.passages(),
            written.notes(),
            new Findings(Map.of(), series));
    TimeWarp warp = steady(take, 100).warp();
    for (int beat = 0; beat < 51; beat++) {
      assertThat(warp.targetAt(drifting(beat))).isCloseTo(0.6 * (5 + beat), within(EXACT));
    }
  }

  @Test
  void strengthTakesOutAShareAndNoneChangesNothing() {
    WarpPlan plan =
        WarpPlan.steady(Performances.whole(SCORE, WarpPlanTest::drifting), OptionalDouble.empty());
    assertThat(plan.bpm()).hasValue(99);
    assertThat(plan.withStrength(0.25).warp().targetAt(20))
        .isCloseTo(15 + plan.warp().targetAt(20) / 4, within(EXACT));
    assertThat(plan.withStrength(0).warp().points()).allMatch(at -> at.delaySeconds() == 0);
  }

  @Test
  void aTakeOnTheGridIsNotTouched() {
    Alignment take = Performances.whole(SCORE, q -> 2.003 + q / 2 + 0.004 * Math.sin(7 * q));
    assertThat(steady(take, 120).warp().points()).allMatch(at -> at.delaySeconds() == 0);
  }

  @Test
  void aLargeStretchIsNamedAndAnAbsurdOneRefused() {
    Alignment take = Performances.whole(SCORE, q -> q / 2 + Math.max(0, q - 56) / 4);
    assertThat(steady(take, 120).remarks())
        .singleElement()
        .isEqualTo(new Remark(Kind.AUDIBLE, 28, take.take().seconds()));
    assertThatThrownBy(() -> steady(take, 12)).hasMessageContaining("between 29 and 45");
  }

  @Test
  void anExcerptGoesToItsPlaceInTheGuide() {
    Alignment guide = Performances.whole(SCORE, WarpPlanTest::drifting);
    Alignment take = new Performances(SCORE).play(32, 48, q -> 5 + 0.55 * q).done();
    WarpPlan plan = WarpPlan.like(take, guide);
    for (double q = 0; q < 16; q += 0.5) {
      assertThat(plan.warp().targetAt(5 + 0.55 * q)).isCloseTo(drifting(32 + q), within(EXACT));
    }
    assertThat(plan.warp().targetAt(1)).isCloseTo(drifting(32) - 4, within(EXACT));
    assertThat(plan.remarks()).containsExactly(new Remark(Kind.UNMATCHED, 0, 5));
  }

  @Test
  void ofBarsPlayedTwiceTheSecondPlayingIsKept() {
    Alignment guide = Performances.whole(SCORE, q -> 1 + 0.6 * q);
    Alignment take =
        new Performances(SCORE)
            .play(0, 24, q -> 1 + 0.55 * q)
            .play(16, 64, q -> 18 + 0.65 * q)
            .done();
    WarpPlan plan = WarpPlan.like(take, guide);
    TimeWarp warp = plan.warp();
    assertThat(warp.targetAt(1 + 0.55 * 15)).isCloseTo(1 + 0.6 * 15, within(EXACT));
    assertThat(warp.targetAt(18)).isCloseTo(1 + 0.6 * 16, within(EXACT));
    assertThat(warp.pieces()).hasSize(2);
    assertThat(kinds(plan)).containsExactly(Kind.LEFT_OUT);
    assertThat(plan.warpedAlignment()).isEmpty();
    assertThat(kinds(WarpPlan.like(guide, take))).containsExactly(Kind.SILENCE_ADDED);
    assertThat(plan.withStrength(0).warp().onlyMoves()).isTrue();
  }

  @Test
  void aRepeatThatBothTakeIsNoBreak() {
    Alignment guide =
        new Performances(SCORE).play(0, 16, q -> q / 2).play(0, 64, q -> 8 + q / 2).done();
    Alignment take =
        new Performances(SCORE).play(0, 16, q -> 0.6 * q).play(0, 64, q -> 9.6 + 0.6 * q).done();
    TimeWarp warp = WarpPlan.like(take, guide).warp();
    assertThat(warp.pieces()).hasSize(1);
    for (double seconds = 0; seconds < 47; seconds += 0.1) {
      assertThat(warp.targetAt(seconds)).isCloseTo(seconds / 1.2, within(EXACT));
    }
  }

  @Test
  void takesOfDifferentBarsAreRefused() {
    Alignment first = new Performances(SCORE).play(0, 16, q -> q / 2).done();
    Alignment last = new Performances(SCORE).play(48, 64, q -> q / 2).done();
    assertThatThrownBy(() -> WarpPlan.like(first, last)).isInstanceOf(MismatchException.class);
  }
}
