package org.tactus.internal.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tactus.Tactus;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedBar;
import org.tactus.alignment.TimePoint;
import org.tactus.alignment.TimingMode;
import org.tactus.common.MismatchException;
import org.tactus.common.Progress;
import org.tactus.score.Bar;
import org.tactus.score.Jump;
import org.tactus.score.Metre;
import org.tactus.score.Note;
import org.tactus.score.Score;
import org.tactus.score.TempoMark;
import org.tactus.tempo.MapOptions;
import org.tactus.tempo.TempoMap;

/** The decoder over beats in other metres, and on takes that have nothing to do with the score. */
class SteadyShapesTest {
  /** The same notes under other bar lines. */
  private static Score barred(Score score, Metre metre, double pickupQuarters, Jump... jumps) {
    List<Bar> bars = new ArrayList<>();
    for (double at = 0; at < score.lengthQuarters(); at = bars.get(bars.size() - 1).endQuarters()) {
      double length = bars.isEmpty() && pickupQuarters > 0 ? pickupQuarters : metre.barQuarters();
      bars.add(new Bar(bars.size() + 1, "" + (bars.size() + 1), 1, at, length, metre));
    }
    List<Integer> order = IntStream.rangeClosed(1, bars.size()).boxed().toList();
    return new Score(
        "", score.parts(), bars, score.notes(), List.of(), List.of(), List.of(jumps), order);
  }

  @ParameterizedTest
  @CsvSource({"3, 4, 1", "6, 8, 0", "7, 8, 0", "2, 2, 0", "4, 4, 0.5", "5, 4, 2"})
  void keepsTimeInAnyMetreAndAfterAPickup(int numerator, int denominator, double pickup) {
    Combo combo = new Combo(Combo.compose(3, 10)).playAll();
    Alignment alignment =
        Tactus.align(barred(combo.score, new Metre(numerator, denominator), pickup), combo.take());
    assertThat(alignment.passages()).hasSize(1);
    for (TimePoint beat : combo.beats) {
      assertThat(alignment.passages().get(0).secondsAt(beat.quarters()))
          .isCloseTo(beat.seconds(), within(0.03));
    }
  }

  /** The take keeps its beat, or slows down, whatever the score says of the tempo. */
  @ParameterizedTest
  @CsvSource({
    "12, 8, 180, 112",
    "12, 8, 120, 112",
    "12, 8, 120, 75",
    "4, 2, 240, 112",
    "4, 4, 45, 42",
    "4, 4, 160, 150"
  })
  void followsAChangeOfMetreOrWrittenTempo(
      int numerator, int denominator, double written, double played) {
    Combo combo = new Combo(Combo.compose(5, 10)).play(1, 6);
    combo.quartersPerMinute = played;
    combo.play(7, 10);
    Metre metre = new Metre(numerator, denominator);
    DoubleUnaryOperator moved = at -> at + Math.max(0, at - 24) * (metre.barQuarters() / 4 - 1);
    List<Bar> bars = new ArrayList<>(combo.score.bars().subList(0, 6));
    for (int bar = 6; bar < 10; bar++) {
      bars.add(new Bar(bar + 1, "", 1, moved.applyAsDouble(4 * bar), metre.barQuarters(), metre));
    }
    List<Note> notes = new ArrayList<>();
    for (Note note : combo.score.notes()) {
      double start = moved.applyAsDouble(note.startQuarters());
      double length = moved.applyAsDouble(note.endQuarters()) - start;
      notes.add(
          new Note(note.part(), note.channel(), note.pitch(), 80, start, length, note.kind()));
    }
    List<TempoMark> tempi = List.of(new TempoMark(0, 120), new TempoMark(24, written));
    Score score =
        new Score(
            "",
            combo.score.parts(),
            bars,
            notes,
            List.of(),
            tempi,
            List.of(),
            combo.score.defaultOrder());
    AlignOptions steady = AlignOptions.DEFAULT.withTiming(TimingMode.STEADY);
    Alignment alignment = Tactus.align(score, combo.take(), steady, Progress.NONE);
    assertThat(alignment.passages()).hasSize(1);
    for (TimePoint beat : combo.beats) {
      assertThat(alignment.passages().get(0).secondsAt(moved.applyAsDouble(beat.quarters())))
          .isCloseTo(beat.seconds(), within(0.04));
    }
  }

  @Test
  void placesNoBarsInThePauseBeforeARestartNearARepeat() {
    Combo combo = new Combo(Combo.compose(5, 10, new Jump(8, 1)));
    Alignment alignment = Tactus.align(combo.score, combo.play(1, 6).pause(4.3).play(1, 10).take());
    assertThat(PlayedBar.sequenceInWords(alignment)).isEqualTo("1-6, 1-10");
  }

  @Property(tries = 25, seed = "1")
  void aForcedAlignmentIsWellFormed(@ForAll @IntRange(max = 99_999) int seed) {
    Random random = new Random(seed);
    Metre metre = new Metre(2 + random.nextInt(6), 4 << random.nextInt(2));
    Jump[] jumps = random.nextBoolean() ? new Jump[] {new Jump(2, 1)} : new Jump[0];
    Score score =
        barred(Combo.compose(seed, 3 + random.nextInt(5)), metre, random.nextInt(2) / 2.0, jumps);
    Combo combo = new Combo(Combo.compose(seed + random.nextInt(2), 6));
    combo.now = random.nextInt(2);
    combo
        .play(1, 1 + random.nextInt(4))
        .pause(2 * random.nextDouble())
        .play(1 + random.nextInt(3), 3);
    AlignOptions options =
        AlignOptions.DEFAULT
            .withForce(true)
            .withTiming(random.nextBoolean() ? TimingMode.AUTO : TimingMode.STEADY);
    Alignment alignment;
    try {
      alignment = Tactus.align(score, combo.take(), options, Progress.NONE);
    } catch (MismatchException e) {
      assertThat(e).hasMessageContaining("longer take");
      return;
    }
    double reached = 0;
    for (Passage passage : alignment.passages()) {
      assertThat(passage.start().seconds()).isGreaterThanOrEqualTo(reached);
      reached = passage.end().seconds();
    }
    assertThat(TempoMap.of(alignment, MapOptions.DEFAULT).events()).isNotEmpty();
  }
}
