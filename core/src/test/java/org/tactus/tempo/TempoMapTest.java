package org.tactus.tempo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tactus.alignment.Performances.score;
import static org.tactus.alignment.Performances.whole;
import static org.tactus.score.Metre.COMMON_TIME;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Performances;
import org.tactus.alignment.PlayedBeat;
import org.tactus.alignment.PlayedNote;
import org.tactus.score.Metre;
import org.tactus.score.Note;
import org.tactus.score.Score;
import org.tactus.tempo.MapOptions.Resolution;

class TempoMapTest {
  private static final double TOLERANCE = MapOptions.DEFAULT.toleranceSeconds() + 0.0005;

  private static TempoMap map(Alignment alignment) {
    return TempoMap.of(alignment, MapOptions.DEFAULT);
  }

  private static double position(TempoMap map, PlayedNote note) {
    double written = map.alignment().score().notes().get(note.note()).startQuarters();
    return map.startOnMap(note.passage(), written);
  }

  private static double worstError(TempoMap map) {
    double offset = map.options().offsetSeconds();
    return map.alignment().notes().stream()
        .mapToDouble(
            note -> Math.abs(map.secondsAt(position(map, note)) - note.onsetSeconds() - offset))
        .max()
        .orElseThrow();
  }

  /** The tempi are the host's, the bars tile the map, and written downbeats are on bar lines. */
  private static void assertWellFormed(TempoMap map) {
    HostProfile host = map.options().host();
    assertThat(map.events().get(0).quarters()).isZero();
    assertThat(map.events())
        .allMatch(event -> event.bpm() >= host.minBpm() && event.bpm() <= host.maxBpm());
    List<Double> barLines = new ArrayList<>();
    double at = 0;
    for (MapBar bar : map.bars()) {
      assertThat(bar.quarters()).isEqualTo(at);
      barLines.add(at);
      at += bar.metre().barQuarters();
    }
    for (PlayedBeat beat : PlayedBeat.listOf(map.alignment())) {
      if (beat.beat() == 1) {
        double position = map.startOnMap(beat.passage(), beat.quarters());
        assertThat(barLines).as("%s", beat).anyMatch(line -> Math.abs(line - position) < 1e-6);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void aSteadyTakeWithJitterGivesAHandfulOfEvents(int seed) {
    Random dice = new Random(seed);
    TempoMap map =
        map(whole(score(COMMON_TIME, 64, 0.5), q -> 1.3 + q * 0.6 + 0.01 * dice.nextGaussian()));
    assertThat(map.events()).hasSizeLessThanOrEqualTo(8);
    assertThat(worstError(map))
        .isLessThan(TOLERANCE)
        .isCloseTo(map.worstErrorSeconds(), within(1e-9));
  }

  @Test
  void oneChangeOfTempoIsOneEvent() {
    TempoMap map = map(whole(score(COMMON_TIME, 16, 0.5), q -> q < 32 ? q / 2 : 16 + (q - 32)));
    assertThat(map.events())
        .containsExactly(new TempoEvent(0, 0, 500_000), new TempoEvent(32, 16, 1_000_000));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.02, 0.08, 0.13, 0.3, 0.5, 1.7, 14.8, 600})
  void anyLeadInGivesTempiThatHostsAccept(double start) {
    TempoMap map = map(whole(score(COMMON_TIME, 4, 1), q -> start + q / 2));
    assertWellFormed(map);
    assertThat(worstError(map)).isLessThan(TOLERANCE);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.02, 0.4, 1, 5})
  void aPickupLeadsToABarLine(double start) {
    Score score = score(new Metre(3, 4), 0.5, new double[] {0.5, 3, 3, 2.5});
    TempoMap map = map(whole(score, q -> start + q / 2));
    assertWellFormed(map);
    assertThat(worstError(map)).isLessThan(TOLERANCE);
  }

  @ParameterizedTest
  @ValueSource(doubles = {8, 9, 9.25})
  void aLongPauseBecomesEmptyBarsInTheSameMetre(double after) {
    TempoMap map = map(whole(score(COMMON_TIME, 6, 0.25), q -> q / 2 + (q >= after ? 20 : 0)));
    assertWellFormed(map);
    assertThat(map.metreChanges()).hasSize(1);
    assertThat(map.events()).hasSize(1);
    assertThat(worstError(map)).isLessThan(0.001);
  }

  @Test
  void aRepeatOverASplitBarKeepsTheMetre() {
    Score score = score(COMMON_TIME, 1, new double[] {1, 4, 3, 1, 4, 3});
    TempoMap map =
        map(
            new Performances(score)
                .play(0, 8, q -> 1.5 + q / 2)
                .play(0, 16, q -> 5.5 + q / 2)
                .done());
    assertThat(map.metreChanges()).containsExactly(new MapBar(0, COMMON_TIME));
    assertThat(map.events()).containsExactly(new TempoEvent(0, 0, 500_000));
    assertThat(map.markers())
        .contains(new BarMarker(4, 2, "Bar 2"), new BarMarker(12, 2, "Bar 2 (2)"));
  }

  @Test
  void aBarThatNoMetreFitsLeavesLaterDownbeatsOnBarLines() {
    TempoMap map =
        map(whole(score(COMMON_TIME, 1.0 / 3, new double[] {4, 13.0 / 3, 4, 4}), q -> q));
    assertWellFormed(map);
    assertThat(worstError(map)).isLessThan(TOLERANCE);
  }

  @Test
  void roundingDoesNotDriftInAnHour() {
    TempoMap map = map(whole(score(COMMON_TIME, 1800, 1), q -> q * 0.5100004));
    assertThat(worstError(map)).isLessThan(0.001);
    assertThat(map.events()).hasSizeLessThan(16);
  }

  @Test
  void musicFasterThanTheHostAllowsIsFollowedWithAWarning() {
    TempoMap map = map(whole(score(new Metre(3, 4), 100, 1), q -> q * 60 / 350));
    assertThat(worstError(map)).isLessThan(TOLERANCE);
    assertThat(map.warnings()).singleElement().asString().contains("350 BPM");
  }

  @Test
  void aStrayNoteDoesNotPullItsChord() {
    Score line = score(COMMON_TIME, 4, 1);
    List<Note> tripled = line.notes().stream().flatMap(n -> List.of(n, n, n).stream()).toList();
    Score score =
        new Score(
            "", line.parts(), line.bars(), tripled, List.of(), List.of(), List.of(), List.of());
    Alignment even = whole(score, q -> q / 2);
    List<PlayedNote> notes = new ArrayList<>(even.notes());
    notes.set(15, new PlayedNote(15, 0, 2.3, 3, 80, 0.9));
    Alignment stray =
        new Alignment(score, even.take(), "", even.passages(), notes, even.findings());
    assertThat(map(stray).events()).containsExactly(new TempoEvent(0, 0, 500_000));
  }

  @Property(tries = 200, seed = "133")
  void aTakePlayedToAClickGetsTheClicksTempo(@ForAll long seed) {
    Random dice = new Random(seed);
    double bpm = 60 + dice.nextInt(240) / 2.0;
    double late = 0.04 * dice.nextDouble();
    double start = dice.nextBoolean() ? 0.2 + 6 * dice.nextDouble() : 8 * 60 / bpm + late;
    TempoMap map =
        map(
            whole(
                score(COMMON_TIME, 16, 0.5),
                q -> start + q * 60 / bpm + 0.03 * (dice.nextDouble() - 0.5)));
    assertThat(map.events()).hasSizeLessThanOrEqualTo(2);
    assertThat(map.events().get(map.events().size() - 1).bpm()).isCloseTo(bpm, within(0.0005));
    assertThat(worstError(map)).isLessThan(TOLERANCE);
  }

  @Test
  void aTempoBetweenRoundOnesIsKeptWhereRoundingWouldDrift() {
    TempoMap map = map(whole(score(COMMON_TIME, 32, 1), q -> q * 60 / 132.8));
    assertThat(map.events())
        .singleElement()
        .matches(event -> Math.abs(event.bpm() - 132.8) < 0.001);
  }

  @Test
  void theRulerKeepsToTheMetresThatAHostTakes() {
    for (String name : HostProfile.names()) {
      HostProfile.Metres limits = HostProfile.named(name).metres();
      for (Metre metre :
          List.of(new Metre(9, 32), new Metre(3, 1), new Metre(35, 8), new Metre(18, 16))) {
        Alignment take = whole(score(metre, 6, 0.375), q -> 1.37 + q);
        TempoMap map = TempoMap.of(take, MapOptions.DEFAULT.withHost(HostProfile.named(name)));
        assertWellFormed(map);
        assertThat(map.bars())
            .extracting(MapBar::metre)
            .allMatch(
                bar ->
                    bar.numerator() <= limits.maxNumerator()
                        && bar.denominator() >= limits.minDenominator()
                        && bar.denominator() <= limits.maxDenominator());
        if (map.options().host().tempoGridQuarters() < 1) {
          assertThat(worstError(map)).as("%s in %s", metre, name).isLessThan(TOLERANCE);
        }
      }
    }
  }

  @Property(tries = 300, seed = "7")
  void anyRouteGivesAWellFormedMap(@ForAll long seed) {
    Random dice = new Random(seed);
    List<Metre> metres =
        List.of(COMMON_TIME, new Metre(3, 4), new Metre(6, 8), new Metre(2, 2), new Metre(7, 8));
    Score score = score(metres.get(dice.nextInt(metres.size())), 12, 0.5);
    Performances take = new Performances(score);
    int steps = score.notes().size();
    for (int passage = dice.nextInt(4); passage >= 0; passage--) {
      int from = dice.nextInt(steps - 1);
      int to = from + 1 + dice.nextInt(steps - from);
      double start = take.endSeconds() + 0.25 + dice.nextInt(3) * 5 * dice.nextDouble();
      double pace = 0.4 + dice.nextDouble();
      double pauseAt = dice.nextInt(40) / 2.0 + 0.25;
      double pause = 12 * dice.nextDouble() * dice.nextDouble();
      take.play(
          from / 2.0,
          to / 2.0,
          q -> start + pace * (q + 0.3 * Math.sin(q)) + (q > pauseAt ? pause : 0));
    }
    String host = HostProfile.names().get(dice.nextInt(HostProfile.names().size()));
    MapOptions options =
        MapOptions.DEFAULT
            .withHost(HostProfile.named(host))
            .withResolution(List.of(Resolution.values()).get(dice.nextInt(3)))
            .withOffsetSeconds(dice.nextBoolean() ? 0 : 30 * dice.nextDouble());
    TempoMap map = TempoMap.of(take.done(), options);

    assertWellFormed(map);
    assertThat(map.alignment().notes())
        .allMatch(note -> Ruler.isMultiple(position(map, note), 0.5));
    double grid = options.host().tempoGridQuarters();
    if (grid > 0) {
      assertThat(map.events()).allMatch(event -> event.quarters() % grid == 0);
    }
    if (grid < 1 && options.resolution() == Resolution.NOTE) {
      assertThat(worstError(map)).isLessThan(TOLERANCE);
      assertThat(map.warnings()).isEmpty();
    }
    if (options.resolution() == Resolution.BAR) {
      assertThat(map.bars().stream().map(MapBar::quarters))
          .containsAll(map.events().stream().map(TempoEvent::quarters).toList());
    }
  }
}
