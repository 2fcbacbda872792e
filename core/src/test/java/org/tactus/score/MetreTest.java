package org.tactus.score;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class MetreTest {
  @Test
  void compoundMetresCountDottedBeats() {
    assertThat(new Metre(6, 8).beatQuarters()).isEqualTo(1.5);
    assertThat(new Metre(3, 8).beatQuarters()).isEqualTo(0.5);
    assertThat(new Metre(2, 2).beatQuarters()).isEqualTo(2);
  }

  @Property(seed = "1", tries = 100)
  void aBarHoldsWholeBeats(
      @ForAll @IntRange(min = 1, max = 24) int numerator, @ForAll @IntRange(max = 5) int power) {
    Metre metre = new Metre(numerator, 1 << power);
    assertThat(metre.barQuarters() % metre.beatQuarters()).isZero();
  }
}
