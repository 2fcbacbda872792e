package org.tactus.tempo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tactus.alignment.Performances.score;
import static org.tactus.alignment.Performances.whole;
import static org.tactus.score.Metre.COMMON_TIME;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Findings;
import org.tactus.alignment.PlayedNote;
import org.tactus.score.Metre;
import org.tactus.score.Score;

/** The map before the first chord, and after the last. */
class LeadInTest {
  private static final double TOLERANCE = MapOptions.DEFAULT.toleranceSeconds() + 0.0005;

  private static TempoMap countedIn(Alignment take, List<Double> clicks, MapOptions options) {
    Findings findings = new Findings(Map.of(), Map.of("count_in_s", clicks));
    return TempoMap.of(
        new Alignment(take.score(), take.take(), "", take.passages(), take.notes(), findings),
        options);
  }

  private static Alignment withNotesOnlyIn(Alignment take, double from, double to) {
    List<PlayedNote> notes = new ArrayList<>(take.notes());
    notes.removeIf(note -> take.score().notes().get(note.note()).startQuarters() < from);
    notes.removeIf(note -> take.score().notes().get(note.note()).startQuarters() >= to);
    return new Alignment(take.score(), take.take(), "", take.passages(), notes, take.findings());
  }

  @ParameterizedTest
  @ValueSource(doubles = {2.4, 2.51, 2.55, 2.9, 3.7, 4.8, 6.1, 61})
  void theLastBarBeforeTheMusicIsAtItsTempo(double start) {
    TempoMap map =
        TempoMap.of(whole(score(COMMON_TIME, 8, 0.5), q -> start + 0.6 * q), MapOptions.DEFAULT);
    double downbeat = map.startOnMap(0, 0);
    assertThat(map.bars()).contains(new MapBar(downbeat - 4, COMMON_TIME));
    assertThat(map.events()).hasSizeLessThanOrEqualTo(2);
    for (int beat = -4; beat <= 0; beat++) {
      assertThat(map.secondsAt(downbeat + beat)).isCloseTo(start + 0.6 * beat, within(0.001));
    }
  }

  @Test
  void withLessThanABarOfTimeTheFirstBeatTakesTheRemainder() {
    TempoMap map =
        TempoMap.of(whole(score(COMMON_TIME, 8, 1), q -> 1.9 + 0.6 * q), MapOptions.DEFAULT);
    assertThat(map.metreChanges())
        .containsExactly(new MapBar(0, new Metre(3, 4)), new MapBar(3, COMMON_TIME));
    assertThat(map.secondsAt(1)).isCloseTo(0.7, within(0.001));
    assertThat(map.secondsAt(2)).isCloseTo(1.3, within(0.001));
  }

  @Property(tries = 300, seed = "4")
  void theBeatsFallOnACountInThatIsOffTheMusicsTempo(@ForAll long seed) {
    Random dice = new Random(seed);
    List<Metre> metres =
        List.of(COMMON_TIME, new Metre(3, 4), new Metre(6, 8), new Metre(7, 8, List.of(2, 2, 3)));
    Metre metre = metres.get(dice.nextInt(metres.size()));
    double bar = metre.barQuarters();
    int entryBeat = dice.nextBoolean() ? 0 : metre.beats() - 1;
    double entry = metre.quartersAt(entryBeat);
    Score score = score(metre, 0.5, new double[] {bar - entry, bar, bar, bar, bar, bar, bar, bar});
    int count = 2 + dice.nextInt(7);
    double pace = 0.35 + 0.4 * dice.nextDouble();
    double countedPace = pace * (0.92 + 0.16 * dice.nextDouble());
    double firstClick = 5 * dice.nextDouble() * dice.nextDouble();
    double firstQuarters = metre.quartersAt(entryBeat - count);
    double start = firstClick + (entry - firstQuarters) * countedPace;
    List<Double> clicks = new ArrayList<>();
    for (int beat = entryBeat - count; beat < entryBeat; beat++) {
      clicks.add(firstClick + (metre.quartersAt(beat) - firstQuarters) * countedPace);
    }
    double offset = dice.nextBoolean() ? 0 : 9 * dice.nextDouble();
    TempoMap map =
        countedIn(
            whole(score, q -> start + pace * q),
            clicks,
            MapOptions.DEFAULT.withOffsetSeconds(offset));

    double downbeat = map.startOnMap(0, 0) - entry;
    for (int i = 0; i < count; i++) {
      double seconds = map.secondsAt(downbeat + metre.quartersAt(entryBeat - count + i));
      // No metre is short enough for the time before a click in the timeline's first 0.1 s.
      double slack = clicks.get(i) + offset < 0.1 ? 0.1 : TOLERANCE;
      assertThat(seconds).isCloseTo(clicks.get(i) + offset, within(slack));
    }
    assertThat(map.bars()).contains(new MapBar(downbeat + bar, metre));
    assertThat(map.events()).hasSizeLessThanOrEqualTo(3);
    assertThat(map.worstErrorSeconds()).isLessThan(TOLERANCE);
  }

  @Test
  void aPickupMayEnterDuringTheCount() {
    Score score = score(COMMON_TIME, 0.5, new double[] {1.5, 4, 4, 4});
    List<Double> clicks = List.of(1.3, 1.9, 2.5, 3.1);
    TempoMap map = countedIn(whole(score, q -> 2.8 + 0.6 * q), clicks, MapOptions.DEFAULT);
    double downbeat = map.startOnMap(0, 1.5);
    for (int i = 0; i < clicks.size(); i++) {
      assertThat(map.secondsAt(downbeat - 4 + i)).isCloseTo(clicks.get(i), within(0.001));
    }
  }

  @Test
  void barsWithoutNotesAtBothEndsKeepTheirMarkersAndTheirTempo() {
    Alignment take =
        whole(
            score(COMMON_TIME, 12, 1),
            q -> 1 + 0.5 * q + 0.1 * Math.min(q, 16) + 0.2 * Math.max(0, q - 40));
    TempoMap map = TempoMap.of(withNotesOnlyIn(take, 16, 36), MapOptions.DEFAULT);
    assertThat(map.markers()).hasSize(12);
    for (BarMarker marker : map.markers()) {
      double seconds = take.passages().get(0).secondsAt(4.0 * (marker.bar() - 1));
      assertThat(map.secondsAt(marker.quarters())).isCloseTo(seconds, within(TOLERANCE));
    }
  }

  @Test
  void barsBeforeTheTimelineBeginsAreLeftOff() {
    Alignment take = withNotesOnlyIn(whole(score(COMMON_TIME, 6, 1), q -> 0.5 * q - 2), 12, 24);
    TempoMap map = TempoMap.of(take, MapOptions.DEFAULT);
    assertThat(map.markers().get(0)).isEqualTo(new BarMarker(0, 2, "Bar 2"));
    assertThat(map.holds(0, 3)).isFalse();
    assertThat(map.events()).containsExactly(new TempoEvent(0, 0, 500_000));
  }
}
