package org.tactus.plugin.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tactus.plugin.Demo.refusal;
import static org.tactus.plugin.Demo.succeed;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tactus.Tactus;
import org.tactus.alignment.BarRange;
import org.tactus.audio.Take;
import org.tactus.export.ProjectFormat;
import org.tactus.export.WavFile;
import org.tactus.plugin.Demo;
import org.tactus.plugin.Ear;
import org.tactus.plugin.Tape;

/** Takes that are cut from the demo: bars 1-8, bars 5-16, and a false start before bars 1-12. */
class TakesTest {
  @TempDir static Path takes;
  private static Project aligned;

  @TempDir Path folder;
  @AutoClose private Session session;
  @AutoClose private Workspace workspace;
  private Comping comping;

  @BeforeAll
  static void align() {
    try (Session first = new Session(new DataFolder(takes), "")) {
      succeed(
          first,
          first
              .opening()
              .open(
                  List.of(
                      Demo.SCORE,
                      Tape.cut(takes.resolve("a.wav"), new BarRange(1, 8)),
                      Tape.cut(takes.resolve("b.wav"), new BarRange(5, 16)),
                      Tape.cut(takes.resolve("c.wav"), new BarRange(1, 6), new BarRange(1, 12)))));
      succeed(first, first.align());
      Demo.awaitOtherTakes(first);
      aligned = first.project();
    }
  }

  @BeforeEach
  void open() {
    session = new Session(new DataFolder(folder), "");
    session.restore(aligned);
    comping = new Comping(session);
    workspace = new Workspace(session, null, () -> new Ear(0), () -> {});
    workspace.catchUp();
  }

  private static List<String> sequences(Project project) {
    return project.allTakes().stream()
        .map(take -> take.result() == null ? "" : take.result().marks().sequence())
        .toList();
  }

  private static String settingsOf(Project project) throws IOException {
    try (ZipInputStream zip =
        new ZipInputStream(new ByteArrayInputStream(ProjectFile.encode(project)))) {
      zip.getNextEntry();
      return new String(zip.readAllBytes(), UTF_8);
    }
  }

  private void awaitTake(int number) {
    Demo.await(
        "take " + number,
        () -> session.project().takes().shown() == number && session.activity() == null);
    workspace.catchUp();
  }

  /** Bars 1-6 of the first take and the rest of the second, which together are the demo again. */
  private void compTheWhole() {
    succeed(session, comping.choose(new Pick(new BarRange(1, 8), 1, 0)));
    succeed(session, comping.choose(new Pick(new BarRange(7, 16), 2, 0)));
  }

  @Test
  void eachTakeIsAlignedAndBarsAreFoundInAll() {
    assertThat(sequences(aligned)).containsExactly("1-8", "5-16", "1-6, 1-12");
    Comparison comparison = Comparison.of(aligned);
    assertThat(comparison.playingsOf(new BarRange(5, 8)))
        .extracting(bars -> comparison.takeOf(bars.get(0)).number())
        .containsExactly(1, 2, 3);
    assertThat(comparison.playingsOf(new BarRange(2, 3)))
        .extracting(bars -> comparison.takeOf(bars.get(0)).number())
        .containsExactly(1, 3, 3);
  }

  @Test
  void switchingKeepsThePlaceAndTheLoopAndPassesOverATakeThatLacksThem() {
    double intoBar6 = Demo.trueBar(6) + 0.7;
    workspace.setCursor(Tape.PAUSE_SECONDS + intoBar6 - Demo.trueBar(1));
    workspace.bars().toggleLoop();
    workspace.toggleAudition();
    workspace.stepTake(1);
    awaitTake(2);
    assertThat(workspace.player().seconds().orElseThrow())
        .isCloseTo(Tape.PAUSE_SECONDS + intoBar6 - Demo.trueBar(5), within(0.03));
    assertThat(workspace.player().loop())
        .isEqualTo(new Places.Extent(Demo.bar(session, 6).start(), Demo.bar(session, 6).end()));

    workspace.setCursor(Demo.bar(session, 10).start());
    workspace.stepTake(-1);
    awaitTake(3);
    assertThat(workspace.player().seconds().orElseThrow())
        .isCloseTo(Demo.bar(session, 10).start(), within(1e-3));
    assertThat(session.undoName()).isEmpty();
  }

  @Test
  void pinsBelongToTheirTakeAndUndoReturnsToIt() {
    Handle line = Demo.bar(session, 3).line();
    CompletableFuture<Boolean> pinned = session.edits().pin(line, line.seconds() + 0.05);
    succeed(session, session.takes().show(2));
    assertThat(pinned.join()).isTrue();
    assertThat(session.project().hints().pins()).isEmpty();
    assertThat(session.project().showing(1).hints().pins()).hasSize(1);
    assertThat(session.unsavedWork()).containsExactly("pins");
    session.undo();
    assertThat(session.project()).isSameAs(aligned);
  }

  @Test
  void theCompOfTwoTakesSoundsAsTheWholeDid() {
    compTheWhole();
    assertThat(session.unsavedWork()).containsExactly("comp");
    succeed(session, comping.saveAudio(folder.resolve("comp.wav")));
    assertThat(session.notice().kind()).isEqualTo(Notice.Kind.DONE);
    assertThat(session.unsavedWork()).isEmpty();
    List<Double> starts = Comparison.of(session.project()).compStarts();

    succeed(session, comping.saveProject(ProjectFormat.REAPER, folder.resolve("comp.rpp")));
    assertThat(folder.resolve("comp.rpp"))
        .content()
        .contains("comp.take-1.wav", "comp.take-2.wav")
        .doesNotContain("take-3");

    succeed(session, session.opening().openTake(folder.resolve("comp.wav")));
    succeed(session, session.align());
    assertThat(session.project().result().marks().sequence()).isEqualTo("1-16");
    for (int bar = 1; bar <= 16; bar++) {
      double found = Demo.bar(session, bar).start();
      assertThat(found - Demo.bar(session, 1).start())
          .isCloseTo(Demo.trueBar(bar) - Demo.trueBar(1), within(0.04));
      assertThat(starts.get(bar - 1)).isCloseTo(found, within(0.04));
    }
  }

  @Test
  void theKeyChoosesThePlayingThatIsHeard() {
    succeed(session, session.takes().show(3));
    workspace.catchUp();
    List<ResultMarks.BarMark> bars = session.project().result().marks().bars();
    workspace.setCursor(
        bars.stream().filter(bar -> bar.played().bar() == 3).toList().get(1).start());
    assertThat(workspace.bars().pick()).contains(new Pick(new BarRange(3, 3), 3, 1));
    workspace.bars().seek("2-5");
    assertThat(workspace.bars().pick()).contains(new Pick(new BarRange(2, 5), 3, 1));
    workspace.bars().seek("14");
    assertThat(workspace.bars().pick()).isEmpty();
  }

  @Test
  void aCompWithAGapSaysSoAndOneThatHasLostItsBarsIsRefused() {
    compTheWhole();
    assertThat(refusal(session, () -> comping.choose(new Pick(new BarRange(7, 10), 1, 0))))
        .contains("a.wav", "bar 8");
    assertThat(refusal(session, () -> comping.saveAudio(takes.resolve("c.wav"))))
        .contains("another name");
    succeed(session, comping.leaveOut(new BarRange(9, 10)));
    succeed(session, comping.saveAudio(folder.resolve("gap.wav")));
    assertThat(session.notice().kind()).isEqualTo(Notice.Kind.WARNING);
    assertThat(session.notice().text()).contains("no take for bars 9-10");

    succeed(
        session,
        session.align(hints -> hints.withOrder(List.of(new BarRange(9, 16))).withForce(true)));
    assertThat(refusal(session, () -> comping.saveAudio(folder.resolve("lost.wav"))))
        .contains("lost bars 1-6", "take 1");
    assertThat(folder.resolve("lost.wav")).doesNotExist();
  }

  @Test
  void takesAndCompAreSavedAndOneTakeKeepsTheOldVersion() throws IOException {
    compTheWhole();
    succeed(session, session.takes().show(2));
    byte[] saved = ProjectFile.encode(session.project());
    Project reopened = ProjectFile.decode(saved);
    assertThat(sequences(reopened)).isEqualTo(sequences(aligned));
    assertThat(reopened.takes().shown()).isEqualTo(2);
    assertThat(reopened.takes().picks()).isEqualTo(session.project().takes().picks());
    assertThat(ProjectFile.encode(reopened)).isEqualTo(saved);
    assertThat(settingsOf(reopened)).contains("\"version\":3");

    succeed(session, session.takes().removeShown());
    assertThat(session.project().takes().picks())
        .containsExactly(new Pick(new BarRange(1, 6), 1, 0));
    succeed(session, comping.clear());
    succeed(session, session.takes().removeShown());
    assertThat(settingsOf(session.project())).contains("\"version\":1", "a.wav");
  }

  @Test
  void anotherScoreDropsEveryResultAndAlignBringsThemBack() {
    compTheWhole();
    succeed(session, session.opening().open(Demo.FOLDER.resolve("score.mid")));
    assertThat(sequences(session.project())).containsOnly("");
    assertThat(session.project().takes().picks()).isEmpty();
    succeed(session, session.align());
    Demo.awaitOtherTakes(session);
    assertThat(sequences(session.project())).isEqualTo(sequences(aligned));
  }

  @Test
  void anAddedTakeThatDoesNotFitIsNamedAndUndoKeepsTheOthersResults() {
    assertThat(
            refusal(
                session,
                () -> session.opening().addTakes(List.of(Demo.TAKE, folder.resolve("gone.wav")))))
        .contains("gone.wav");
    Path silence = folder.resolve("silence.wav");
    WavFile.write(silence, Take.of("", Tape.RATE, new float[5 * Tape.RATE]));
    CompletableFuture<Boolean> added =
        session.opening().addTakes(List.of(silence, Demo.TAKE, takes.resolve("a.wav")));
    assertThat(added.join()).isTrue();
    session.edits().reshape(shape -> shape.withToleranceSeconds(0.1), null);
    Demo.awaitOtherTakes(session);
    assertThat(session.notice().text()).contains("take 4 (silence.wav)");
    session.undo();
    assertThat(sequences(session.project()))
        .containsExactly("1-8", "5-16", "1-6, 1-12", "", "1-16");
  }

  @Test
  void stemsAreOneTakeThatIsSavedExportedAndSplitAgain() throws IOException {
    float[] low = new float[Tape.DEMO.length];
    float[] high = new float[low.length];
    for (int i = 1; i < low.length; i++) {
      low[i] = low[i - 1] + 0.1f * (Tape.DEMO[i] - low[i - 1]);
      high[i] = Tape.DEMO[i] - low[i];
    }
    WavFile.write(folder.resolve("low.wav"), Take.of("", Tape.RATE, low));
    WavFile.write(folder.resolve("high.wav"), Take.of("", Tape.RATE, high));
    session.restore(Project.EMPTY);
    succeed(
        session,
        session
            .opening()
            .open(List.of(Demo.SCORE, folder.resolve("low.wav"), folder.resolve("high.wav"))));
    succeed(session, session.takes().joinAsStems());
    succeed(session, session.align());
    succeed(session, session.edits().moveTake(10));
    assertThat(settingsOf(session.project())).contains("\"version\":3");
    session.restore(ProjectFile.decode(ProjectFile.encode(session.project())));

    assertThat(session.project().aligned()).isTrue();
    assertThat(Demo.bar(session, 9).start()).isCloseTo(10 + Demo.trueBar(9), within(0.03));
    succeed(
        session,
        new Exports(session).hostProject(ProjectFormat.REAPER, folder.resolve("song.rpp")));
    assertThat(folder.resolve("song.take-2.wav")).isNotEmptyFile();
    WavFile.write(folder.resolve("high.wav"), Take.of("", Tape.RATE, low));
    session.checkTake();
    Demo.await("the changed stem", () -> session.project().stale());
    succeed(session, session.takes().splitStems());
    assertThat(session.project().allTakes())
        .extracting(KeptTake::name)
        .containsExactly("low.wav", "high.wav");
  }

  @Test
  void aKeptCaptureSurvivesTheNextAndIsNotReclaimed() {
    session.restore(Project.EMPTY);
    succeed(session, session.opening().open(Demo.SCORE));
    try (Capturing recording = new Capturing(session)) {
      for (String name : List.of("a.wav", "b.wav")) {
        succeed(session, session.takes().startAnother());
        Tape.play(Tactus.readTake(takes.resolve(name)), 0, recording::add);
        recording.closeBounce();
        succeed(session, session.align());
      }
    }
    assertThat(ProjectFile.audioIn(ProjectFile.encode(session.project()), false)).hasSize(2);
    succeed(session, session.deleteCaptures(Storage.Scope.UNSAVED));
    succeed(session, session.takes().show(1));
    succeed(session, session.align());
    assertThat(sequences(session.project())).containsExactly("1-8", "5-16");

    succeed(session, session.deleteCaptures(Storage.Scope.TRACK));
    assertThat(session.project().allTakes())
        .allMatch(take -> take.source() == null && take.result() != null);
  }
}
