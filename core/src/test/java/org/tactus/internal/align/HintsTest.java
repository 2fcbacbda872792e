package org.tactus.internal.align;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.tactus.internal.align.Strummer.share;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tactus.Aligner;
import org.tactus.Tactus;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.GridBeat;
import org.tactus.alignment.GridHints;
import org.tactus.alignment.TimePoint;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.export.Words;
import org.tactus.score.Metre;
import org.tactus.score.Score;

/**
 * One correction moves the whole take, with a chart or with none. Each here asks for what the sound
 * speaks against, which is the hardest case.
 */
class HintsTest {
  private static final int BARS = 16;
  private static final Combo BAND = new Combo(Strummer.song(2, Strummer.bars(BARS, 4))).playAll();
  private static final List<GridBeat> PLAYED = Strummer.truth(BAND);
  private static final Aligner TAKE = Aligner.listen(BAND.take(), Progress.NONE);
  private static final Score CHART = chart("4/4");

  private static Score chart(String metre) {
    String line = "| " + String.join(" | ", Strummer.CHORDS) + " |\n";
    return Tactus.readScore("chart.txt", (metre + "\n" + line + line).getBytes(UTF_8));
  }

  private static Alignment under(GridHints hints, boolean withChart) {
    AlignOptions options = AlignOptions.DEFAULT.withHints(hints);
    return withChart
        ? TAKE.align(CHART, options.withForce(true), Progress.NONE)
        : TAKE.map(options, Progress.NONE);
  }

  /** The time of a beat, or of a place between two. */
  private static double at(double beat) {
    double from = PLAYED.get((int) beat).seconds();
    return from + beat % 1 * (PLAYED.get((int) beat + 1).seconds() - from);
  }

  /** Something for each beat but those of the first and the last bar. */
  private static List<GridBeat> inner(IntFunction<GridBeat> beat) {
    return IntStream.range(4, 4 * BARS - 4).mapToObj(beat).toList();
  }

  private static List<GridBeat> offBeats() {
    return inner(beat -> new GridBeat(at(beat + 0.5), 0, 1));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void doubleTempoAddsTheOffBeats(boolean withChart) {
    Alignment doubled =
        under(GridHints.NONE.withTempoScaled(under(GridHints.NONE, withChart), 2), withChart);
    assertThat(share(offBeats(), doubled)).isGreaterThan(0.9);
    assertThat(bpm(doubled)).isCloseTo(224, within(12.0));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void halfTempoKeepsEverySecondBeat(boolean withChart) {
    Alignment halved =
        under(GridHints.NONE.withTempoScaled(under(GridHints.NONE, withChart), 0.5), withChart);
    assertThat(bpm(halved)).isCloseTo(56, within(4.0));
    assertThat(share(inner(beat -> new GridBeat(at(beat - beat % 2), 0, 1)), halved))
        .isGreaterThan(0.85);
  }

  private static double bpm(Alignment result) {
    return GridHints.NONE.withTempoScaled(result, 1).beatsPerMinute().orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void oneBarLineMovesThemAll(boolean withChart) {
    Alignment moved = under(GridHints.NONE.withDownbeat(at(33) + 0.06), withChart);
    assertThat(share(inner(beat -> new GridBeat(at(beat), (beat + 3) % 4 + 1, 1)), moved))
        .isGreaterThan(0.95);
  }

  @Test
  void aSecondBarLineMakesAnOddBarBeforeItAndLeavesTheRest() {
    Alignment map = under(GridHints.NONE.withDownbeat(at(8)).withDownbeat(at(34)), false);
    List<GridBeat> wanted =
        inner(beat -> new GridBeat(at(beat), (beat < 34 ? beat : beat + 2) % 4 + 1, 1));
    assertThat(share(wanted, map)).isEqualTo(1);
    assertThat(Words.metre(map)).startsWith("4/4; 2/4 at");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aShiftMovesEveryBeatByHalfAndAnotherMovesThemBack(boolean withChart) {
    GridHints once = GridHints.NONE.withHalfBeatShift(under(GridHints.NONE, withChart));
    Alignment shifted = under(once, withChart);
    assertThat(share(offBeats(), shifted)).isGreaterThan(0.9);
    Alignment back = under(once.withHalfBeatShift(shifted), withChart);
    assertThat(share(inner(beat -> new GridBeat(at(beat), 0, 1)), back)).isEqualTo(1);
  }

  @Test
  void looseTapsGiveTheTempoAndTheSoundGivesTheTimes() {
    List<Double> taps = List.of(at(21) + 0.04, at(23) - 0.03, at(25) + 0.05, at(27), at(29) + 0.03);
    Alignment map = under(GridHints.NONE.withBeats(taps), false);
    assertThat(bpm(map)).isCloseTo(56, within(4.0));
    assertThat(share(inner(beat -> new GridBeat(at(beat | 1), 0, 1)), map)).isGreaterThan(0.95);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDraggedBeatIsHeldExactlyAndTheFarOnesStay(boolean withChart) {
    double dragged = at(30) + 0.07;
    Alignment result = under(GridHints.NONE.withBeats(List.of(dragged)), withChart);
    assertThat(GridBeat.listOf(result))
        .anyMatch(beat -> Math.abs(beat.seconds() - dragged) < 1e-3 && beat.beat() == 3);
    assertThat(share(PLAYED.subList(0, 22), result)).isEqualTo(1);
    assertThat(share(PLAYED.subList(38, PLAYED.size()), result)).isEqualTo(1);
  }

  @Test
  void aBeatDraggedByAQuarterTakesNoOtherBarAlong() {
    Alignment map = under(GridHints.NONE.withBeats(List.of(at(41.26))), false);
    assertThat(share(List.of(new GridBeat(at(41.26), 2, 1)), map)).isEqualTo(1);
    assertThat(share(PLAYED, map)).isGreaterThan(0.93);
  }

  @Test
  void aBeatDraggedOntoTheOffBeatTakesTheOthersAlong() {
    assertThat(share(offBeats(), under(GridHints.NONE.withBeats(List.of(at(30.5))), false)))
        .isGreaterThan(0.95);
  }

  @Test
  void theGivenMetreIsKept() {
    Alignment map = under(GridHints.NONE.withMetre(new Metre(3, 4)), false);
    assertThat(Words.metre(map)).startsWith("3/4");
    assertThat(map.score().bars()).filteredOn(bar -> bar.metre().beats() != 3).hasSizeLessThan(2);
  }

  @Test
  void theGivenMetreMendsAChartThatHasAnother() {
    AlignOptions options =
        AlignOptions.DEFAULT.withHints(GridHints.NONE.withMetre(Metre.COMMON_TIME));
    assertThat(share(PLAYED, TAKE.align(chart("3/4"), options, Progress.NONE))).isEqualTo(1);
  }

  @Test
  void aPinHoldsAPlaceOfTheHeardChart() {
    double late = at(16) + 0.05;
    Alignment map =
        TAKE.map(AlignOptions.DEFAULT.withPins(List.of(new TimePoint(16, late))), Progress.NONE);
    assertThat(map.passages().get(0).secondsAt(16)).isCloseTo(late, within(1e-3));
  }

  @Test
  void anyMarksGiveAMapThatHoldsThem() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      GridHints hints = GridHints.NONE;
      List<Double> lines = new ArrayList<>();
      for (double time = random.nextDouble(9);
          time < TAKE.take().seconds();
          time += 3 + random.nextDouble(15)) {
        if (random.nextBoolean()) {
          hints = hints.withDownbeat(time);
          lines.add(time);
        } else {
          hints = hints.withBeats(List.of(time));
        }
      }
      hints = random.nextInt(3) > 0 ? hints : hints.withBeatsPerMinute(30 + random.nextDouble(290));
      hints =
          random.nextInt(3) > 0
              ? hints
              : hints.withMetre(new Metre(2 + random.nextInt(11), 4 << random.nextInt(2)));
      List<GridBeat> beats = GridBeat.listOf(under(hints, false));
      for (double time : hints.beatSeconds()) {
        assertThat(beats).as("%s", hints).anyMatch(beat -> Math.abs(beat.seconds() - time) < 1e-3);
      }
      for (double time : lines) {
        GridBeat nearest =
            Collections.min(
                beats, Comparator.comparingDouble(beat -> Math.abs(beat.seconds() - time)));
        assertThat(nearest.beat()).as("%s", hints).isEqualTo(1);
        assertThat(nearest.seconds()).as("%s", hints).isCloseTo(time, within(0.6));
      }
      assertThat(beats).allMatch(beat -> beat.confidence() >= 0 && beat.confidence() <= 1);
    }
  }

  @Test
  void aMarkBeyondTheTakeIsRefused() {
    assertThatThrownBy(() -> under(GridHints.NONE.withDownbeat(500), false))
        .isInstanceOf(TactusException.class)
        .hasMessageContaining("the take ends at");
  }
}
