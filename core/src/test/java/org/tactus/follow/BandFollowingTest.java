package org.tactus.follow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tactus.Follower;
import org.tactus.audio.SampleReader;
import org.tactus.audio.Take;
import org.tactus.internal.align.Combo;
import org.tactus.internal.support.HoldBack;
import org.tactus.score.Score;

class BandFollowingTest {
  private static final Score SONG = Combo.compose(3, 12);

  private record Row(boolean started, double quarters, double bpm, double confidence) {}

  private final Combo combo = new Combo(SONG);

  private List<Row> follow(Score score) {
    Take take = combo.take();
    float[] samples = new float[(int) (take.seconds() * take.sampleRate())];
    try (SampleReader reader = take.open(0)) {
      reader.read(samples, 0, samples.length);
    }
    return follow(score, take.sampleRate(), samples);
  }

  private static List<Row> follow(Score score, int sampleRate, float[] samples) {
    List<Row> rows = new ArrayList<>();
    new Follower(score, sampleRate, FollowOptions.DEFAULT)
        .hear(
            samples,
            0,
            samples.length,
            at ->
                rows.add(
                    new Row(at.started(), at.quarters(), at.quartersPerMinute(), at.confidence())));
    return rows;
  }

  private static Row at(List<Row> rows, double seconds) {
    return rows.get((int) (seconds * Follower.HOPS_PER_SECOND));
  }

  /** Every beat from one on is passed within 100 ms of its time. */
  private void assertKeepsTime(List<Row> rows, int firstBeat) {
    assertThat(combo.beats.subList(firstBeat, combo.beats.size()))
        .allSatisfy(
            beat -> {
              Row before = at(rows, beat.seconds() - 0.1);
              assertThat(before.started ? before.quarters : -1).isLessThan(beat.quarters());
              assertThat(at(rows, beat.seconds() + 0.1).quarters)
                  .isBetween(beat.quarters(), beat.quarters() + 0.5);
            });
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.66})
  void aBandIsFollowedStraightOrSwung(double offBeat) {
    combo.offBeat = offBeat;
    combo.playAll();
    assertKeepsTime(follow(SONG), 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {Combo.DRUMS, Combo.BASS, Combo.GUITAR, Combo.LEAD})
  void onePartIsFollowedInItsOwnScoreAndInTheWhole(int part) {
    combo.parts = Set.of(part);
    combo.playAll();
    assertKeepsTime(follow(Combo.only(SONG, note -> note.part() == part)), 4);
    assertKeepsTime(follow(SONG), 8);
  }

  @ParameterizedTest
  @ValueSource(ints = {84, 160})
  void aCountInIsNoMusicAndSetsTheTempo(int bpm) {
    combo.quartersPerMinute = bpm;
    combo.driftShare = 0;
    double downbeat = combo.pause(1.5).countIn().now;
    combo.play(1, 2);
    List<Row> rows = follow(SONG);
    assertThat(rows.subList(0, (int) (100 * downbeat) - 5)).noneMatch(Row::started);
    assertThat(at(rows, downbeat + 0.1).bpm).isCloseTo(bpm, within(0.04 * bpm));
    assertKeepsTime(rows, 0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.8, 0.97, 0.995})
  void neitherHissNorRumbleStartsABand(double pole) {
    Random random = new Random(1);
    float[] noise = new float[20 * 16_000];
    for (int i = 1; i < noise.length; i++) {
      noise[i] = (float) (pole * noise[i - 1] + 1e-4 * random.nextGaussian());
    }
    Score chordsAndDrums = Combo.only(SONG, note -> note.part() != Combo.LEAD);
    assertThat(follow(chordsAndDrums, 16_000, noise)).noneMatch(Row::started);
  }

  @Test
  void itStaysSureOfABandThatPlaysTheScore() {
    combo.playAll();
    assertThat(follow(SONG).subList(100, (int) (100 * combo.now)))
        .allMatch(row -> !HoldBack.at(row.confidence, true));
  }

  @ParameterizedTest
  @ValueSource(longs = {4, 5, 6})
  void itIsUnsureOfABandThatPlaysAnotherSongInTheSameKey(long seed) {
    combo.playAll();
    List<Row> rows = follow(Combo.compose(seed, 12)).subList(600, (int) (100 * combo.now));
    long sure = rows.stream().filter(row -> !HoldBack.at(row.confidence, true)).count();
    assertThat((double) sure / rows.size()).isLessThan(0.1);
  }

  @Test
  void aRestartAfterAStopIsFound() {
    combo.play(1, 8).pause(2).play(1, 6);
    assertKeepsTime(follow(SONG), 8 * 4 + 8);
  }
}
