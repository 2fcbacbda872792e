package org.tactus.internal.align;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tactus.internal.align.Strummer.bars;
import static org.tactus.internal.align.Strummer.share;
import static org.tactus.internal.align.Strummer.song;
import static org.tactus.internal.align.Strummer.truth;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tactus.Tactus;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.GridBeat;
import org.tactus.audio.SampleReader;
import org.tactus.audio.Take;
import org.tactus.common.MismatchException;
import org.tactus.common.Progress;
import org.tactus.export.AlignmentJson;
import org.tactus.export.ResultFile;
import org.tactus.export.Results;
import org.tactus.export.Words;
import org.tactus.score.Bar;
import org.tactus.score.ChordSymbol;
import org.tactus.score.Score;

/** The grid from a take alone, on a made-up band that the network was not trained on. */
class MapTest {
  private static Alignment map(Take take) {
    return Tactus.map(take, AlignOptions.DEFAULT, Progress.NONE);
  }

  @ParameterizedTest
  @CsvSource({
    "4, 2, 112, 4/4",
    "4, 2, 84, 4/4",
    "4, 2, 150, 4/4",
    "3, 2, 132, 3/4",
    "4, 3, 66, 12/8"
  })
  void findsEveryBeatAndTheMetreOfADriftingBand(int beats, int parts, double bpm, String metre) {
    Combo band = new Combo(song(parts, bars(12, beats)));
    band.quartersPerMinute = bpm;
    Alignment map = map(band.playAll().take());
    assertThat(share(truth(band), map)).isEqualTo(1);
    assertThat(GridBeat.listOf(map)).hasSizeLessThanOrEqualTo(band.beats.size() + 1);
    assertThat(GridBeat.listOf(map).get(0).beat()).as("no beat before the music").isEqualTo(1);
    assertThat(Words.metre(map)).isEqualTo(metre);
  }

  @Test
  void swingMovesNoBeat() {
    Combo band = new Combo(Combo.compose(3, 12));
    band.offBeat = 0.66;
    assertThat(share(truth(band.playAll()), map(band.take()))).isEqualTo(1);
  }

  @Test
  void aShortBarIsFoundAndNamed() {
    int[] bars = bars(21, 4);
    bars[10] = 2;
    Combo band = new Combo(song(2, bars)).playAll();
    Alignment map = map(band.take());
    assertThat(share(truth(band), map)).isEqualTo(1);
    assertThat(Words.metre(map)).startsWith("4/4; 2/4 at 0:22");
  }

  @Test
  void aPauseHasNoBeatsAndWhatFollowsHasItsOwnTempo() {
    Combo band = new Combo(song(2, bars(24, 4))).play(1, 12);
    double stop = band.now;
    band.pause(7.3).quartersPerMinute = 138;
    Alignment map = map(band.play(13, 24).take());
    assertThat(share(truth(band), map)).isEqualTo(1);
    assertThat(map.passages()).hasSize(2);
    assertThat(GridBeat.listOf(map))
        .noneMatch(beat -> beat.seconds() > stop + 0.3 && beat.seconds() < stop + 7);
  }

  @Test
  void aNewTempoWithNoPauseIsFollowed() {
    Combo band = new Combo(song(2, bars(20, 4))).play(1, 10);
    band.quartersPerMinute = 140;
    assertThat(share(truth(band.play(11, 20)), map(band.take()))).isGreaterThan(0.96);
  }

  @Test
  void aBarsStopIsCountedThrough() {
    Score stopping =
        Combo.only(
            song(2, bars(16, 4)), note -> note.startQuarters() <= 28 || note.startQuarters() >= 32);
    Combo band = new Combo(stopping);
    band.driftShare = 0;
    Alignment map = map(band.playAll().take());
    assertThat(share(truth(band), map)).isEqualTo(1);
    assertThat(map.passages()).hasSize(1);
  }

  @Test
  void aCountInIsABarOfItsOwn() {
    Combo band = new Combo(song(2, bars(12, 4)));
    band.driftShare = 0;
    Alignment map = map(band.countIn().playAll().take());
    assertThat(share(truth(band), map)).isEqualTo(1);
    assertThat(share(List.of(new GridBeat(0.7, 1, 1)), map)).isEqualTo(1);
  }

  @Test
  void beatsGoOnIntoAFade() {
    Combo band = new Combo(song(2, bars(16, 4))).playAll();
    Take whole = band.take();
    float[] samples = new float[(int) (whole.seconds() * whole.sampleRate())];
    try (SampleReader reader = whole.open(0)) {
      reader.read(samples, 0, samples.length);
    }
    for (int i = samples.length / 2; i < samples.length; i++) {
      samples[i] *= (float) Math.pow(0.03, 2.0 * i / samples.length - 1);
    }
    assertThat(share(truth(band), map(Take.of("fade", whole.sampleRate(), samples))))
        .isGreaterThan(0.95);
  }

  @Test
  void theChartThatIsHeardReadsBackAndAlignsToTheSameBeats() {
    int[] bars = bars(20, 4);
    bars[10] = 2;
    Combo band = new Combo(song(2, bars)).playAll();
    Take take = band.take();
    Alignment map = map(take);
    assertThat(map.score().markings().chords().stream().map(ChordSymbol::text))
        .startsWith(
            IntStream.range(0, 20)
                .mapToObj(bar -> Strummer.CHORDS.get(bar % 8))
                .toArray(String[]::new));
    Score chart = Tactus.readScore("chart.txt", Results.of(map).chart().getBytes(UTF_8));
    assertThat(chart.bars().stream().map(Bar::metre))
        .isEqualTo(map.score().bars().stream().map(Bar::metre).toList());
    assertThat(share(truth(band), Tactus.align(chart, take))).isGreaterThan(0.97);
  }

  @Test
  void drumsAloneHaveBeatsAndNoChordsAndAllTheirFiles() {
    Combo band = new Combo(Combo.compose(1, 12));
    band.parts = Set.of(Combo.DRUMS);
    Alignment map = map(band.playAll().take());
    assertThat(
            share(
                truth(band).stream().map(beat -> new GridBeat(beat.seconds(), 0, 1)).toList(), map))
        .isEqualTo(1);
    assertThat(map.notes()).isEmpty();
    Results results = Results.of(map);
    assertThat(ResultFile.values()).allMatch(file -> results.bytes(file).length > 0);
    Alignment stored = AlignmentJson.read(new String(results.bytes(ResultFile.ALIGNMENT), UTF_8));
    assertThat(stored.fromTakeAlone()).isTrue();
    assertThat(share(GridBeat.listOf(map), stored)).isEqualTo(1);
  }

  @Test
  void chordsAtRandomTimesHaveNoPulseUnlessForced() {
    Random random = new Random(4);
    Combo band = new Combo(Combo.only(song(2, bars(40, 1)), note -> note.part() == Combo.GUITAR));
    for (int bar = 1; bar <= 40; bar++) {
      band.quartersPerMinute = 60 / (0.3 + 1.2 * random.nextDouble());
      band.play(bar, bar);
    }
    Take take = band.take();
    assertThatThrownBy(() -> map(take))
        .isInstanceOf(MismatchException.class)
        .hasMessageContaining("A score would help");
    Alignment forced = Tactus.map(take, AlignOptions.DEFAULT.withForce(true), Progress.NONE);
    assertThat(forced.take().fit()).isLessThan(0.5);
  }

  @ParameterizedTest
  @CsvSource({"0, 10, silent", "0.1, 10, ''", "0.1, 0.01, ''"})
  void silenceAndNoiseAreRefused(double level, double seconds, String words) {
    Random random = new Random(1);
    float[] samples = new float[(int) (16000 * seconds)];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) (level * random.nextGaussian());
    }
    assertThatThrownBy(() -> map(Take.of("room", 16000, samples)))
        .isInstanceOf(MismatchException.class)
        .hasMessageContaining(words);
  }
}
