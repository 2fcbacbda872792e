package org.tactus.plugin.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.tactus.alignment.GridHints;
import org.tactus.score.Metre;

class CorrectionsTest {
  private static Corrections random(Random random) {
    GridHints hints =
        GridHints.NONE
            .withBeatsPerMinute(random.nextBoolean() ? null : 30.0 + random.nextInt(290))
            .withMetre(random.nextBoolean() ? null : new Metre(2 + random.nextInt(11), 8));
    for (int marks = random.nextInt(12); marks > 0; marks--) {
      double seconds = random.nextInt(20 * 64) / 64.0;
      hints =
          random.nextBoolean() ? hints.withDownbeat(seconds) : hints.withBeats(List.of(seconds));
    }
    return new Corrections(hints, List.of(1.0, 2.5));
  }

  @Test
  void anyCorrectionsAreSavedMovedAndRemovedOneByOne() {
    Random random = new Random(1);
    for (int round = 0; round < 200; round++) {
      Corrections said = random(random);
      byte[] saved = ProjectFile.encode(Project.EMPTY.withCorrections(said));
      assertThat(ProjectFile.decode(saved).corrections()).isEqualTo(said);
      assertThat(said.movedBy(40.25).movedBy(-40.25)).isEqualTo(said);
      GridHints left = said.hints();
      for (Corrections.Item item : said.items()) {
        left = item.removal().apply(left);
      }
      assertThat(left).isEqualTo(GridHints.NONE);
    }
  }

  @Test
  void aRowOfTapsIsListedAsOne() {
    GridHints hints =
        GridHints.NONE
            .withBeats(List.of(10.0, 10.5, 11.0, 11.5, 20.0))
            .withDownbeat(4)
            .withMetre(new Metre(6, 8))
            .withBeatsPerMinute(60.2);
    assertThat(new Corrections(hints, List.of()).items())
        .extracting(Corrections.Item::text)
        .containsExactly(
            "The tempo is about 60",
            "The metre is 6/8",
            "A bar starts at 0:04.0",
            "4 beats from 0:10.0",
            "A beat falls at 0:20.0");
  }

  @Test
  void tapsEndWhenTheHandOrTheSoundStopsAndAHeldKeyCountsOnce() {
    List<List<Double>> rows = new ArrayList<>();
    Tapping tapping = new Tapping(rows::add);
    List.of(5.0, 5.04, 5.5, 6.0, 6.5).forEach(tapping::tap);
    tapping.heard(OptionalDouble.of(7.2));
    assertThat(rows).isEmpty();
    tapping.heard(OptionalDouble.of(7.9));
    List.of(9.0, 9.5, 2.0).forEach(tapping::tap);
    tapping.heard(OptionalDouble.empty());
    assertThat(rows).containsExactly(List.of(5.0, 5.5, 6.0, 6.5), List.of(9.0, 9.5), List.of(2.0));
  }
}
