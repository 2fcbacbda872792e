package org.tactus.internal.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tactus.Tactus;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.PlayedNote;
import org.tactus.audio.Take;
import org.tactus.common.MismatchException;
import org.tactus.common.Progress;
import org.tactus.score.Note;
import org.tactus.score.Score;

/** The default engine on takes that go once through the score. */
class TimingTest {
  private final Score score = Pianist.compose(1, 8);
  private final Pianist pianist = new Pianist(score);

  private Alignment align() {
    return Tactus.align(score, pianist.playAll().take());
  }

  @ParameterizedTest
  @ValueSource(doubles = {40, 120, 220})
  void needsNoHintOfTempo(double quartersPerMinute) {
    pianist.quartersPerMinute = quartersPerMinute;
    assertThat(pianist.shareWithin(align(), 15)).isGreaterThan(0.95);
  }

  @Property(tries = 8, seed = "7", shrinking = ShrinkingMode.OFF)
  void findsAnyKeyAndTuning(
      @ForAll @IntRange(min = -12, max = 12) int key,
      @ForAll @IntRange(min = -40, max = 40) int cents) {
    Pianist player = new Pianist(Pianist.compose(key, 6));
    player.semitones = key + cents / 100.0;
    Alignment alignment = Tactus.align(player.score, player.playAll().take());
    assertThat(alignment.take().transpositionSemitones()).isEqualTo(key);
    assertThat(alignment.take().tuningCents()).isCloseTo(cents, within(5.0));
    assertThat(player.shareWithin(alignment, 30)).isGreaterThan(0.95);
  }

  @Test
  void placesTheNotesOfOneChordApart() {
    pianist.melodyLeadSeconds = 0.07;
    assertThat(pianist.shareWithin(align(), 25)).isGreaterThan(0.93);
  }

  @Test
  void placesANoteAtTheVeryStartOfTheTake() {
    pianist.now = 0.02;
    assertThat(align().notes().get(0).onsetSeconds()).isCloseTo(0.02, within(0.015));
  }

  @Test
  void hearsWhereShortNotesEnd() {
    pianist.heldShare = 0.5;
    List<PlayedNote> notes = align().notes();
    long right =
        pianist.played.stream()
            .filter(n -> Math.abs(notes.get(n.note()).offsetSeconds() - n.offsetSeconds()) < 0.05)
            .count();
    assertThat((double) right / notes.size()).isGreaterThan(0.75);
  }

  @Test
  void louderNotesGetHigherVelocities() {
    List<PlayedNote> notes = align().notes();
    List<Integer> velocities =
        pianist.played.stream()
            .sorted(Comparator.comparingDouble(Pianist.Played::gain))
            .map(truth -> notes.get(truth.note()).velocity())
            .toList();
    int third = velocities.size() / 3;
    assertThat(mean(velocities.subList(2 * third, 3 * third)))
        .isGreaterThan(mean(velocities.subList(0, third)) + 12);
  }

  private static double mean(List<Integer> values) {
    return values.stream().mapToInt(Integer::intValue).average().orElseThrow();
  }

  @Test
  void aNoteThatWasLeftOutIsAmongTheLeastConfident() {
    List<Note> more = new ArrayList<>(score.notes());
    more.add(new Note(0, 0, 90, 64, 13.25, 0.25, Note.Kind.PLAIN));
    more.sort(Comparator.comparingDouble(Note::startQuarters));
    Score longer =
        new Score(
            "", score.parts(), score.bars(), more, List.of(), List.of(), List.of(), List.of());
    List<PlayedNote> notes = Tactus.align(longer, pianist.playAll().take()).notes();
    PlayedNote least =
        notes.stream().min(Comparator.comparingDouble(PlayedNote::confidence)).orElseThrow();
    assertThat(more.get(least.note()).pitch()).isEqualTo(90);
    assertThat(least.confidence()).isLessThan(0.6);
  }

  @ParameterizedTest
  @ValueSource(longs = {2, 3, 4})
  void refusesAnotherPieceAndIsNotConfidentWhenForced(long seed) {
    Take take = pianist.playAll().take();
    Score other = Pianist.compose(seed, 8);
    assertThatThrownBy(() -> Tactus.align(other, take))
        .isInstanceOf(MismatchException.class)
        .hasMessageContaining("does not fit");
    Alignment forced =
        Tactus.align(other, take, AlignOptions.DEFAULT.withForce(true), Progress.NONE);
    assertThat(forced.notes()).isNotEmpty().allMatch(note -> note.confidence() < 0.5);
  }

  @Test
  void refusesSilenceAndNoise() {
    assertThatThrownBy(() -> Tactus.align(score, Take.of("s", 8000, new float[80000])))
        .isInstanceOf(MismatchException.class)
        .hasMessageContaining("silent");
    assertThatThrownBy(() -> Tactus.align(score, pianist.clap(15).take()))
        .isInstanceOf(MismatchException.class);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 100, 3000})
  void refusesATakeOfAlmostNoLength(int samples) {
    assertThatThrownBy(() -> Tactus.align(score, Take.of("s", 8000, new float[samples])))
        .isInstanceOf(MismatchException.class);
  }

  @Test
  void reportsRisingProgressAndCanBeCancelled() {
    Take take = pianist.playAll().take();
    List<Double> fractions = new ArrayList<>();
    Tactus.align(score, take, AlignOptions.DEFAULT, (stage, fraction) -> fractions.add(fraction));
    assertThat(fractions).isSorted().endsWith(1.0);
    Progress impatient =
        (stage, fraction) -> {
          if (fraction > 0.5) {
            Thread.currentThread().interrupt();
          }
        };
    assertThatThrownBy(() -> Tactus.align(score, take, AlignOptions.DEFAULT, impatient))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }
}
