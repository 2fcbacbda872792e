package org.tactus.score;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.DoubleStream;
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

  @Test
  void groupsAreBeats() {
    Metre metre = new Metre(7, 8, List.of(2, 2, 3));
    assertThat(metre.beats()).isEqualTo(3);
    assertThat(DoubleStream.of(0, 1, 2, 2.5, 3, 4).map(metre::quartersAt))
        .containsExactly(0.0, 1.0, 2.0, 2.75, 3.5, 4.5);
    assertThat(DoubleStream.of(0, 1, 2, 2.75, 3.5, 4.5).map(metre::beatsAt))
        .containsExactly(0.0, 1.0, 2.0, 2.5, 3.0, 4.0);
    assertThat(new Metre(6, 8, List.of(3, 3))).isEqualTo(new Metre(6, 8));
  }

  @Property(seed = "1", tries = 100)
  void aBarHoldsWholeBeats(
      @ForAll @IntRange(min = 1, max = 24) int numerator, @ForAll @IntRange(max = 5) int power) {
    Metre metre = new Metre(numerator, 1 << power);
    assertThat(metre.barQuarters() % metre.beatQuarters()).isZero();
  }
}
