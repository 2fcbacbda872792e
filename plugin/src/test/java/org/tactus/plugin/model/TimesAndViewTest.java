package org.tactus.plugin.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TimesAndViewTest {
  @Test
  void timesAreReadAsPeopleTypeThem() {
    assertThat(Stream.of("2.5", " 2,5 s", "1:07.25", "1:02:03").map(Times::seconds))
        .containsExactly(2.5, 2.5, 67.25, 3723.0);
    assertThatThrownBy(() -> Times.seconds("-3")).hasMessageContaining("is not a time");
  }

  @Property(tries = 200, seed = "1")
  void aShownTimeReadsBack(@ForAll @IntRange(max = 86_400_000) int milliseconds) {
    assertThat(Times.seconds(Times.clock(milliseconds / 1000.0, 3)))
        .isCloseTo(milliseconds / 1000.0, within(1e-9));
  }

  @Property(tries = 200, seed = "1")
  void zoomingInKeepsTheTimeUnderTheMouse(
      @ForAll @IntRange(max = 1000) int x, @ForAll @IntRange(min = 1, max = 100_000) int factor) {
    Viewport view = new Viewport();
    view.setPixels(1000);
    view.setLimits(10, 3610);
    double seconds = view.secondsAt(x);
    view.zoom(factor, seconds);
    assertThat(view.xOf(seconds)).isCloseTo(x, within(1e-3));
    view.scroll(1e9);
    assertThat(view.endSeconds()).isCloseTo(3610, within(1e-6));
  }
}
