package org.tactus.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tactus.Tactus;
import org.tactus.alignment.GridBeat;
import org.tactus.audio.Take;
import org.tactus.common.MismatchException;
import org.tactus.follow.FollowOptions;
import org.tactus.tempo.MapOptions;
import org.tactus.tempo.TempoMap;

/** Holds the default engine to its figures on real recordings, and on a few rendered takes. */
class CorpusAccuracyTest {
  private static final Path CORPUS =
      Programs.root().resolve(System.getenv().getOrDefault("TACTUS_CORPUS", "../shared/corpus"));

  @BeforeEach
  void needsTheCorpus() {
    assumeTrue(Files.isDirectory(CORPUS), "needs a corpus in TACTUS_CORPUS");
  }

  private static List<Case> cases(String name) {
    Corpus corpus = new Corpus();
    corpus.folder = CORPUS;
    return corpus.cases(name);
  }

  private static Accuracy measure(String name) {
    Accuracy accuracy = new Accuracy();
    for (Case one : cases(name)) {
      accuracy.add(one, TempoMap.of(Tactus.align(one.score(), one.take()), MapOptions.DEFAULT));
    }
    return accuracy;
  }

  @ParameterizedTest
  @CsvSource({"charted, 98, 1, 5", "rough, 97, 3, 15"})
  void laysAChartOnAWholeSong(String name, double lines, double misled, double doubted) {
    GridAccuracy accuracy = new GridAccuracy();
    for (Case one : cases(name)) {
      if (!one.trueGrid().isEmpty()) {
        accuracy.add(one.trueGrid(), GridBeat.listOf(Tactus.align(one.score(), one.take())));
      }
    }
    assertThat(accuracy.linesPercent()).isGreaterThanOrEqualTo(lines);
    assertThat(accuracy.misledPercent()).isLessThanOrEqualTo(misled);
    assertThat(accuracy.doubtedPercent()).isLessThanOrEqualTo(doubted);
  }

  @ParameterizedTest
  @CsvSource({"charted, 92, 92, 4", "band, 97, 90, 10", "drums, 97, 60, 30", "guitar, 65, 20, 20"})
  void mapsATakeAlone(String name, double beatF, double lines, double misled) {
    GridAccuracy accuracy = MapBench.measure(cases(name));
    assertThat(accuracy.beatF()).isGreaterThanOrEqualTo(beatF);
    assertThat(accuracy.linesPercent()).isGreaterThanOrEqualTo(lines);
    assertThat(accuracy.misledPercent()).isLessThanOrEqualTo(misled);
  }

  @ParameterizedTest
  @CsvSource({
    "piano, 99.2, 99.5",
    "quartet, 92, 98",
    "violin, 81.5, 96.5",
    "ensemble, 88.5, 95",
    "song, 78, 89",
    "voice, 91, 94",
    "drums, 98, 99",
    "disklavier/chpn-op7-1, 93, 99",
    "part, 91, 98",
    "track/motion-bass, 98, 99",
    "hall/dance-p01, 96, 97",
    "studio/restart, 92, 96"
  })
  void placesOnsets(String name, double within50, double within100) {
    Accuracy accuracy = measure(name);
    assertThat(accuracy.onsets.percentWithin(50)).isGreaterThanOrEqualTo(within50);
    assertThat(accuracy.onsets.percentWithin(100)).isGreaterThanOrEqualTo(within100);
    assertThat(accuracy.extraPercent()).isLessThan(10);
  }

  @ParameterizedTest
  @CsvSource({"band, 98", "bass, 98", "guitar, 97", "stem, 93", "chart/folk, 97", "strum, 97"})
  void keepsTime(String name, double within50) {
    Accuracy accuracy = measure(name);
    assertThat(accuracy.beats.percentWithin(50)).isGreaterThanOrEqualTo(within50);
    assertThat(accuracy.beats.percentWithin(100)).isGreaterThanOrEqualTo(99);
    assertThat(accuracy.tempoEventsPerBar()).isLessThan(0.5);
    assertThat(accuracy.misledPercent()).isLessThan(1);
  }

  @ParameterizedTest
  @CsvSource({
    "disklavier/mendel-op62-5, 100, 85",
    "ensemble/winterreise-22, 300, 93",
    "band, 100, 88",
    "guitar, 100, 88",
    "drums, 100, 95",
    "part, 100, 88",
    "track/life-chords, 100, 85"
  })
  void followsLive(String name, int millis, double leastPercent) {
    Errors errors = new Errors();
    for (Case one : cases(name)) {
      Take take = one.take();
      Trace.of(one.score(), take.sampleRate(), Sounds.samples(take), FollowOptions.DEFAULT)
          .addErrors(Trace.chords(one), errors);
    }
    assertThat(errors.percentWithin(millis)).isGreaterThanOrEqualTo(leastPercent);
  }

  @ParameterizedTest
  @CsvSource({"partita/bwv1002-6", "partita/bwv1006-4"})
  void findsTheRepeats(String name) {
    assertThat(measure(name).barsPercent()).isGreaterThanOrEqualTo(98);
  }

  @ParameterizedTest
  @CsvSource({
    "violin/01, violin/05",
    "quartet/02, quartet/03",
    "band/punk, band/shadows",
    "bass/80srock, band/rockabilly",
    "voice/yankee-10313, voice/minuet-3840",
    "charted/notabout, charted/monkey",
    "guitar/00-bn1-129-eb-solo, guitar/03-ss2-107-ab-solo",
    "drums/punk, track/schedule-bass",
    "piano/mec-short1, disklavier/chpn-op7-1"
  })
  void refusesAnotherPieceOfTheSameKind(String scoreCase, String takeCase) {
    Case score = cases(scoreCase).get(0);
    Case take = cases(takeCase).get(0);
    assertThatThrownBy(() -> Tactus.align(score.score(), take.take()))
        .isInstanceOf(MismatchException.class);
  }
}
