package org.tactus.internal.align;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tactus.Aligner;
import org.tactus.Tactus;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Heard;
import org.tactus.alignment.PlayedNote;
import org.tactus.alignment.TimePoint;
import org.tactus.audio.SampleReader;
import org.tactus.audio.Take;
import org.tactus.common.Progress;
import org.tactus.internal.read.midi.MidiTake;
import org.tactus.internal.read.midi.MidiTake.Keystroke;
import org.tactus.score.Note;
import org.tactus.score.Score;

class SlipsTest {
  private static final int KICK = 36;

  /** A score as someone plays it, with the truth about each written note. */
  private record Slipped(Score played, List<Heard> truth) {}

  /** About one note in ten is left out or played a step off, on a key that is free. */
  private static Slipped slipped(Score score, long seed, int transposition) {
    Random random = new Random(seed);
    List<Note> played = new ArrayList<>();
    List<Heard> truth = new ArrayList<>();
    for (Note note : score.notes()) {
      int pitch = note.pitch() + random.nextInt(-2, 3);
      boolean free =
          score.notes().stream()
              .filter(other -> Math.abs(other.startQuarters() - note.startQuarters()) <= 2)
              .filter(other -> !other.equals(note))
              .noneMatch(other -> (other.pitch() - pitch) % 12 == 0);
      if (random.nextInt(5) > 0 || !free) {
        played.add(note);
        truth.add(Heard.YES);
      } else if (pitch == note.pitch()) {
        truth.add(Heard.NO);
      } else {
        played.add(
            new Note(
                note.part(),
                0,
                pitch,
                64,
                note.startQuarters(),
                note.lengthQuarters(),
                note.kind()));
        truth.add(Heard.wrong(pitch + transposition));
      }
    }
    return new Slipped(with(score, played), truth);
  }

  private static Score with(Score score, List<Note> notes) {
    return new Score(
        "",
        score.parts(),
        score.bars(),
        notes,
        List.of(),
        List.of(),
        List.of(),
        score.defaultOrder());
  }

  private static double share(int count, IntPredicate among, IntPredicate counted) {
    return IntStream.range(0, count)
        .filter(among)
        .mapToDouble(i -> counted.test(i) ? 1 : 0)
        .average()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, -2, 3})
  void slipsAreFoundAndNamedInAnyKeyAndOutlastAPin(int semitones) {
    Score score = Pianist.compose(10 + semitones, 16);
    Slipped slipped = slipped(score, semitones, semitones);
    Pianist pianist = new Pianist(slipped.played);
    pianist.semitones = semitones + 0.2;
    Aligner aligner = Aligner.listen(pianist.playAll().take(), Progress.NONE);
    Alignment first = aligner.align(score, AlignOptions.DEFAULT, Progress.NONE);
    TimePoint pin = new TimePoint(32, first.passages().get(0).secondsAt(32) + 0.01);
    Alignment pinned =
        aligner.realign(first, AlignOptions.DEFAULT.withPins(List.of(pin)), Progress.NONE);
    List<Heard> truth = slipped.truth;
    for (Alignment alignment : List.of(first, pinned)) {
      List<Heard> heard = Heard.listOf(alignment);
      assertThat(heard).hasSameSizeAs(truth);
      assertThat(
              share(truth.size(), i -> truth.get(i).slip(), i -> heard.get(i).equals(truth.get(i))))
          .isGreaterThan(0.8);
      assertThat(share(truth.size(), i -> !truth.get(i).slip(), i -> heard.get(i).slip()))
          .isLessThan(0.02);
    }
  }

  @Test
  void aNoteThatAnotherCoversIsNotAccused() {
    Score played = Pianist.compose(4, 12);
    List<Note> doubled = new ArrayList<>();
    for (Note note : played.notes()) {
      doubled.add(note);
      if (note.part() == 1 && note.startQuarters() % 8 == 0) {
        doubled.add(new Note(0, 0, note.pitch(), 64, note.startQuarters(), 2, note.kind()));
      }
    }
    Alignment alignment = Tactus.align(with(played, doubled), new Pianist(played).playAll().take());
    assertThat(Heard.listOf(alignment)).hasSameSizeAs(doubled).containsOnly(Heard.YES);
  }

  @Test
  void aMidiTakeTellsItsSlipsByItsKeys() {
    Score score = Pianist.compose(5, 16);
    Slipped slipped = slipped(score, 5, 0);
    List<Keystroke> keys =
        slipped.played.notes().stream()
            .map(
                note ->
                    new Keystroke(
                        1 + note.startQuarters() / 2,
                        1 + note.endQuarters() / 2,
                        note.pitch(),
                        70,
                        false))
            .toList();
    Take take = new MidiTake("take.mid", keys, 40L * new MidiTake("", keys, 0).sampleRate());
    assertThat(slipped.truth).contains(Heard.NO).anyMatch(heard -> heard.pitch() > 0);
    assertThat(Heard.listOf(Tactus.align(score, take))).isEqualTo(slipped.truth);
  }

  @Test
  void drumsGetTheVelocitiesThatWerePlayed() {
    Score score = Combo.only(Combo.compose(1, 16), Note::isDrum);
    Take loud = new Combo(score).playAll().take();
    float[] samples = new float[(int) loud.frames()];
    try (SampleReader reader = loud.open(0)) {
      reader.read(samples, 0, samples.length);
    }
    for (int i = 10 * loud.sampleRate(); i < 18 * loud.sampleRate(); i++) {
      samples[i] *= (float) Math.pow(10, -15 / 20.0);
    }
    Alignment alignment = Tactus.align(score, Take.of("", loud.sampleRate(), samples));
    assertThat(Heard.listOf(alignment)).containsOnly(Heard.YES);
    for (PlayedNote hit : alignment.notes()) {
      // By the MIDI law, 15 dB under the written 90 is 38.
      if (Math.abs(hit.onsetSeconds() - 14) < 3.9) {
        assertThat(hit.velocity()).isBetween(30, 48);
      } else if (Math.abs(hit.onsetSeconds() - 14) > 4.1) {
        assertThat(hit.velocity()).isBetween(72, 112);
      }
    }
  }

  @Test
  void aKickThatNobodyPlayedIsMissedAndInDoubt() {
    Score score = Combo.only(Combo.compose(2, 16), Note::isDrum);
    Set<Note> unplayed =
        Set.copyOf(
            score.notes().stream()
                .filter(note -> note.pitch() == KICK && note.startQuarters() % 4 == 2)
                .toList());
    Take take = new Combo(Combo.only(score, note -> !unplayed.contains(note))).playAll().take();
    Alignment alignment = Tactus.align(score, take);
    List<Heard> heard = Heard.listOf(alignment);
    assertThat(Collections.frequency(heard, Heard.NO)).isEqualTo(16);
    for (int i = 0; i < heard.size(); i++) {
      PlayedNote hit = alignment.notes().get(i);
      boolean missed = unplayed.contains(score.notes().get(hit.note()));
      assertThat(heard.get(i).slip()).isEqualTo(missed);
      assertThat(hit.confidence() < 0.5).isEqualTo(missed);
    }
  }
}
