package org.tactus.internal.align.midi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tactus.Tactus;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.BarRange;
import org.tactus.alignment.PlayedBar;
import org.tactus.alignment.PlayedNote;
import org.tactus.alignment.TimePoint;
import org.tactus.common.MismatchException;
import org.tactus.common.Progress;
import org.tactus.export.ResultFile;
import org.tactus.export.Results;
import org.tactus.internal.papers.Players;
import org.tactus.internal.read.midi.MidiBytes;
import org.tactus.internal.read.midi.MidiNotes;
import org.tactus.internal.read.midi.MidiTake;
import org.tactus.internal.read.midi.MidiTake.Keystroke;
import org.tactus.internal.read.musicxml.Xml;
import org.tactus.score.Jump;
import org.tactus.score.Note;
import org.tactus.score.Score;

class MidiAlignerTest {
  private static final int[] SCALE = {0, 2, 4, 5, 7, 9, 11, 12};
  private static final List<Integer> STRAIGHT = IntStream.rangeClosed(1, 12).boxed().toList();

  /** Twelve bars in C: a tune in eighths over a bass in halves. Bars 1 to 4 may be repeated. */
  private static Score piece(long seed) {
    Random random = new Random(seed);
    Players piece = new Players();
    for (int eighth = 0; eighth < 96; eighth++) {
      piece.write(0, 67 + SCALE[random.nextInt(8)], eighth / 2.0, 0.5);
      if (eighth % 4 == 0) {
        piece.write(1, 43 + SCALE[random.nextInt(8)], eighth / 2.0, 2);
      }
    }
    return piece.score(new Jump(4, 1));
  }

  /** When a place is played, counted along the performance: the tempo swings by a quarter. */
  private static double seconds(double quarters) {
    return 1 + 0.6 * quarters + 0.6 * Math.sin(quarters / 4);
  }

  private static List<Keystroke> play(Score score, List<Integer> order, int semitones, int parts) {
    List<Keystroke> keys = new ArrayList<>();
    for (int i = 0; i < order.size(); i++) {
      for (Note note : score.notes()) {
        if (score.barAt(note.startQuarters()).number() == order.get(i) && note.part() < parts) {
          double onset = seconds(4.0 * i + note.startQuarters() % 4);
          keys.add(new Keystroke(onset, onset + 0.2, note.pitch() + semitones, 99, false));
        }
      }
    }
    return keys;
  }

  private static Alignment align(Score score, List<Keystroke> keys, AlignOptions options) {
    List<Keystroke> sorted =
        keys.stream().sorted(Comparator.comparingDouble(Keystroke::onsetSeconds)).toList();
    return MidiAligner.align(
            score, new MidiTake("take.mid", sorted, 60L * 22_050), options, Progress.NONE)
        .orElseThrow();
  }

  private static List<Integer> bars(Alignment alignment) {
    return PlayedBar.listOf(alignment).stream()
        .filter(PlayedBar::inScore)
        .map(PlayedBar::bar)
        .toList();
  }

  @Test
  void eachNoteGetsItsKeysOwnTimeThroughARepeat() {
    List<Integer> order = new ArrayList<>(STRAIGHT);
    order.addAll(0, List.of(1, 2, 3, 4));
    List<Keystroke> keys = play(piece(1), order, 0, 2);
    Alignment alignment = align(piece(1), keys, AlignOptions.DEFAULT);
    assertThat(bars(alignment)).isEqualTo(order);
    assertThat(alignment.notes().stream().map(PlayedNote::onsetSeconds))
        .isEqualTo(keys.stream().map(Keystroke::onsetSeconds).toList());
    assertThat(alignment.notes()).allMatch(note -> note.velocity() == 99 && note.confidence() == 1);
  }

  @Property(seed = "1", tries = 30)
  void wrongMissingAndExtraNotesLeaveTheBarsInPlace(@ForAll long seed) {
    Random random = new Random(seed);
    List<Keystroke> keys = new ArrayList<>();
    for (Keystroke key : play(piece(seed), STRAIGHT, 0, 2)) {
      double fate = keys.size() < 2 ? 1 : random.nextDouble();
      double onset = key.onsetSeconds() + 0.02 * (random.nextDouble() - 0.5);
      if (fate > 0.05) {
        keys.add(new Keystroke(onset, onset + 0.2, key.pitch() + (fate < 0.1 ? 1 : 0), 80, false));
      }
      if (random.nextDouble() < 0.05) {
        keys.add(new Keystroke(onset + 0.1, onset + 0.2, 60 + random.nextInt(24), 40, false));
      }
    }
    Alignment alignment = align(piece(seed), keys, AlignOptions.DEFAULT);
    assertThat(bars(alignment)).isEqualTo(STRAIGHT);
    for (int quarters = 0; quarters < 48; quarters += 4) {
      assertThat(alignment.passages().get(0).secondsAt(quarters))
          .isCloseTo(seconds(quarters), within(0.05));
    }
  }

  @Property(seed = "2", tries = 20)
  void anotherPieceInTheSameKeyAndRhythmIsRefusedOrIfForcedDoubted(@ForAll long seed) {
    List<Keystroke> keys = play(piece(seed + 1), STRAIGHT, 0, 2);
    assertThatThrownBy(() -> align(piece(seed), keys, AlignOptions.DEFAULT))
        .isInstanceOf(MismatchException.class);
    Alignment forced = align(piece(seed), keys, AlignOptions.DEFAULT.withForce(true));
    assertThat(forced.passages().stream().flatMap(passage -> passage.points().stream()))
        .extracting(point -> Math.round(1e6 * point.seconds()))
        .isSorted();
    assertThat(forced.take().fit()).isLessThan(0.5);
    assertThat(Results.of(forced).bytes(ResultFile.TEMPO_MAP)).isNotEmpty();
  }

  @Test
  void aRestartAnotherKeyAndAMissingPartAreFound() {
    List<Integer> order = List.of(3, 4, 5, 6, 7, 8, 6, 7, 8, 9, 10);
    Alignment alignment = align(piece(1), play(piece(1), order, -3, 1), AlignOptions.DEFAULT);
    assertThat(bars(alignment)).isEqualTo(order);
    assertThat(alignment.take().transpositionSemitones()).isEqualTo(-3);
    assertThat(alignment.notes()).hasSize(8 * order.size());
  }

  @Test
  void aGivenOrderAndAPinAreKept() {
    AlignOptions options =
        AlignOptions.DEFAULT
            .withOrder(List.of(new BarRange(9, 10), new BarRange(2, 3)))
            .withPins(List.of(new TimePoint(36, seconds(4) + 0.1)));
    Alignment alignment = align(piece(1), play(piece(1), List.of(9, 10, 2, 3), 0, 2), options);
    assertThat(bars(alignment)).containsExactly(9, 10, 2, 3);
    assertThat(alignment.passages().get(0).secondsAt(36)).isEqualTo(seconds(4) + 0.1);
  }

  @Test
  void aFileIsTimedByItsOwnTempoAndANoteForOneTimeOnlyGetsOneRow(@TempDir Path folder)
      throws IOException {
    String tune = Xml.note("D4", 12) + Xml.note("F4", 12) + Xml.note("A4", 12);
    String secondTime = Xml.note("B4", 12).replace("<note>", "<note time-only='2'>");
    Score score =
        Tactus.readScore(
            "a.xml",
            Xml.document(tune + Xml.note("C5", 12), tune + secondTime + Xml.CLOSE).getBytes(UTF_8));
    MidiNotes played = new MidiNotes().event(0, "FF51030F4240");
    int[] keys = {62, 65, 69, 72, 62, 65, 69, 0, 62, 65, 69, 72, 62, 65, 69, 71};
    IntStream.range(0, keys.length)
        .filter(i -> keys[i] > 0)
        .forEach(i -> played.note(1 + 0.75 * i, 0.5, keys[i]));
    Path file = Files.write(folder.resolve("take.mid"), MidiBytes.file(played.hex()));
    Alignment alignment = Tactus.align(score, Tactus.readTake(file));
    assertThat(alignment.notes().stream().map(PlayedNote::onsetSeconds))
        .isEqualTo(
            IntStream.range(0, keys.length)
                .filter(i -> keys[i] > 0)
                .mapToObj(i -> 1 + 0.75 * i)
                .toList());
  }
}
