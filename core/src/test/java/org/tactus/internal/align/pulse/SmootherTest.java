package org.tactus.internal.align.pulse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SmootherTest {
  @Property(tries = 50, seed = "1")
  void anEvenPulseComesOutExactlyFromAnyFewOnsets(
      @ForAll @IntRange(min = 3, max = 200) int knots, @ForAll @IntRange(max = 9999) int seed) {
    Random random = new Random(seed);
    Smoother smoother = new Smoother(knots, 20);
    for (int knot = 0; knot + 1 < knots; knot += knot == 0 ? 1 : 1 + random.nextInt(12)) {
      double fraction = random.nextDouble() / 2;
      smoother.observe(knot, fraction, 7 + 48 * (knot + fraction), 0.1 + random.nextDouble());
    }
    double[] times = smoother.solve();
    for (int knot = 0; knot < knots; knot++) {
      assertThat(times[knot]).isCloseTo(7 + 48.0 * knot, within(1e-4));
    }
  }
}
