package org.tactus.plugin.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tactus.plugin.Demo.bandBeat;
import static org.tactus.plugin.Demo.refusal;
import static org.tactus.plugin.Demo.succeed;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tactus.Tactus;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Findings;
import org.tactus.audio.Take;
import org.tactus.export.Audition;
import org.tactus.export.ProjectFormat;
import org.tactus.plugin.Demo;
import org.tactus.plugin.Tape;
import org.tactus.score.Metre;

/** The band's take with no score, and the gestures that mend its beat. */
class TakeAloneTest {
  private static final double ON_THE_BEAT_SECONDS = 0.05;

  /** The true beats that are checked, by index: all but the first and the last bar. */
  private static final int FIRST_BEAT = 4;

  private static final int END_BEAT = 44;

  @TempDir Path folder;
  @AutoClose private Session session;
  private Correcting correcting;

  @BeforeEach
  void open() {
    session = Demo.mappedSession(folder);
    correcting = new Correcting(session);
  }

  private ResultMarks marks() {
    return session.project().result().marks();
  }

  private ResultMarks.BeatMark beatAt(double seconds) {
    return marks().beatNearest(seconds).orElseThrow();
  }

  private int beatsFound() {
    return marks().beats(bandBeat(FIRST_BEAT) - 0.1, bandBeat(END_BEAT) - 0.1).size() - 2;
  }

  /** Each true beat is found, some seconds later, and a bar starts on the one with an index. */
  private void assertGrid(double laterSeconds, int downbeat, int beatsInBar) {
    for (int i = FIRST_BEAT; i < END_BEAT; i++) {
      assertBeatAt(bandBeat(i) + laterSeconds);
    }
    for (int i = 0; i <= beatsInBar; i++) {
      assertThat(beatAt(bandBeat(downbeat + i) + laterSeconds).number())
          .isEqualTo(1 + i % beatsInBar);
    }
  }

  private void assertOnOffBeats(double laterSeconds) {
    for (int i = FIRST_BEAT; i < END_BEAT; i++) {
      double between = (bandBeat(i) + bandBeat(i + 1)) / 2 + laterSeconds;
      assertBeatAt(between);
    }
  }

  private void assertBeatAt(double truth) {
    assertThat(beatAt(truth).handle().seconds()).isCloseTo(truth, within(ON_THE_BEAT_SECONDS));
  }

  private void loadScoreIf(boolean scored) {
    if (scored) {
      succeed(session, session.opening().open(Demo.BAND.resolve("score.mid")));
      succeed(session, session.align());
    }
  }

  @Test
  void aTakeAloneGivesBeatsBarsChordsAndEveryExport() {
    assertGrid(0, 8, 4);
    assertThat(marks().chords(bandBeat(8), bandBeat(24))).hasSizeGreaterThan(1);
    Exports exports = new Exports(session);
    succeed(session, exports.everything(folder.resolve("out"), false));
    succeed(
        session,
        exports.mix(Audition.Guide.CLICK, Audition.USUAL_GUIDE_SHARE, folder.resolve("click.wav")));
    succeed(
        session,
        exports.mix(
            Audition.Guide.SCORE, Audition.USUAL_GUIDE_SHARE, folder.resolve("chords.wav")));
    succeed(session, exports.hostProject(ProjectFormat.REAPER, folder.resolve("song.rpp")));
    succeed(session, exports.hostProject(ProjectFormat.DAWPROJECT, folder.resolve("a.dawproject")));
    for (String name : List.of("tempo-map.mid", "grid.csv", "chart.txt", "report.html")) {
      assertThat(folder.resolve("out").resolve(name)).isNotEmptyFile();
    }
  }

  @Test
  void halfAndDoubleTempoAreOneStepEach() {
    Project before = session.project();
    succeed(session, correcting.scaleTempo(0.5));
    assertThat(beatsFound()).isBetween(19, 21);
    session.undo();
    assertThat(session.project()).isSameAs(before);
    succeed(session, correcting.scaleTempo(2));
    assertThat(beatsFound()).isBetween(79, 81);
    succeed(session, correcting.remove(session.project().corrections().items().get(0)));
    assertThat(beatsFound()).isEqualTo(40);
  }

  @Test
  void aBarStartsWhereItIsLastSaidToAndTheMetreIsTheUsers() {
    succeed(session, correcting.startBarAt(bandBeat(17) + 0.06));
    assertGrid(0, 17, 4);
    succeed(session, correcting.startBarAt(bandBeat(18) - 0.06));
    succeed(session, correcting.setMetre(new Metre(3, 4)));
    assertThat(session.project().corrections().hints().downbeatSeconds()).hasSize(1);
    assertGrid(0, 18, 3);
    succeed(session, correcting.removeAll());
    assertGrid(0, 16, 4);
    assertThat(refusal(session, () -> correcting.startBarAt(99))).contains("outside the take");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aShiftGoesToTheOffBeatsAndLooseTapsComeBack(boolean scored) {
    succeed(session, session.edits().moveTake(30));
    loadScoreIf(scored);
    succeed(session, correcting.shiftByHalfABeat());
    assertOnOffBeats(30);
    double first = session.project().corrections().hints().beatSeconds().get(0) - 30;
    int near = (int) IntStream.range(0, END_BEAT).filter(i -> bandBeat(i) < first).count();
    List<Double> taps =
        IntStream.range(0, 5).mapToObj(i -> 30 + bandBeat(near + i) + 0.03 * (i % 3)).toList();
    succeed(session, correcting.tap(taps));
    assertGrid(30, 16, 4);
    assertThat(refusal(session, () -> correcting.tap(List.of(35.0, 35.5)))).contains("too few");
    assertThat(refusal(session, () -> correcting.tap(List.of(35.0, 35.5, 36.5, 37.0))))
        .contains("uneven");
  }

  @Test
  void tapsAreTakenFromThePlayheadAndCountOnceTheHandRests() {
    double[] playhead = {0};
    InvocationHandler playing =
        (self, asked, none) -> asked.getName().equals("playing") ? (Object) true : playhead[0];
    Host host =
        (Host)
            Proxy.newProxyInstance(
                Host.class.getClassLoader(), new Class<?>[] {Host.class}, playing);
    List<Double> taps = IntStream.range(8, 13).mapToObj(Demo::bandBeat).toList();
    try (Workspace workspace = new Workspace(session, host, () -> {})) {
      for (double seconds : taps) {
        playhead[0] = seconds;
        workspace.tap();
      }
      playhead[0] += 2;
      workspace.tapping().heard(workspace.movingSeconds());
      Demo.await("the taps", () -> !session.project().corrections().isEmpty());
    }
    assertThat(session.project().corrections().hints().beatSeconds()).isEqualTo(taps);
    assertGrid(0, 16, 4);
  }

  @Test
  void aDraggedBeatIsHeldExactlyAndASecondDragMovesTheSameMark() {
    for (double late : List.of(0.07, -0.07)) {
      double target = bandBeat(21) + late;
      succeed(session, session.edits().pin(beatAt(bandBeat(21)).handle(), target));
      assertThat(beatAt(target).handle().seconds()).isCloseTo(target, within(0.001));
      assertThat(session.project().corrections().hints().beatSeconds()).containsExactly(target);
    }
    assertThat(session.project().hints().pins()).isEmpty();
    assertThat(beatAt(bandBeat(32)).handle().seconds())
        .isCloseTo(bandBeat(32), within(ON_THE_BEAT_SECONDS));
  }

  @Test
  void theHeardChartAlignsAndAScoreComesAndGoesWhileTheCorrectionsStay() {
    succeed(session, correcting.startBarAt(bandBeat(16)));
    Corrections said = session.project().corrections();
    succeed(
        session, session.opening().useChart(ScoreFile.ofChart(session.opening().chartToEdit())));
    succeed(session, session.align());
    assertThat(session.project().result().alignment().fromTakeAlone()).isFalse();
    assertGrid(0, 16, 4);
    succeed(session, session.opening().removeScore());
    succeed(session, session.align());
    assertThat(session.project().result().alignment().fromTakeAlone()).isTrue();
    assertThat(session.project().corrections()).isEqualTo(said);
  }

  @Test
  void withAScoreInAnotherMetreBarsAreStillTypedPinnedAndSaved() {
    loadScoreIf(true);
    succeed(session, session.edits().setOrder("1-12"));
    succeed(session, correcting.setMetre(new Metre(2, 4)));
    assertGrid(0, 18, 2);
    assertThat(session.notice().text()).contains("new numbers");
    succeed(session, session.edits().setOrder("1-24"));
    Handle line = beatAt(bandBeat(18)).handle();
    succeed(session, session.edits().pin(line, line.seconds() + 0.05));
    session.restore(ProjectFile.decode(ProjectFile.encode(session.project())));
    assertThat(beatAt(bandBeat(18)).handle().seconds())
        .isCloseTo(line.seconds() + 0.05, within(0.001));
    assertThat(beatAt(bandBeat(18)).number()).isEqualTo(1);
  }

  @Test
  void correctionsGoWithTheirPerformanceAndNoOther() {
    Take band = Tactus.readTake(Demo.BAND_TAKE);
    session.restore(Project.EMPTY);
    try (Capturing recording = new Capturing(session)) {
      Tape.play(band, 0, recording::add);
    }
    succeed(session, session.align());
    succeed(session, correcting.shiftByHalfABeat());
    session.restore(ProjectFile.decode(ProjectFile.encode(session.project())));
    try (Capturing recording = new Capturing(session)) {
      Tape.play(band, 7.3, recording::add);
      recording.closeBounce();
    }
    succeed(session, session.align());
    assertThat(session.notice().text()).contains("has moved by 7.3", "1 correction");
    assertOnOffBeats(7.3);

    succeed(session, session.opening().open(Demo.BAND_TAKE));
    succeed(session, session.align());
    assertOnOffBeats(0);
    succeed(session, session.opening().open(Demo.TAKE));
    assertThat(session.project().corrections()).isEqualTo(Corrections.NONE);
    assertThat(session.notice().text()).contains("another performance", "dropped 1 correction");
  }

  @Test
  void theKeyForDoubtGoesRoundTheRunsOfDoubtfulBeats() {
    Alignment sure = session.project().result().alignment();
    List<Double> confidence =
        IntStream.range(0, marks().beats().size())
            .mapToObj(i -> List.of(9, 10, 11, 15, 30).contains(i) ? 0.2 : 0.9)
            .toList();
    Findings findings = new Findings(Map.of(), Map.of("beat_confidence", confidence));
    Alignment unsure =
        new Alignment(
            sure.score(), sure.take(), sure.method(), sure.passages(), sure.notes(), findings);
    session.restore(session.project().withResult(new Result(session.project().take(), unsure)));
    try (Workspace workspace = new Workspace(session, null, () -> {})) {
      workspace.catchUp();
      for (int beat : List.of(9, 30, 9)) {
        workspace.goToDoubtful(true);
        assertThat(workspace.cursorSeconds())
            .isEqualTo(marks().beats().get(beat).handle().seconds());
      }
    }
  }
}
