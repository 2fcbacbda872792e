package org.tactus.internal.align;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.tactus.internal.align.Strummer.share;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.tactus.Aligner;
import org.tactus.Tactus;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.BarRange;
import org.tactus.alignment.GridBeat;
import org.tactus.alignment.PlayedBar;
import org.tactus.alignment.TimePoint;
import org.tactus.common.MismatchException;
import org.tactus.common.Progress;
import org.tactus.export.Words;
import org.tactus.score.Score;
import org.tactus.tempo.MapBar;
import org.tactus.tempo.MapOptions;
import org.tactus.tempo.TempoMap;

/** Where a score is wrong, the pulse goes on: in the grid, and on the host's ruler. */
class RoughScoreTest {
  private static final int BARS = 32;
  private static final Combo BAND = new Combo(Strummer.song(2, Strummer.bars(BARS, 4))).playAll();
  private static final List<GridBeat> PLAYED = Strummer.truth(BAND);
  private static final Aligner TAKE = Aligner.listen(BAND.take(), Progress.NONE);

  private static List<String> chords() {
    List<String> bars = new ArrayList<>();
    while (bars.size() < BARS) {
      bars.addAll(Strummer.CHORDS);
    }
    return bars;
  }

  private static Score chart(String heading, List<String> bars) {
    return Tactus.readScore(
        "chart.txt", (heading + "\n| " + String.join(" | ", bars) + " |\n").getBytes(UTF_8));
  }

  private static Alignment aligned(Score score) {
    return TAKE.align(score, AlignOptions.DEFAULT, Progress.NONE);
  }

  /** Every played beat is in the grid with its count, and is that beat of a bar on the ruler. */
  private static void assertKeepsThePulse(List<GridBeat> played, Alignment alignment) {
    assertThat(share(played, alignment)).isGreaterThan(0.97);
    TempoMap map = TempoMap.of(alignment, MapOptions.DEFAULT);
    for (GridBeat beat : played) {
      double quarters = map.quartersAt(beat.seconds());
      MapBar bar = map.bars().get(map.barIndexAt(Math.rint(quarters)));
      assertThat(quarters - bar.quarters() + 1).as("%s", beat).isCloseTo(beat.beat(), within(0.15));
    }
  }

  @Test
  void barsThatAreMissingDoubledOrWrongMoveNoBarLine() {
    for (int seed = 0; seed < 12; seed++) {
      Random random = new Random(seed);
      List<String> bars = chords();
      for (int fault = 0; fault < 3; fault++) {
        int at = random.nextInt(bars.size());
        switch (random.nextInt(3)) {
          case 0 -> bars.remove(at);
          case 1 -> bars.add(at, bars.get(at));
          default -> bars.set(at, "Eb");
        }
      }
      assertKeepsThePulse(PLAYED, aligned(chart("4/4", bars)));
    }
  }

  @Test
  void aChartInAnotherKeyIsGoneRound() {
    Alignment alignment =
        aligned(chart("4/4", List.of("D", "Bm", "G", "A", "F#m", "Em", "D", "A")));
    assertThat(alignment.take().transpositionSemitones()).isEqualTo(-2);
    assertThat(PlayedBar.sequenceInWords(alignment)).isEqualTo("1-8, 1-8, 1-8, 1-8");
    assertKeepsThePulse(PLAYED, alignment);
  }

  @Test
  void anIntroASoloAndAnEndingThatTheChartLacksStayInTheMap() {
    Combo band = new Combo(Strummer.song(2, Strummer.bars(16, 4)));
    for (int section = 0; section < 5; section++) {
      int semitones = section % 2 == 0 ? 6 : 0;
      band.semitonesAt = seconds -> semitones;
      band.play(1, semitones == 0 ? 16 : 4);
    }
    Alignment alignment = Tactus.align(chart("4/4", Strummer.CHORDS), band.take());
    assertThat(Words.differenceLines(alignment))
        .filteredOn(words -> words.endsWith("not in the score"))
        .hasSize(3)
        .allMatch(words -> words.endsWith("4 bars not in the score"));
    assertKeepsThePulse(Strummer.truth(band), alignment);
  }

  @Test
  void aLastChorusAToneUpIsStillInTheChart() {
    Combo band = new Combo(Strummer.song(2, Strummer.bars(24, 4))).play(1, 16);
    band.semitonesAt = seconds -> 2;
    Alignment alignment =
        Tactus.align(chart("4/4", chords().subList(0, 24)), band.play(17, 24).take());
    assertThat(PlayedBar.sequenceInWords(alignment)).isEqualTo("1-24");
    assertThat(alignment.take().transpositionSemitones()).isZero();
  }

  @Test
  void aChartInThreeOnAPulseInFourIsWarnedOf() {
    Alignment alignment = aligned(chart("3/4", chords()));
    assertKeepsThePulse(PLAYED, alignment);
    assertThat(TempoMap.of(alignment, MapOptions.DEFAULT).warnings())
        .anyMatch(text -> text.contains("give the metre"));
    assertThat(Words.differenceLines(alignment))
        .contains("the pulse has 4 beats to the bar, and the chart's metre 3");
  }

  @Test
  void anOrderAndAPinSayWhichOfTwoEqualPassagesItIs() {
    Score twice = chart("4/4", chords().subList(0, 16));
    List<BarRange> order = List.of(new BarRange(9, 16), new BarRange(1, 16), new BarRange(1, 8));
    assertThat(
            PlayedBar.sequence(
                TAKE.align(twice, AlignOptions.DEFAULT.withOrder(order), Progress.NONE)))
        .isEqualTo(order);
    TimePoint pin = new TimePoint(48, PLAYED.get(16).seconds() + 0.02);
    Alignment pinned =
        TAKE.align(twice, AlignOptions.DEFAULT.withPins(List.of(pin)), Progress.NONE);
    assertThat(pinned.passages()).anyMatch(passage -> passage.points().contains(pin));
    assertKeepsThePulse(PLAYED, pinned);
  }

  @Test
  void aBandsBarsPlayedAgainDoNotSlowTheMap() {
    Combo band =
        new Combo(Strummer.song(2, Strummer.bars(16, 4)))
            .play(1, 6)
            .play(6, 16)
            .play(15, 16)
            .play(15, 16);
    assertKeepsThePulse(Strummer.truth(band), Tactus.align(band.score, band.take()));
  }

  @Test
  void anotherSongsChartIsRefused() {
    Score other =
        chart(
            "4/4", List.of("C", "Eb", "F#m", "F#m", "A", "Db", "Db", "Gm", "E", "C", "Bbm", "Bbm"));
    assertThatThrownBy(() -> aligned(other)).isInstanceOf(MismatchException.class);
  }
}
