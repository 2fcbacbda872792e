package org.tactus.follow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tactus.Follower;
import org.tactus.score.Control;
import org.tactus.score.Jump;
import org.tactus.score.Score;

/** The bass has two eighths of pitch 30 + q in quarter q. */
class AccompanistTest {
  private static final Score SCORE = Player.score(Player.BARS);
  private static final FollowOptions SOLO = FollowOptions.DEFAULT.withMutedParts(Set.of(1));
  private static final double AHEAD_SECONDS = 0.04;

  private record Message(double seconds, int status, int data1, int data2) {}

  private final Player player = new Player(SCORE, 11_025);
  private final List<Message> messages = new ArrayList<>();

  /** Plays along and returns the note starts, having checked that none doubles or hangs. */
  private List<Message> accompany(Score score) {
    Accompanist accompanist =
        new Accompanist(
            score, SOLO, (at, status, a, b) -> messages.add(new Message(at, status, a, b)));
    accompanist.introduce(0.5);
    float[] samples = player.pause(4.5).samples();
    new Follower(score, player.sampleRate, SOLO)
        .hear(samples, 0, samples.length, at -> accompanist.follow(at, AHEAD_SECONDS));
    Set<Integer> sounding = new HashSet<>();
    for (Message message : messages) {
      assertThat(message.status != 0x91 || sounding.add(message.data1)).isTrue();
      assertThat(message.status != 0x81 || sounding.remove(message.data1)).isTrue();
    }
    assertThat(sounding).isEmpty();
    assertThat(messages).extracting(Message::seconds).isSorted();
    return messages.stream().filter(message -> message.status == 0x91).toList();
  }

  private static List<Integer> bass(int fromQuarter, int toQuarter) {
    return IntStream.range(2 * fromQuarter, 2 * toQuarter).mapToObj(i -> 30 + i / 2).toList();
  }

  private static Score withFirstPartFrom(double quarters, List<Control> controls) {
    return new Score(
        "",
        SCORE.parts(),
        SCORE.bars(),
        SCORE.notes().stream().filter(n -> n.part() == 1 || n.startQuarters() >= quarters).toList(),
        controls,
        List.of(),
        List.of(),
        SCORE.defaultOrder());
  }

  @Test
  void everyNoteComesOnceAtThePlayersTempo() {
    player.secondsPerQuarter = 0.7;
    player.pause(1).bars(1, 4);
    List<Message> starts = accompany(SCORE);
    assertThat(starts).extracting(Message::data1).startsWith(bass(0, 16).toArray(Integer[]::new));
    for (int eighth = 8; eighth < 32; eighth++) {
      assertThat(starts.get(eighth).seconds).isCloseTo(1 + 0.35 * eighth, within(0.03));
    }
  }

  @Test
  void atAStopItFallsSilentAndThenGoesOn() {
    player.pause(1).bars(1, 2).pause(8).bars(3, 4);
    List<Message> starts = accompany(SCORE);
    assertThat(starts).extracting(Message::data1).startsWith(bass(0, 16).toArray(Integer[]::new));
    assertThat(messages).noneMatch(message -> message.seconds > 8.3 && message.seconds < 12.9);
    assertThat(messages)
        .filteredOn(m -> m.seconds < 9)
        .last()
        .extracting(Message::status)
        .isEqualTo(0x81);
  }

  @Test
  void itWaitsToHearWhetherARepeatIsTaken() {
    player.pause(1).bars(1, 1).bars(1, 2);
    List<Integer> wanted = new ArrayList<>(bass(0, 4));
    wanted.addAll(bass(0, 8));
    assertThat(accompany(Player.score(Player.BARS, new Jump(1, 1))))
        .extracting(Message::data1)
        .startsWith(wanted.toArray(Integer[]::new));
  }

  @Test
  void afterACutItDoesNotPlayWhatWasLeftOut() {
    player.pause(1).bars(1, 2).bars(12, 14);
    assertThat(accompany(SCORE))
        .extracting(Message::data1)
        .containsSequence(bass(51, 56))
        .doesNotContainAnyElementsOf(bass(16, 44));
  }

  @Test
  void itHoldsBackWhileTheFollowerIsUnsure() {
    List<Message> starts = new ArrayList<>();
    Accompanist accompanist =
        new Accompanist(
            SCORE, SOLO, (at, status, a, b) -> starts.add(new Message(at, status, a, b)));
    for (int hop = 0; hop < 600; hop++) {
      double confidence = hop < 190 || hop >= 390 ? 0.9 : hop < 300 ? 0.1 : 0.3;
      accompanist.follow(new Steady(hop / 100.0, confidence), AHEAD_SECONDS);
    }
    List<Integer> wanted = new ArrayList<>(bass(0, 4));
    wanted.addAll(bass(8, 12));
    assertThat(starts)
        .filteredOn(message -> message.status == 0x91)
        .extracting(Message::data1)
        .isEqualTo(wanted);
  }

  /** A player of quarter notes at the written tempo. */
  private record Steady(double seconds, double confidence) implements Position {
    @Override
    public boolean started() {
      return true;
    }

    @Override
    public double quarters() {
      return 2 * seconds;
    }

    @Override
    public int beat() {
      return (int) quarters() % 4 + 1;
    }

    @Override
    public double quartersPerMinute() {
      return 120;
    }

    @Override
    public double chordQuarters() {
      return Math.floor(quarters());
    }

    @Override
    public double chordSeconds() {
      return chordQuarters() / 2;
    }

    @Override
    public double nextChordQuarters() {
      return chordQuarters() + 1;
    }
  }

  @Test
  void itPlaysTheIntroductionWithItsProgramAndLiftsThePedal() {
    player.pause(2.5).bars(2, 3);
    List<Control> controls =
        List.of(new Control(1, 0, 0xC1, 42, 0), new Control(1, 1, 0xB1, 64, 127));
    List<Message> starts = accompany(withFirstPartFrom(4, controls));
    assertThat(starts).extracting(Message::data1).startsWith(bass(0, 12).toArray(Integer[]::new));
    assertThat(messages.get(0)).isEqualTo(new Message(0.5, 0xC1, 42, 0));
    assertThat(messages)
        .filteredOn(message -> message.status == 0xB1 && message.data1 == 64)
        .extracting(Message::data2)
        .containsExactly(127, 0);
  }
}
