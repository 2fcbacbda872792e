package org.tactus.internal.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tactus.Aligner;
import org.tactus.Tactus;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.BarRange;
import org.tactus.alignment.PlayedBar;
import org.tactus.alignment.TimingMode;
import org.tactus.audio.Take;
import org.tactus.common.MismatchException;
import org.tactus.common.Progress;
import org.tactus.export.Words;
import org.tactus.score.Jump;
import org.tactus.score.Note;
import org.tactus.score.Score;
import org.tactus.tempo.MapOptions;
import org.tactus.tempo.TempoMap;

/** Music with a pulse, against a made-up band's known beats. */
class SteadyTimingTest {
  private static final Score SONG = Combo.compose(1, 12);

  private static Alignment align(Combo combo) {
    return align(combo, AlignOptions.DEFAULT);
  }

  private static Alignment align(Combo combo, AlignOptions options) {
    return Tactus.align(combo.score, combo.take(), options, Progress.NONE);
  }

  @Property(tries = 6, seed = "5")
  void findsABandsBeatsAndNotesAtAnyTempo(
      @ForAll @IntRange(min = 60, max = 190) int bpm, @ForAll @IntRange(max = 999) int song) {
    Combo combo = new Combo(Combo.compose(song, 10));
    combo.quartersPerMinute = bpm;
    Alignment alignment = align(combo.playAll());
    assertThat(combo.beatsWithin(alignment, 30)).isEqualTo(1);
    assertThat(combo.notesWithin(alignment, 30)).isGreaterThan(0.95);
    assertThat(alignment.take().transpositionSemitones()).isZero();
    assertThat(PlayedBar.listOf(alignment)).noneMatch(PlayedBar::doubtful);
  }

  @Test
  void drumsAloneGetTheirOwnOnsets() {
    Combo combo = new Combo(Combo.only(SONG, note -> note.isDrum())).playAll();
    Alignment alignment = align(combo);
    assertThat(combo.beatsWithin(alignment, 20)).isEqualTo(1);
    assertThat(combo.notesWithin(alignment, 12)).isGreaterThan(0.95);
  }

  @Test
  void barsOfDrumsAloneStayInTheMap() {
    Score score =
        Combo.only(
            SONG,
            note ->
                note.isDrum()
                    || (note.startQuarters() >= 8 && note.startQuarters() < 20)
                    || (note.startQuarters() >= 28 && note.startQuarters() < 40));
    Combo combo = new Combo(score).playAll();
    Alignment alignment = align(combo);
    assertThat(PlayedBar.sequenceInWords(alignment)).isEqualTo("1-12");
    assertThat(combo.beatsWithin(alignment, 30)).isEqualTo(1);
  }

  @Test
  void swingIsInTheNotesAndNotInTheTempo() {
    Combo combo = new Combo(Combo.compose(2, 16));
    combo.quartersPerMinute = 120;
    combo.driftShare = 0;
    combo.offBeat = 2 / 3.0;
    Alignment alignment = align(combo.playAll());
    assertThat(combo.notesWithin(alignment, 30)).isGreaterThan(0.95);
    TempoMap map = TempoMap.of(alignment, MapOptions.DEFAULT);
    double firstBar = map.markers().get(0).quarters();
    assertThat(map.events()).noneMatch(event -> event.quarters() > firstBar);
    assertThat(map.events().get(map.events().size() - 1).bpm()).isCloseTo(120, within(0.05));
    assertThat(map.warnings()).isEmpty();
  }

  @Test
  void strumsKeepOneTempo() {
    Combo combo = new Combo(Combo.only(SONG, note -> note.part() == Combo.GUITAR));
    combo.driftShare = 0;
    Alignment alignment = align(combo.playAll());
    assertThat(combo.beatsWithin(alignment, 30)).isEqualTo(1);
    assertThat(TempoMap.of(alignment, MapOptions.DEFAULT).events()).hasSizeLessThanOrEqualTo(3);
  }

  @Test
  void theLeadInClicksWithTheCountIn() {
    Combo combo = new Combo(SONG).pause(0.45).countIn().playAll();
    TempoMap map = TempoMap.of(align(combo), MapOptions.DEFAULT);
    assertThat(Words.timing(map.alignment())).isEqualTo("steady, after a count-in of 4");
    assertThat(map.secondsAt(map.markers().get(0).quarters() - 4)).isCloseTo(1.15, within(0.035));
    assertThat(Words.timing(align(new Combo(SONG).pause(3).playAll()))).isEqualTo("steady");
  }

  @Test
  void followsRepeatsExcerptsRestartsAndStops() {
    Score repeated = Combo.compose(3, 8, new Jump(4, 1));
    assertPlayed(new Combo(repeated).play(1, 4).play(1, 8), "1-4, 1-8");
    assertPlayed(new Combo(repeated).play(1, 8), "1-8");
    assertPlayed(new Combo(SONG).play(4, 10), "4-10");
    assertPlayed(new Combo(SONG).play(1, 4).pause(2.3).play(1, 12), "1-4, 1-12");
    assertPlayed(new Combo(SONG).play(1, 8).play(3, 12), "1-8, 3-12");
    assertPlayed(new Combo(SONG).play(1, 6).pause(3.1).play(7, 12), "1-12");
  }

  private static void assertPlayed(Combo combo, String bars) {
    Alignment alignment = align(combo);
    assertThat(PlayedBar.sequenceInWords(alignment)).isEqualTo(bars);
    assertThat(combo.beatsWithin(alignment, 40)).as(bars).isGreaterThan(0.96);
  }

  @Test
  void followsASuddenChangeOfTempo() {
    Combo combo = new Combo(SONG).play(1, 6);
    combo.quartersPerMinute = 82;
    assertPlayed(combo.play(7, 12), "1-12");
  }

  @Test
  void aFalseStartThatIsTooFastIsFound() {
    Combo combo = new Combo(SONG).play(1, 4).pause(2.3);
    combo.quartersPerMinute = 88;
    assertPlayed(combo.playAll(), "1-4, 1-12");
  }

  @Test
  void aScoreLongerThanTheSearchIsFollowedThroughACut() {
    Combo combo = new Combo(Combo.compose(4, 140));
    combo.quartersPerMinute = 170;
    assertPlayed(combo.play(20, 50).play(101, 120), "20-50, 101-120");
  }

  @Test
  void obeysTheOrder() {
    Combo combo = new Combo(SONG).play(5, 8).play(1, 4);
    List<BarRange> order = List.of(new BarRange(5, 8), new BarRange(1, 4));
    Alignment alignment = align(combo, AlignOptions.DEFAULT.withOrder(order));
    assertThat(PlayedBar.sequence(alignment)).isEqualTo(order);
    assertThat(combo.beatsWithin(alignment, 40)).isGreaterThan(0.96);
  }

  @Test
  void aFreeIntroAndEndingFrameASteadySong() {
    Score score =
        Combo.only(
            Combo.compose(6, 18),
            note ->
                (note.startQuarters() >= 16 && note.startQuarters() < 64)
                    || note.part() == Combo.LEAD
                    || note.part() == Combo.BASS);
    Combo combo = new Combo(score);
    combo.play(1, 4, quarters -> 0.75 * (quarters + 0.55 * Math.sin(1.3 * quarters))).play(5, 16);
    combo.play(17, 18, quarters -> 0.55 * quarters + 0.07 * quarters * quarters);
    Alignment alignment = align(combo);
    assertThat(PlayedBar.sequenceInWords(alignment)).isEqualTo("1-18");
    assertThat(Words.timing(alignment)).isEqualTo("steady in part");
    assertThat(combo.notesWithin(alignment, 50)).isGreaterThan(0.97);
  }

  @Test
  void theTimingCanBeChosen() {
    Pianist pianist = new Pianist(Pianist.compose(8, 10)).playAll();
    Aligner aligner = Aligner.listen(pianist.take(), Progress.NONE);
    assertThat(Words.timing(aligner.align(pianist.score, AlignOptions.DEFAULT, Progress.NONE)))
        .isEqualTo("free");
    Alignment steady =
        aligner.align(
            pianist.score, AlignOptions.DEFAULT.withTiming(TimingMode.STEADY), Progress.NONE);
    assertThat(Words.timing(steady)).isEqualTo("steady");
    assertThat(pianist.shareWithin(steady, 50)).isGreaterThan(0.9);
    Alignment free =
        align(
            new Combo(SONG).playAll(),
            AlignOptions.DEFAULT.withTiming(TimingMode.FREE).withForce(true));
    assertThat(Words.timing(free)).isEqualTo("free");
  }

  @ParameterizedTest
  @ValueSource(ints = {-3, 2})
  void findsTheKeyOrTakesItAsGiven(int semitones) {
    Combo combo = new Combo(SONG);
    combo.semitonesAt = seconds -> semitones;
    Aligner aligner = Aligner.listen(combo.playAll().take(), Progress.NONE);
    Alignment found = aligner.align(SONG, AlignOptions.DEFAULT, Progress.NONE);
    assertThat(found.take().transpositionSemitones()).isEqualTo(semitones);
    assertThat(Words.parts(found)).isEmpty();
    AlignOptions wrong = AlignOptions.DEFAULT.withTranspositionSemitones(semitones + 1);
    assertThat(
            aligner
                .align(SONG, wrong.withForce(true), Progress.NONE)
                .take()
                .transpositionSemitones())
        .isEqualTo(semitones + 1);
    assertThatThrownBy(() -> aligner.align(SONG, wrong, Progress.NONE))
        .hasMessageContaining("in the key given")
        .hasMessageContaining("find the transposition by itself");
  }

  @ParameterizedTest
  @ValueSource(ints = {11, 12, 13})
  void refusesAnotherSongAndSaysWhatWasTried(int seed) {
    Take other = new Combo(Combo.compose(seed, 14)).playAll().take();
    assertThatThrownBy(() -> Tactus.align(SONG, other))
        .isInstanceOf(MismatchException.class)
        .hasMessageContaining("tried steady and free timing, in the written key and others");
  }

  @Test
  void barsThatWereNotPlayedAsWrittenAreInDoubt() {
    Score other = Combo.compose(77, 20);
    Score written = Combo.compose(5, 20);
    List<Note> notes =
        Stream.concat(
                written.notes().stream()
                    .filter(note -> note.startQuarters() < 28 || note.startQuarters() >= 52),
                other.notes().stream()
                    .filter(note -> note.startQuarters() >= 28 && note.startQuarters() < 52))
            .sorted(Comparator.comparingDouble(Note::startQuarters))
            .toList();
    Score played =
        new Score(
            "Song",
            written.parts(),
            written.bars(),
            notes,
            List.of(),
            List.of(),
            List.of(),
            written.defaultOrder());
    List<PlayedBar> bars =
        PlayedBar.listOf(Tactus.align(written, new Combo(played).playAll().take()));
    assertThat(bars)
        .filteredOn(PlayedBar::doubtful)
        .isNotEmpty()
        .allMatch(bar -> bar.bar() >= 7 && bar.bar() <= 14);
  }
}
