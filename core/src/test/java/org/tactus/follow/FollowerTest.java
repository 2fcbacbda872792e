package org.tactus.follow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tactus.Follower;
import org.tactus.alignment.TimePoint;
import org.tactus.follow.FollowOptions.Decoding;
import org.tactus.follow.FollowOptions.Model;
import org.tactus.score.Jump;
import org.tactus.score.Score;

class FollowerTest {
  private static final int RATE = 11_025;
  private static final Score SCORE = Player.score(Player.BARS);
  private static final FollowOptions SOLO = FollowOptions.DEFAULT.withMutedParts(Set.of(1));

  private record Row(
      double seconds, boolean started, double quarters, double bpm, double confidence) {
    static Row of(Position at) {
      return new Row(
          at.seconds(), at.started(), at.quarters(), at.quartersPerMinute(), at.confidence());
    }
  }

  private final Player player = new Player(SCORE, RATE);

  private static List<Row> follow(Score score, int rate, float[] samples, FollowOptions options) {
    List<Row> rows = new ArrayList<>();
    new Follower(score, rate, options).hear(samples, 0, samples.length, at -> rows.add(Row.of(at)));
    return rows;
  }

  private List<Row> follow(FollowOptions options) {
    return follow(SCORE, RATE, player.samples(), options);
  }

  private static Row at(List<Row> rows, double seconds) {
    return rows.get((int) (seconds * Follower.HOPS_PER_SECOND));
  }

  /** Each note from a time on is not yet reported 80 ms before it, and is reported 80 ms after. */
  private static void assertFollows(List<Row> rows, Player player, double fromSeconds) {
    for (TimePoint onset : player.onsets) {
      if (onset.seconds() >= fromSeconds) {
        Row before = at(rows, onset.seconds() - 0.08);
        Row after = at(rows, onset.seconds() + 0.08);
        assertThat(after.started && after.quarters >= onset.quarters())
            .as("%s by %s", onset, after)
            .isTrue();
        assertThat(after.quarters).isLessThan(onset.quarters() + 0.5);
        assertThat(before.started && (int) (2 * before.quarters) == 2 * onset.quarters())
            .as("%s early: %s", onset, before)
            .isFalse();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"ADAPTIVE,FORWARD", "HMM,FORWARD", "HMM,VITERBI", "HSMM,FORWARD", "HSMM,MONOTONIC"})
  void everyModelFollowsAtTheWrittenTempo(Model model, Decoding decoding) {
    player.pause(1).bars(1, 4);
    assertFollows(follow(SOLO.withModel(model, decoding)), player, 1.1);
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 220})
  void theTempoNeedsNoHint(int bpm) {
    player.secondsPerQuarter = 60.0 / bpm;
    player.pause(0.5).bars(1, 3);
    List<Row> rows = follow(SOLO);
    assertFollows(rows, player, 0);
    assertThat(rows.get(rows.size() - 1).bpm).isCloseTo(bpm, within(0.05 * bpm));
  }

  @ParameterizedTest
  @ValueSource(ints = {8000, 22_050, 48_000, 192_000})
  void anyUsualRateWillDo(int rate) {
    Player other = new Player(SCORE, rate).pause(0.3).bars(1, 1);
    assertFollows(follow(SCORE, rate, other.samples(), SOLO), other, 0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.4, -1, 2, -12, -3, 5, -7, 9, -17})
  void theTuningAndKeyAreFound(double semitones) {
    player.shiftSemitones = semitones;
    player.pause(0.5).bars(1, 4);
    assertFollows(follow(SOLO), player, 3.5);
  }

  @Test
  void aSingerWhoSinksAndMissesNotesIsFollowed() {
    player.pause(0.5);
    for (int bar = 1; bar <= 8; bar++) {
      player.shiftSemitones = -0.3 * (bar - 1) + (bar == 4 ? 1 : 0);
      player.bars(bar, bar);
    }
    assertFollows(follow(SOLO), player, 0);
  }

  @Test
  void aFewNotesOfAnotherPassageDoNotLoseThePlayer() {
    player.pause(0.5).bars(1, 2).bars(12, 12);
    double back = player.seconds();
    player.bars(4, 6);
    assertFollows(follow(SOLO), player, back + 1.5);
  }

  @Test
  void itWaitsThroughSilenceAndNoise() {
    player.noise(2, 0).noise(3, 0.01).noise(0.3, 0.3).pause(1).noise(1, 0.1).pause(0.5).bars(1, 2);
    List<Row> rows = follow(SOLO);
    assertThat(rows.subList(0, 775)).noneMatch(Row::started);
    assertFollows(rows, player, 0);
  }

  @ParameterizedTest
  @CsvSource({"0,2,0.1", "0,2,0.5", "0.1,2,0.5", "0.3,8,0.5"})
  void hissAfterDigitalSilenceIsNoCountIn(
      double roomSeconds, double offSeconds, double hissSeconds) {
    double start =
        player.pause(roomSeconds).noise(offSeconds, 0).noise(hissSeconds, 0.03).seconds();
    player.bars(1, 2);
    List<Row> rows = follow(SOLO);
    assertThat(rows).filteredOn(Row::started).allMatch(row -> row.bpm < 150);
    assertFollows(rows, player, start + 0.4);
  }

  @Test
  void itHoldsAtAStopAndGoesOn() {
    player.pause(0.5).bars(1, 2).pause(20).bars(3, 4);
    List<Row> rows = follow(SOLO);
    assertThat(rows.subList(450, 2445)).allMatch(row -> row.quarters >= 7 && row.quarters < 8);
    assertFollows(rows, player, 0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aRepeatIsTakenOrNot(boolean taken) {
    player.pause(0.5).bars(1, 2).bars(taken ? 2 : 3, 4);
    Score repeating = Player.score(Player.BARS, new Jump(2, 2));
    assertFollows(follow(repeating, RATE, player.samples(), SOLO), player, 0);
  }

  @ParameterizedTest
  @CsvSource({"1,0", "2,1.5", "11,0", "12,1.5"})
  void aRestartOrJumpIsFoundWithinThreeSeconds(int bar, double pauseSeconds) {
    double resumed = player.pause(0.5).bars(1, 5).pause(pauseSeconds).seconds();
    player.bars(bar, bar + 2);
    assertFollows(follow(SOLO), player, resumed + 3);
  }

  @Test
  void itStartsFromAGivenBar() {
    player.pause(0.5).bars(9, 10);
    assertFollows(follow(SOLO.withStartBar(9)), player, 0);
    assertThatThrownBy(() -> follow(SOLO.withStartBar(17))).hasMessageContaining("1 to 16");
    assertThatThrownBy(() -> follow(SOLO.withMutedParts(Set.of(0, 1))))
        .hasMessageContaining("no pitched note");
  }

  @Test
  void confidenceFallsWhenTheSoundIsNotTheScore() {
    player.pause(0.5).bars(1, 2).noise(2, 0.2);
    List<Row> rows = follow(SOLO);
    assertThat(at(rows, 4.4).confidence).isGreaterThan(0.8);
    assertThat(at(rows, 6.4).confidence).isLessThan(0.4);
  }

  @ParameterizedTest
  @EnumSource(Model.class)
  void neitherLaterAudioNorTheBlockSizeChangesARow(Model model) {
    player.shiftSemitones = 0.3;
    float[] samples = player.pause(0.5).bars(1, 3).samples();
    FollowOptions options = SOLO.withModel(model, Decoding.FORWARD);
    float[] changed = samples.clone();
    Random random = new Random(1);
    for (int i = 4 * RATE; i < changed.length; i++) {
      changed[i] = i % 1000 == 0 ? Float.NaN : (float) (100 * random.nextGaussian());
    }
    List<Row> rows = new ArrayList<>();
    Follower follower = new Follower(SCORE, RATE, options);
    for (int done = 0, count; done < changed.length; done += count) {
      count = Math.min(random.nextInt(300), changed.length - done);
      follower.hear(changed, done, count, at -> rows.add(Row.of(at)));
    }
    assertThat(rows.subList(0, 400)).isEqualTo(follow(options).subList(0, 400));
    assertThat(rows).allMatch(row -> Double.isFinite(row.quarters + row.bpm + row.confidence));
  }

  /**
   * The JVM may allocate once as it links a rare branch, so the cleanest of a few passes counts.
   */
  @ParameterizedTest
  @EnumSource(Model.class)
  void aWarmFollowerAllocatesNothing(Model model) {
    float[] samples = player.pause(0.5).bars(1, 2).bars(9, 10).samples();
    double[] sum = new double[1];
    Consumer<Position> report = at -> sum[0] += at.quarters() + at.quartersPerMinute() + at.beat();
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long[] bytes = new long[3];
    for (int pass = 0; pass < bytes.length; pass++) {
      Follower follower = new Follower(SCORE, RATE, SOLO.withModel(model, Decoding.FORWARD));
      long before = threads.getCurrentThreadAllocatedBytes();
      follower.hear(samples, 0, samples.length, report);
      bytes[pass] = threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(Arrays.stream(bytes).min()).hasValue(0);
  }
}
