package org.tactus.internal.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tactus.Tactus;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.BarRange;
import org.tactus.alignment.PlayedBar;
import org.tactus.audio.Take;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.score.Jump;
import org.tactus.score.Note;
import org.tactus.score.Score;

/** The default engine on takes that do not go straight through the score. */
class RouteTest {
  private final Pianist pianist = new Pianist(Pianist.compose(5, 16));

  /** Bars 1 to 5 are repeated; bar 5 is the first ending and bar 6 the second. */
  private final Pianist repeater =
      new Pianist(Pianist.compose(6, 9, new Jump(5, 1), new Jump(4, 6)));

  private static Alignment assertPlayed(Pianist player, AlignOptions options, String bars) {
    Alignment alignment = Tactus.align(player.score, player.take(), options, Progress.NONE);
    assertThat(PlayedBar.sequenceInWords(alignment)).isEqualTo(bars);
    assertThat(player.shareWithin(alignment, 30)).isGreaterThan(0.95);
    return alignment;
  }

  private static Alignment assertPlayed(Pianist player, String bars) {
    return assertPlayed(player, AlignOptions.DEFAULT, bars);
  }

  @Test
  void findsAnExcerpt() {
    assertPlayed(pianist.play(7, 11), "7-11");
  }

  @Test
  void findsTwoBarsAlone() {
    assertPlayed(pianist.play(7, 8), "7-8");
  }

  @Test
  void findsARestartAndACut() {
    assertPlayed(pianist.play(1, 6).pause(1.5).play(4, 8).play(12, 16), "1-6, 4-8, 12-16");
  }

  @Test
  void placesNoBarsInThePauseBeforeARestartNearARepeat() {
    Pianist player = new Pianist(Pianist.compose(5, 10, new Jump(7, 1)));
    assertPlayed(player.play(1, 6).pause(2.2).play(1, 10), "1-6, 1-10");
  }

  @Test
  void findsWhetherARepeatWasTaken() {
    assertPlayed(repeater.play(1, 5).play(1, 4).play(6, 9), "1-5, 1-4, 6-9");
    assertPlayed(new Pianist(repeater.score).play(1, 4).play(6, 9), "1-4, 6-9");
  }

  @Test
  void leavesOutWhatIsNotInTheScore() {
    pianist.clap(4).pause(0.5).play(1, 4).pause(20).play(5, 8).pause(0.5).clap(4);
    List<PlayedBar> bars = PlayedBar.listOf(assertPlayed(pianist, "1-8"));
    assertThat(bars.get(0).inScore()).isFalse();
    assertThat(bars.get(0).endSeconds()).isBetween(4.9, 5.1);
    assertThat(bars.get(bars.size() - 1).inScore()).isFalse();
  }

  @Test
  void findsAPieceThatIsASmallPartOfTheTake() {
    Pianist other = new Pianist(Pianist.compose(9, 40));
    other.play(1, 20).pause(2).clap(3).pause(30).play(30, 36);
    assertPlayed(other, "1-20, 30-36");
  }

  @Test
  void followsJumpsInAScoreTooLongToSearchWhole() {
    Pianist reader = new Pianist(Pianist.compose(7, 400));
    reader.quartersPerMinute = 200;
    reader.play(150, 170).play(40, 55).pause(6).play(50, 62).play(390, 400);
    assertPlayed(reader, "150-170, 40-55, 50-62, 390-400");
  }

  @Test
  void doesNotJumpToATwinPassageThatHasFewerFaults() {
    Score once = Pianist.compose(10, 24);
    Score whole = Pianist.compose(10, 48);
    List<Note> right = new ArrayList<>(once.notes());
    List<Note> faulty = new ArrayList<>(once.notes());
    for (int i = 0; i < once.notes().size(); i++) {
      right.add(moved(once.notes().get(i), 0));
      faulty.add(moved(once.notes().get(i), i % 10 == 3 ? 1 : 0));
    }
    Take take = new Pianist(withNotes(whole, right)).playAll().take();
    assertThat(PlayedBar.sequenceInWords(Tactus.align(withNotes(whole, faulty), take)))
        .isEqualTo("1-48");
  }

  @ParameterizedTest
  @EnumSource(names = {"TREMOLO", "ARPEGGIATED"})
  void placesTheFirstStrokeOfATremoloAndEachNoteOfARolledChord(Note.Kind kind) {
    List<Note> notes =
        pianist.score.notes().stream()
            .map(
                n ->
                    new Note(
                        n.part(),
                        0,
                        n.pitch(),
                        64,
                        n.startQuarters(),
                        n.lengthQuarters(),
                        n.lengthQuarters() >= 1 ? kind : n.kind()))
            .toList();
    Pianist player = new Pianist(withNotes(pianist.score, notes)).playAll();
    assertThat(player.shareWithin(Tactus.align(player.score, player.take()), 30))
        .isGreaterThan(0.95);
  }

  private static Note moved(Note note, int semitones) {
    int pitch = note.pitch() + semitones;
    double start = note.startQuarters() + 96;
    return new Note(note.part(), 0, pitch, 64, start, note.lengthQuarters(), note.kind());
  }

  private static Score withNotes(Score score, List<Note> notes) {
    return new Score(
        "", score.parts(), score.bars(), notes, List.of(), List.of(), List.of(), List.of());
  }

  @Test
  void keepsToTheOrderThatTheUserGives() {
    List<BarRange> order = List.of(new BarRange(9, 12), new BarRange(2, 4));
    assertPlayed(
        pianist.play(9, 12).play(2, 4), AlignOptions.DEFAULT.withOrder(order), "9-12, 2-4");
  }

  @Test
  void refusesBarsThatTheScoreLacks() {
    AlignOptions options = AlignOptions.DEFAULT.withOrder(List.of(new BarRange(9, 17)));
    assertThatThrownBy(() -> assertPlayed(pianist.play(1, 2), options, ""))
        .isInstanceOf(TactusException.class)
        .hasMessageContaining("no bar 17");
  }

  @Test
  void holdsEveryNoteToTheLargestShift() {
    pianist.now = 0.1;
    AlignOptions options = AlignOptions.DEFAULT.withMaxShiftSeconds(0.12);
    Alignment alignment =
        Tactus.align(pianist.score, pianist.playAll().take(), options, Progress.NONE);
    assertThat(alignment.notes())
        .hasSameSizeAs(pianist.played)
        .allMatch(
            note -> {
              double written = pianist.score.notes().get(note.note()).startQuarters() / 2;
              return Math.abs(note.onsetSeconds() - written) <= 0.12 + 1e-9;
            });
    assertThat(pianist.shareWithin(alignment, 30)).isBetween(0.4, 0.9);
  }
}
