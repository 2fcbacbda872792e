package org.tactus.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Findings;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedNote;
import org.tactus.alignment.TakeFacts;
import org.tactus.alignment.TimePoint;
import org.tactus.bench.Case.TrueBar;
import org.tactus.bench.Case.TrueNote;
import org.tactus.export.ResultFile;
import org.tactus.export.Results;
import org.tactus.score.Bar;
import org.tactus.score.Metre;
import org.tactus.score.Note;
import org.tactus.score.Part;
import org.tactus.score.Score;

class ScoringTest {
  /** One bar with one note, played at 1 s and again at 3 s. */
  private static final Alignment TWICE =
      new Alignment(
          new Score(
              "",
              List.of(new Part("")),
              List.of(new Bar(1, "1", 1, 0, 4, Metre.COMMON_TIME)),
              List.of(new Note(0, 0, 60, 80, 0, 4, Note.Kind.PLAIN)),
              List.of(),
              List.of(),
              List.of(),
              List.of(1)),
          new TakeFacts("", 5, 0, 0, 1),
          "",
          List.of(
              new Passage(List.of(new TimePoint(0, 1), new TimePoint(4, 3))),
              new Passage(List.of(new TimePoint(0, 3), new TimePoint(4, 5)))),
          List.of(new PlayedNote(0, 0, 1, 2, 80, 1), new PlayedNote(0, 1, 3, 4, 80, 1)),
          Findings.NONE);

  private static TrueNote at(int pitch, double seconds) {
    return new TrueNote(0, pitch, 0, seconds);
  }

  @Test
  void anAnswerServesOnlyTheClosestTrueNote() {
    List<TrueNote> truth = List.of(at(60, 2.5), at(60, 2.75), at(60, 9), at(61, 1));
    assertThat(Scoring.pairs(truth, TWICE))
        .extracting(Scoring.Pair::errorSeconds)
        .containsExactly(-1.5, 0.25, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  @Test
  void theTempoMapIsJudgedAsItPlays() {
    Errors errors = new Errors();
    byte[] file = Results.of(TWICE).bytes(ResultFile.TEMPO_MAP);
    Scoring.addPlayback(errors, List.of(at(60, 1.01), at(60, 2.8), at(62, 1), at(62, 3)), file);
    assertThat(errors.percentWithin(50)).isEqualTo(25);
    assertThat(errors.percentileMillis(25)).isCloseTo(200, within(1.0));
    assertThat(errors.meanMillis()).isCloseTo(105, within(1.0));
  }

  @Test
  void aBarIsRightOnlyWhereItWasPlayed() {
    List<TrueBar> truth = List.of(new TrueBar(1, 0), new TrueBar(1, 0.9), new TrueBar(2, 3));
    assertThat(Scoring.barsRight(truth, TWICE)).isEqualTo(1);
  }

  @Test
  void theRoomIsAPlainConvolution() {
    Random dice = new Random(3);
    float[] sound = new float[1000];
    float[] response = new float[37];
    float[] expected = new float[sound.length + response.length - 1];
    for (int k = 0; k < response.length; k++) {
      response[k] = dice.nextFloat();
    }
    for (int i = 0; i < sound.length; i++) {
      sound[i] = dice.nextFloat() - 0.5f;
      for (int k = 0; k < response.length; k++) {
        expected[i + k] += sound[i] * response[k];
      }
    }
    assertThat(Renderer.convolve(sound, response)).containsExactly(expected, within(1e-4f));
  }
}
