package org.tactus.internal.align;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tactus.Aligner;
import org.tactus.Tactus;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.PlayedBar;
import org.tactus.alignment.Series;
import org.tactus.common.Progress;
import org.tactus.export.Words;
import org.tactus.score.Note;
import org.tactus.score.Part;
import org.tactus.score.Score;

/** Takes that hold less than the score, or more, or hold it in other keys. */
class PartsTest {
  private static final Score SONG = Combo.compose(7, 12);

  private static Combo playing(Score score, Integer... parts) {
    Combo combo = new Combo(score);
    combo.parts = Set.of(parts);
    return combo;
  }

  private static List<Integer> partsOf(Alignment alignment) {
    return alignment.notes().stream()
        .map(note -> alignment.score().notes().get(note.note()).part())
        .distinct()
        .sorted()
        .toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {Combo.DRUMS, Combo.BASS, Combo.GUITAR, Combo.LEAD})
  void findsTheOnePartThatATrackHolds(int part) {
    Combo combo = playing(SONG, part).playAll();
    Alignment alignment = Tactus.align(SONG, combo.take());
    assertThat(partsOf(alignment)).containsExactly(part);
    assertThat(Words.parts(alignment)).startsWith(SONG.parts().get(part).name() + "; not ");
    assertThat(combo.beatsWithin(alignment, 40)).isGreaterThan(0.97);
    assertThat(combo.notesWithin(alignment, 40)).isGreaterThan(0.97);
  }

  @Test
  void findsThatTheLeadIsMissing() {
    Combo combo = playing(SONG, Combo.DRUMS, Combo.BASS, Combo.GUITAR).playAll();
    assertThat(Words.parts(Tactus.align(SONG, combo.take())))
        .isEqualTo("Drums, Bass, Guitar; not Lead");
  }

  @Test
  void partsInUnisonAreAllKeptInAMixAndOneInATrack() {
    List<Part> parts = new ArrayList<>(SONG.parts());
    parts.addAll(SONG.parts());
    List<Note> notes = new ArrayList<>();
    for (Note note : SONG.notes()) {
      notes.add(note);
      notes.add(
          new Note(
              note.part() + 4,
              note.channel(),
              note.pitch(),
              note.velocity(),
              note.startQuarters(),
              note.lengthQuarters(),
              note.kind()));
    }
    Score twice =
        new Score(
            "", parts, SONG.bars(), notes, List.of(), List.of(), List.of(), SONG.defaultOrder());
    assertThat(partsOf(Tactus.align(twice, new Combo(SONG).playAll().take()))).hasSize(8);
    assertThat(partsOf(Tactus.align(twice, playing(SONG, Combo.LEAD).playAll().take())))
        .containsExactly(Combo.LEAD);
  }

  @ParameterizedTest
  @ValueSource(ints = {Combo.DRUMS, Combo.BASS, Combo.GUITAR})
  void aSoftPartOfAMixIsKept(int part) {
    Combo combo = new Combo(SONG);
    combo.decibelsByPart[part] = -12;
    assertThat(partsOf(Tactus.align(SONG, combo.playAll().take()))).hasSize(4);
  }

  @Test
  void mutingOverridesTheSearch() {
    Combo combo = playing(SONG, Combo.GUITAR).playAll();
    AlignOptions options = AlignOptions.DEFAULT.withMutedParts(Set.of(Combo.DRUMS));
    assertThat(partsOf(Tactus.align(SONG, combo.take(), options, Progress.NONE)))
        .containsExactly(Combo.BASS, Combo.GUITAR, Combo.LEAD);
  }

  @Test
  void allPartsCanBeInsistedOn() {
    Combo combo = playing(SONG, Combo.DRUMS, Combo.BASS, Combo.GUITAR).playAll();
    Alignment alignment =
        Tactus.align(SONG, combo.take(), AlignOptions.DEFAULT.withAllParts(true), Progress.NONE);
    assertThat(partsOf(alignment)).hasSize(4);
  }

  @Test
  void findsAHandOfAPieceInFreeTime() {
    Score score = Pianist.compose(9, 12);
    Pianist pianist = new Pianist(Combo.only(score, note -> note.part() == 0)).playAll();
    Alignment alignment = Tactus.align(score, pianist.take());
    assertThat(Words.parts(alignment)).isEqualTo("Right; not Left");
    assertThat(PlayedBar.sequenceInWords(alignment)).isEqualTo("1-12");
  }

  @Test
  void aPartMayHaveItsOwnKey() {
    Combo combo = new Combo(SONG);
    combo.semitonesByPart[Combo.GUITAR] = 2;
    combo.semitonesByPart[Combo.LEAD] = -12;
    Alignment alignment = Tactus.align(SONG, combo.playAll().take());
    assertThat(Words.parts(alignment))
        .isEqualTo("Drums, Bass, Guitar (2 semitones above), Lead (12 semitones below)");
    assertThat(alignment.score()).isEqualTo(SONG);
    assertThat(combo.notesWithin(alignment, 40)).isGreaterThan(0.97);
  }

  @Test
  void longRestsAreCountedAndDoubtedUnlessOthersPlay() {
    Score score =
        Combo.only(
            Combo.compose(8, 20),
            note ->
                note.part() != Combo.LEAD
                    || (note.startQuarters() >= 8 && note.startQuarters() < 32)
                    || note.startQuarters() >= 48);
    Combo alone = playing(score, Combo.LEAD);
    alone.driftShare = 0;
    Alignment track = Tactus.align(score, alone.playAll().take());
    assertThat(alone.beatsWithin(track, 50)).isEqualTo(1);
    assertThat(PlayedBar.listOf(track))
        .filteredOn(PlayedBar::doubtful)
        .extracting(PlayedBar::bar)
        .contains(9, 10, 11, 12)
        .doesNotContain(5, 15);
    Combo band = new Combo(score).playAll();
    Alignment mix = Tactus.align(Combo.only(score, note -> note.part() == Combo.LEAD), band.take());
    assertThat(band.beatsWithin(mix, 40)).isEqualTo(1);
    assertThat(PlayedBar.listOf(mix)).noneMatch(PlayedBar::doubtful);
  }

  @Test
  void aTypedChartAlignsToTheBand() {
    List<String> names = List.of("C", "", "Dm", "", "Em", "F", "", "G", "", "Am");
    StringBuilder chart = new StringBuilder("|");
    SONG.notes().stream()
        .filter(note -> note.part() == Combo.BASS && note.startQuarters() % 4 == 0)
        .forEach(root -> chart.append(' ').append(names.get(root.pitch() % 12)).append(" |"));
    Combo combo = new Combo(SONG).playAll();
    Score score = Tactus.readScore("song.txt", chart.toString().getBytes(StandardCharsets.UTF_8));
    assertThat(combo.beatsWithin(Tactus.align(score, combo.take()), 40)).isGreaterThan(0.97);
  }

  @Test
  void stemsPlaceEachNoteFromItsOwnTrack() {
    Combo late = playing(SONG, Combo.BASS).pause(0.045).playAll();
    Combo others = playing(SONG, Combo.DRUMS, Combo.GUITAR).playAll();
    Combo lead = playing(SONG, Combo.LEAD).playAll();
    Alignment alignment =
        Aligner.listenToStems(List.of(lead.take(), late.take(), others.take()), Progress.NONE)
            .align(SONG, AlignOptions.DEFAULT, Progress.NONE);
    assertThat(Series.PART_TRACKS.of(alignment)).containsExactly(2.0, 1.0, 2.0, 0.0);
    for (Combo track : List.of(late, others, lead)) {
      assertThat(track.notesWithin(alignment, 25)).isGreaterThan(0.95);
    }
  }
}
