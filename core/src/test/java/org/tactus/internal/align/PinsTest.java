package org.tactus.internal.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.tactus.Aligner;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.TimePoint;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;

class PinsTest {
  private static final Pianist PIANIST = new Pianist(Pianist.compose(8, 20)).playAll();
  private static final Aligner ALIGNER = Aligner.listen(PIANIST.take(), Progress.NONE);
  private static final Alignment FREE = align();

  private static Alignment align(TimePoint... pins) {
    return ALIGNER.align(PIANIST.score, options(pins), Progress.NONE);
  }

  private static AlignOptions options(TimePoint... pins) {
    return AlignOptions.DEFAULT.withPins(List.of(pins));
  }

  private static double seconds(Alignment alignment, double quarters) {
    return alignment.passages().get(0).secondsAt(quarters);
  }

  @Property(tries = 40, seed = "3")
  void aDragHoldsItsPinAndLeavesDistantNotes(
      @ForAll @IntRange(max = 319) int sixteenth,
      @ForAll @IntRange(min = -400, max = 400) int millis) {
    double quarters = sixteenth / 4.0;
    TimePoint pin = new TimePoint(quarters, seconds(FREE, quarters) + millis / 1000.0);
    Alignment moved = ALIGNER.realign(FREE, options(pin), Progress.NONE);
    assertThat(seconds(moved, quarters)).isCloseTo(pin.seconds(), within(1e-9));
    assertThat(moved.notes()).hasSameSizeAs(FREE.notes());
    assertThat(moved.notes())
        .containsAll(
            FREE.notes().stream()
                .filter(note -> Math.abs(note.onsetSeconds() - pin.seconds()) > 8)
                .toList());
    assertThat(PIANIST.shareWithin(moved, 30)).isGreaterThan(0.92);
  }

  @Test
  void removingAPinBringsTheNotesBack() {
    TimePoint pin = new TimePoint(40, seconds(FREE, 40) + 0.3);
    Alignment pinned = ALIGNER.realign(FREE, options(pin), Progress.NONE);
    Alignment freed = ALIGNER.realign(pinned, options(), Progress.NONE);
    assertThat(seconds(freed, 40)).isCloseTo(seconds(FREE, 40), within(0.01));
  }

  @Test
  void aWholeAlignmentHoldsPinsExactly() {
    TimePoint first = new TimePoint(8, seconds(FREE, 8) - 0.123);
    TimePoint second = new TimePoint(41.25, seconds(FREE, 41.25) + 0.1);
    Alignment pinned = align(first, second);
    assertThat(pinned.passages().get(0).points()).contains(first, second);
  }

  @Test
  void pinsThatCrossAreRefusedWithTheReason() {
    TimePoint[] pins = {new TimePoint(20, 10), new TimePoint(18, 11)};
    assertThatThrownBy(() -> align(pins)).hasMessageContaining("contradict each other");
    assertThatThrownBy(() -> ALIGNER.realign(FREE, options(pins), Progress.NONE))
        .isInstanceOf(TactusException.class)
        .hasMessageContaining("contradict each other");
  }

  @Test
  void aPinOutsideTheTakeIsRefused() {
    assertThatThrownBy(() -> align(new TimePoint(4, 900))).hasMessageContaining("outside the take");
  }
}
