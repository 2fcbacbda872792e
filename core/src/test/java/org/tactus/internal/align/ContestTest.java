package org.tactus.internal.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tactus.Aligner;
import org.tactus.Tactus;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.PlayedBar;
import org.tactus.alignment.Series;
import org.tactus.common.MismatchException;
import org.tactus.common.Progress;
import org.tactus.score.Jump;
import org.tactus.score.Note;
import org.tactus.score.Part;
import org.tactus.score.Score;

/** One judge chooses the reading, and refuses a wrong piece. */
class ContestTest {
  private static Score withParts(Score score, List<Part> parts, List<Note> notes) {
    return new Score(
        score.title(),
        parts,
        score.bars(),
        notes,
        List.of(),
        List.of(),
        score.jumps(),
        score.defaultOrder());
  }

  @Test
  void aPartsNameDoesNotChangeTheReading() {
    Score score = Pianist.compose(3, 12);
    Aligner take = Aligner.listen(new Pianist(score).playAll().take(), Progress.NONE);
    Score renamed = withParts(score, List.of(new Part("Guitar"), new Part("Synth")), score.notes());

    Alignment guitar = take.align(renamed, AlignOptions.DEFAULT, Progress.NONE);

    assertThat(Series.STEADY.of(guitar)).isEmpty();
    assertThat(guitar.passages())
        .isEqualTo(take.align(score, AlignOptions.DEFAULT, Progress.NONE).passages());
  }

  @Test
  void ofSomePiecesInOneKeyEachTakeFitsOnlyItsOwn() {
    for (int seed = 0; seed < 3; seed++) {
      Score own = Pianist.compose(seed, 10);
      Aligner take = Aligner.listen(new Pianist(own).playAll().take(), Progress.NONE);
      Score other = Pianist.compose(seed + 1, 10);

      assertThat(take.align(own, AlignOptions.DEFAULT, Progress.NONE).take().fit())
          .isGreaterThan(0.99);
      assertThatThrownBy(() -> take.align(other, AlignOptions.DEFAULT, Progress.NONE))
          .isInstanceOf(MismatchException.class)
          .hasMessageContaining("map the take with no score");
    }
  }

  @Test
  void theReadingsAreRemarkedWithTheWinnerFirst() {
    Score score = Combo.compose(4, 12);
    Combo band = new Combo(score);
    band.semitonesAt = seconds -> 3;
    List<String> remarks = new ArrayList<>();
    Progress listening =
        new Progress() {
          @Override
          public void update(String stage, double fraction) {}

          @Override
          public void remark(String line) {
            remarks.add(line);
          }
        };

    Aligner.listen(band.playAll().take(), Progress.NONE)
        .align(score, AlignOptions.DEFAULT, listening);

    assertThat(remarks.get(0))
        .contains(", parts [1, 2, 3, 4], key 3: score ")
        .contains("other key -");
    assertThat(remarks.subList(1, remarks.size())).anyMatch(line -> line.contains("key 0: score "));
  }

  @Test
  void aCountInIsNotTheBarBeforeARepeat() {
    Score score = Combo.compose(7, 12, new Jump(8, 1));
    Combo band = new Combo(score).countIn().play(1, 8).play(1, 12);

    assertThat(PlayedBar.sequenceInWords(Tactus.align(score, band.take()))).isEqualTo("1-8, 1-12");
  }

  @Test
  void aKeyThatMovesInFreeTimeIsFollowed() {
    Score score = Pianist.compose(5, 16);
    Pianist pianist = new Pianist(score).play(1, 10);
    pianist.semitones = 2;

    Alignment alignment = Tactus.align(score, pianist.play(11, 16).take());

    assertThat(PlayedBar.sequenceInWords(alignment)).isEqualTo("1-16");
    assertThat(Series.SHIFT_SEMITONES.of(alignment)).containsExactly(2.0);
    assertThat(pianist.shareWithin(alignment, 50)).isGreaterThan(0.95);
  }
}
