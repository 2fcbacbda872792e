package org.tactus.internal.papers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.tactus.Aligner;
import org.tactus.Tactus;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.TimePoint;
import org.tactus.audio.Take;
import org.tactus.common.MismatchException;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.export.ResultFile;
import org.tactus.export.Results;
import org.tactus.internal.papers.Players.Sound;
import org.tactus.score.Jump;

/** What every method owes its user. */
class PaperMethodsTest {
  private static final int[] TUNE = {
    60, 64, 67, 72, 71, 65, 62, 69, 66, 74, 70, 63, 68, 61, 75, 59
  };
  private static final Players SLOWING = perform(TUNE.length, 0, 0);
  private static final Aligner ALIGNER = Aligner.listen(SLOWING.take("slowing"), Progress.NONE);

  static List<String> methods() {
    return List.of("dtw", "anchors", "violin", "mahler");
  }

  /** Plays the tune ever slower, its first notes twice. */
  private static Players perform(int notes, int repeatedNotes, double semitonesUp) {
    Players players = new Players();
    for (int i = 0; i < notes; i++) {
      players.write(0, TUNE[i], i, 1);
    }
    double seconds = 0.6;
    for (int i = 0; i < notes + repeatedNotes; i++) {
      double length = 0.35 + 0.01 * i;
      double pitch = TUNE[i < repeatedNotes ? i : i - repeatedNotes] + semitonesUp;
      players.play(new Sound(pitch, seconds, seconds + length, 0.2, 2));
      seconds += length;
    }
    return players;
  }

  private static AlignOptions options(String method) {
    return AlignOptions.DEFAULT.withMethod(method);
  }

  private static Alignment align(AlignOptions options) {
    return ALIGNER.align(SLOWING.score(), options, Progress.NONE);
  }

  private static void assertOnsets(Alignment alignment, Players players, double tolerance) {
    assertThat(alignment.notes()).hasSameSizeAs(players.sounds());
    for (int i = 0; i < players.sounds().size(); i++) {
      assertThat(alignment.notes().get(i).onsetSeconds())
          .as("note %d", i)
          .isCloseTo(players.sounds().get(i).onset(), within(tolerance));
    }
  }

  @ParameterizedTest
  @CsvSource({"dtw, 0.05", "anchors, 0.015", "violin, 0.04", "mahler, 0.05"})
  void placesEveryNoteAndExportsItsFindings(String method, double tolerance) {
    List<Double> reports = new ArrayList<>();
    Alignment alignment =
        ALIGNER.align(SLOWING.score(), options(method), (stage, done) -> reports.add(done));

    assertOnsets(alignment, SLOWING, tolerance);
    assertThat(alignment.method()).isEqualTo(method);
    assertThat(alignment.notes())
        .allSatisfy(note -> assertThat(note.confidence()).isBetween(0.3, 1.0));
    assertThat(reports).allSatisfy(done -> assertThat(done).isBetween(0.0, 1.0));
    String header =
        new String(Results.of(alignment).bytes(ResultFile.NOTES), UTF_8)
            .lines()
            .findFirst()
            .orElseThrow();
    assertThat(header.split(",", -1)).containsAll(alignment.findings().noteColumns().keySet());
    assertThat(align(options(method))).isEqualTo(alignment);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void followsARepeatInAnotherKeyAndTuning(String method) {
    Players players = perform(TUNE.length, 8, 2.3);
    assertOnsets(players.align(options(method), new Jump(2, 1)), players, 0.06);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void holdsAPin(String method) {
    double pinned = SLOWING.sounds().get(6).onset() + 0.123;
    Alignment alignment = align(options(method).withPins(List.of(new TimePoint(6, pinned))));

    assertThat(alignment.notes().get(6).onsetSeconds()).isEqualTo(pinned);
    assertThat(alignment.notes().get(9).onsetSeconds())
        .isCloseTo(SLOWING.sounds().get(9).onset(), within(0.05));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void placesASingleNote(String method) {
    Players players = perform(1, 0, 0);
    assertOnsets(players.align(options(method).withForce(true)), players, 0.08);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void refusesSilence(String method) {
    Take silence = Take.of("silence", Players.RATE, new float[Players.RATE]);
    assertThatThrownBy(() -> Tactus.align(SLOWING.score(), silence, options(method), Progress.NONE))
        .isInstanceOf(MismatchException.class);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void canBeCancelledLate(String method) {
    Progress impatient =
        new Progress() {
          private double done;

          @Override
          public void update(String stage, double fraction) {
            done = fraction;
          }

          @Override
          public boolean cancelled() {
            return done > 0.35;
          }
        };
    assertThatThrownBy(() -> ALIGNER.align(SLOWING.score(), options(method), impatient))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void refusesASettingThatTheMethodLacks() {
    assertThatThrownBy(() -> align(options("mahler").withSetting("cost", "kl")))
        .isInstanceOf(TactusException.class)
        .hasMessageContainingAll("no setting \"cost\"", "dereverberation");
    assertThatThrownBy(() -> align(options("violin").withSetting("cost", "l1")))
        .hasMessageContaining("cosine, euclidean, kl");
  }
}
