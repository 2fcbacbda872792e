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
import org.tactus.alignment.PlayedBar;
import org.tactus.alignment.TimePoint;
import org.tactus.common.Progress;

class SteadyPinsTest {
  private static final Combo COMBO = new Combo(Combo.compose(1, 16)).playAll();
  private static final Aligner ALIGNER = Aligner.listen(COMBO.take(), Progress.NONE);
  private static final Alignment PLAIN = ALIGNER.align(COMBO.score, options(), Progress.NONE);

  private static AlignOptions options(TimePoint... pins) {
    return AlignOptions.DEFAULT.withPins(List.of(pins));
  }

  private static double seconds(Alignment alignment, double quarters) {
    return alignment.passages().get(0).secondsAt(quarters);
  }

  @Property(tries = 30, seed = "3")
  void aDragHoldsItsPinAndLeavesDistantNotes(
      @ForAll @IntRange(max = 255) int sixteenth,
      @ForAll @IntRange(min = -150, max = 150) int millis) {
    double quarters = sixteenth / 4.0;
    TimePoint pin = new TimePoint(quarters, seconds(PLAIN, quarters) + millis / 1000.0);
    Alignment moved = ALIGNER.realign(PLAIN, options(pin), Progress.NONE);
    assertThat(seconds(moved, quarters)).isCloseTo(pin.seconds(), within(1e-9));
    assertThat(moved.notes())
        .hasSameSizeAs(PLAIN.notes())
        .containsAll(
            PLAIN.notes().stream()
                .filter(note -> Math.abs(note.onsetSeconds() - pin.seconds()) > 8)
                .toList());
    assertThat(COMBO.beatsWithin(moved, 50)).isGreaterThan(0.85);
    Alignment freed = ALIGNER.realign(moved, options(), Progress.NONE);
    assertThat(COMBO.beatsWithin(freed, 30)).isEqualTo(1);
  }

  @Property(tries = 10, seed = "4")
  void aWholeAlignmentHoldsAnyPin(
      @ForAll @IntRange(min = 8, max = 240) int sixteenth,
      @ForAll @IntRange(min = -700, max = 700) int millis) {
    double quarters = sixteenth / 4.0;
    TimePoint pin = new TimePoint(quarters, seconds(PLAIN, quarters) + millis / 1000.0);
    Alignment pinned = ALIGNER.align(COMBO.score, options(pin), Progress.NONE);
    assertThat(pinned.passages()).anyMatch(passage -> passage.points().contains(pin));
    assertThat(PlayedBar.sequenceInWords(pinned)).isEqualTo("1-16");
  }

  @Test
  void pinsThatCrossAreRefusedWithTheReason() {
    AlignOptions crossed = options(new TimePoint(20, 10), new TimePoint(18, 11));
    assertThatThrownBy(() -> ALIGNER.align(COMBO.score, crossed, Progress.NONE))
        .hasMessageContaining("contradict each other");
  }
}
