package org.tactus.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tactus.Tactus;
import org.tactus.alignment.PlayedBeat;
import org.tactus.alignment.TimePoint;
import org.tactus.score.Bar;
import org.tactus.score.Metre;
import org.tactus.score.Note;
import org.tactus.score.Score;
import org.tactus.score.TempoMark;

/** Holds the engine to real takes that leave their scores. */
class SpliceTest {
  private final Corpus corpus = new Corpus();

  @BeforeEach
  void needsTheCorpus() {
    Path folder =
        Programs.root().resolve(System.getenv().getOrDefault("TACTUS_CORPUS", "../shared/corpus"));
    assumeTrue(Files.isDirectory(folder), "needs a corpus in TACTUS_CORPUS");
    corpus.folder = folder;
  }

  @Test
  void fewSplicesGetWrongBarLinesAndNoDoubt() {
    List<SpliceBench.Run> runs = new ArrayList<>();
    SpliceBench.measure(corpus.cases("band", "drums", "guitar"), 2, 1, runs::add);
    assertThat(runs).hasSize(24);
    assertThat(runs).filteredOn(SpliceBench.Run::misled).hasSizeLessThanOrEqualTo(4);
    assertThat(runs).filteredOn(run -> run.alignment().isEmpty()).hasSizeLessThanOrEqualTo(1);
  }

  @Test
  void aboutNineInTenNotesThatAreShownSoAreRight() {
    Claims notes = CalibrationBench.measure(corpus.cases("quartet"), 0).notes.within(0.85, 0.95);
    assertThat(notes.count()).isGreaterThan(100);
    assertThat(notes.rightPercent()).isBetween(85.0, 95.0);
  }

  @ParameterizedTest
  @CsvSource({
    "band/80srock, 1",
    "band/80srock, 1.5",
    "bass/80srock, 1.5",
    "guitar/05-rock1-130-a-comp, 1.5"
  })
  void keepsItsBeatsWhereTheScoreGoesIntoTwelveEight(String name, double tempoRatio) {
    Case one = corpus.cases(name).get(0);
    Score plain = one.score();
    int half = plain.bars().size() / 2;
    double change = plain.bar(half).endQuarters();
    DoubleUnaryOperator moved = at -> at + Math.max(0, at - change) / 2;
    List<Bar> bars = new ArrayList<>(plain.bars().subList(0, half));
    for (int bar = half; bar < plain.bars().size(); bar++) {
      bars.add(new Bar(bar + 1, "", 1, change + 6 * (bar - half), 6, new Metre(12, 8)));
    }
    List<Note> notes = new ArrayList<>();
    for (Note note : plain.notes()) {
      double start = moved.applyAsDouble(note.startQuarters());
      double length = moved.applyAsDouble(note.endQuarters()) - start;
      notes.add(
          new Note(note.part(), note.channel(), note.pitch(), 80, start, length, note.kind()));
    }
    List<TempoMark> tempi = List.of(new TempoMark(0, 110), new TempoMark(change, 110 * tempoRatio));
    Score score =
        new Score(
            "", plain.parts(), bars, notes, List.of(), tempi, List.of(), plain.defaultOrder());
    List<PlayedBeat> found = PlayedBeat.listOf(Tactus.align(score, one.take()));
    Errors errors = new Errors();
    for (TimePoint beat : one.trueBeats()) {
      errors.add(
          Scoring.beatErrorSeconds(
              new TimePoint(moved.applyAsDouble(beat.quarters()), beat.seconds()), found));
    }
    assertThat(errors.percentWithin(100)).isGreaterThan(95);
  }

  /** The chorale's fifth bar ends as its ninth does, so the cut take fits from there on too. */
  @Test
  void noBeatAfterACutHasAnAbsurdTempo() {
    Case one = corpus.cases("quartet/02").get(0);
    List<Double> lines = new ArrayList<>();
    for (int bar = 2; bar <= one.score().bars().size(); bar++) {
      double quarters = one.score().bar(bar).startQuarters();
      lines.add(
          one.trueNotes().stream()
              .filter(note -> note.quarters() >= quarters)
              .mapToDouble(Case.TrueNote::onsetSeconds)
              .min()
              .orElseThrow());
    }
    Splice cut =
        Splice.untouched(one, lines).replayed("", List.of(0, 1, 2, 3, 8, 9, 10, 11, 12), true);
    assertThat(PlayedBeat.listOf(Tactus.align(cut.score(), cut.take())))
        .isNotEmpty()
        .allMatch(beat -> beat.beatsPerMinute() < 150);
  }
}
