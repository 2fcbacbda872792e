package org.tactus.plugin.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.tactus.plugin.Demo.refusal;
import static org.tactus.plugin.Demo.succeed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.BarRange;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedNote;
import org.tactus.alignment.TimePoint;
import org.tactus.alignment.TimingMode;
import org.tactus.export.Words;
import org.tactus.plugin.Demo;
import org.tactus.score.Note;
import org.tactus.tempo.TempoMap;

class SessionTest {
  @TempDir Path folder;
  @AutoClose private Session session;

  @BeforeEach
  void open() {
    session = Demo.alignedSession(folder);
  }

  private static int highest(List<Note> notes) {
    return notes.stream().mapToInt(Note::pitch).max().orElseThrow();
  }

  private ResultMarks marks() {
    return session.project().result().marks();
  }

  private Handle barLine(int bar) {
    return Demo.bar(session, bar).line();
  }

  private void changeHints(UnaryOperator<AlignOptions> change) {
    succeed(session, session.edits().changeHints("Hints", change));
  }

  /** Puts in a result that is the present one but for its notes. */
  private void restoreWithNotes(List<PlayedNote> notes) {
    Project project = session.project();
    Alignment old = project.result().alignment();
    Alignment changed =
        new Alignment(old.score(), old.take(), old.method(), old.passages(), notes, old.findings());
    session.restore(project.withResult(new Result(project.take(), changed)));
  }

  @Test
  void aDraggedBarLineIsHeldExactlyAndDistantBarsStay() {
    double target = barLine(3).seconds() + 0.08;
    Handle far = barLine(14);
    succeed(session, session.edits().pin(barLine(3), target));
    assertThat(barLine(3).seconds()).isCloseTo(target, within(1e-9));
    assertThat(barLine(14)).isEqualTo(far);
  }

  @Test
  void oneDraggedBarLineMendsAPulseThatLiesEarlyForSeveralBars() {
    succeed(session, session.opening().open(Demo.BAND_TAKE));
    succeed(session, session.opening().removeScore());
    succeed(session, session.align());
    succeed(
        session, session.opening().useChart(ScoreFile.ofChart(session.opening().chartToEdit())));
    succeed(session, session.align());
    Project project = session.project();
    Alignment found = project.result().alignment();
    List<Passage> early = new ArrayList<>();
    for (Passage passage : found.passages()) {
      early.add(
          new Passage(
              passage.points().stream()
                  .map(
                      point ->
                          new TimePoint(
                              point.quarters(),
                              point.seconds()
                                  - (Math.abs(point.seconds() - Demo.bandBeat(28)) <= 7
                                      ? 0.15
                                      : 0)))
                  .toList()));
    }
    session.restore(
        project.withResult(
            new Result(
                project.take(),
                new Alignment(
                    found.score(),
                    found.take(),
                    found.method(),
                    early,
                    found.notes(),
                    found.findings()))));
    IntFunction<Handle> beat =
        index -> marks().beatNearest(Demo.bandBeat(index)).orElseThrow().handle();
    assertThat(beat.apply(20).seconds()).isCloseTo(Demo.bandBeat(20) - 0.15, within(0.03));

    succeed(session, session.edits().pin(beat.apply(28), Demo.bandBeat(28)));
    for (int index = 12; index < 44; index++) {
      assertThat(beat.apply(index).seconds()).isCloseTo(Demo.bandBeat(index), within(0.03));
    }
  }

  @Test
  void draggingAPinAgainMovesItAndRemovingItLetsGo() {
    double found = barLine(3).seconds();
    succeed(session, session.edits().pin(barLine(3), found + 0.08));
    succeed(session, session.edits().pin(barLine(3), found + 0.15));
    assertThat(session.project().hints().pins()).containsExactly(new TimePoint(6, found + 0.15));
    succeed(session, session.edits().unpin(new TimePoint(6, found + 0.15)));
    assertThat(barLine(3).seconds()).isCloseTo(found, within(0.03));
  }

  @Test
  void pinsThatCrossAreRefusedByName() {
    succeed(session, session.edits().pin(barLine(3), barLine(3).seconds()));
    assertThat(refusal(session, () -> session.edits().pin(barLine(4), barLine(2).seconds())))
        .startsWith("Cannot put bar 4 before the pin on bar 3");
    assertThat(refusal(session, () -> session.edits().pin(barLine(4), 999)))
        .contains("outside the take");
  }

  @Test
  void everyKindOfEditIsUndoneAndRedone() {
    List<Project> steps = new ArrayList<>(List.of(session.project()));
    List<Runnable> edits =
        List.of(
            () -> succeed(session, session.edits().pin(barLine(5), barLine(5).seconds() + 0.02)),
            () -> changeHints(hints -> hints.withMutedParts(Set.of(1))),
            () -> session.edits().reshape(shape -> shape.withToleranceSeconds(0.1), null),
            () -> succeed(session, session.edits().moveTake(10)),
            session::clearTake);
    for (Runnable edit : edits) {
      edit.run();
      assertThat(session.project()).isNotIn(steps);
      steps.add(session.project());
    }
    for (int i = steps.size() - 2; i >= 0; i--) {
      session.undo();
      assertThat(session.project()).isSameAs(steps.get(i));
    }
    for (Project step : steps.subList(1, steps.size())) {
      session.redo();
      assertThat(session.project()).isSameAs(step);
    }
  }

  @Test
  void oneDragOfTheSliderIsOneStep() {
    Object drag = new Object();
    session.edits().reshape(shape -> shape.withToleranceSeconds(0.05), drag);
    session.edits().reshape(shape -> shape.withToleranceSeconds(0.1), drag);
    session.undo();
    assertThat(session.project().shape()).isEqualTo(MapShape.DEFAULT);
  }

  @Test
  void hintsReachTheAligner() {
    changeHints(
        hints ->
            hints.withMutedParts(Set.of(1)).withOrder(List.of(new BarRange(1, 8))).withForce(true));
    assertThat(marks().sequence()).isEqualTo("1-8");
    assertThat(marks().notes(0, 99)).isNotEmpty().allMatch(note -> note.written().part() == 0);
    changeHints(hints -> AlignOptions.DEFAULT.withMethod("dtw"));
    assertThat(session.project().result().alignment().method()).isEqualTo("dtw");
    AlignOptions typed =
        HintEdits.withBars(
            HintEdits.withMaxShift(AlignOptions.DEFAULT, 2),
            session.project().score().score(),
            "m9-end");
    assertThat(typed.bars()).contains(new BarRange(9, 16));
    assertThat(typed.maxShiftSeconds()).hasValue(2);
    assertThat(HintEdits.withMaxShift(typed, 0).withBars(null)).isEqualTo(AlignOptions.DEFAULT);
  }

  @Test
  void timingAndTranspositionAreSavedAndReachTheAligner() {
    AlignOptions hints =
        HintEdits.withTransposition(
            AlignOptions.DEFAULT.withTiming(TimingMode.FREE), " −2 semitones");
    Project reopened = ProjectFile.decode(ProjectFile.encode(session.project().withHints(hints)));
    AlignOptions options = reopened.hints();
    assertThat(options.timing()).isEqualTo(TimingMode.FREE);
    assertThat(options.transpositionSemitones()).hasValue(-2);
    assertThat(HintEdits.withTransposition(hints, "Auto").transpositionSemitones()).isEmpty();
    for (String typed : List.of("a fifth", "99", "1.5")) {
      assertThat(
              refusal(
                  session,
                  () ->
                      session
                          .edits()
                          .changeHints("", any -> HintEdits.withTransposition(any, typed))))
          .contains(typed, "from -24 to 24");
    }
  }

  @Test
  void choosingTheAccompanimentLeavesTheResultAndIsSaved() {
    Result result = session.project().result();
    session.edits().setAccompanying(1, true);
    assertThat(session.activity()).isNull();
    assertThat(session.project().result()).isSameAs(result);
    assertThat(ProjectFile.decode(ProjectFile.encode(session.project())).accompaniment())
        .containsExactly(1);
  }

  @Test
  void partsThatTheAlignerLeftOutAreUntickedUntilTheUserChooses() {
    Project project = session.project();
    Alignment all = project.result().alignment();
    List<PlayedNote> rightHand =
        all.notes().stream()
            .filter(note -> all.score().notes().get(note.note()).part() == 0)
            .toList();
    assertThat(project.absentParts()).isEmpty();
    restoreWithNotes(rightHand);
    assertThat(session.project().absentParts()).containsExactly(1);
    succeed(session, session.edits().setPartPlayed(0, true));
    assertThat(session.project().hints().mutedParts()).containsExactly(1);
    succeed(session, session.edits().setPartPlayed(1, true));
    Project reopened = ProjectFile.decode(ProjectFile.encode(session.project()));
    assertThat(reopened.hints().findsParts()).isFalse();
  }

  @Test
  void aBandsPartsTimingAndKeyComeFromTheEngine() {
    Path band = Path.of(System.getProperty("tactus.root"), "examples", "band");
    succeed(
        session,
        session.opening().open(List.of(band.resolve("score.mid"), band.resolve("take.ogg"))));
    succeed(session, session.align(hints -> hints));
    assertThat(Words.timing(session.project().result().alignment())).startsWith("steady");
    assertThat(session.project().absentParts()).isEmpty();
    succeed(
        session,
        session.align(
            hints ->
                hints.withTiming(TimingMode.FREE).withTranspositionSemitones(1).withForce(true)));
    assertThat(Words.timing(session.project().result().alignment())).isEqualTo("free");
    assertThat(session.project().result().alignment().take().transpositionSemitones()).isEqualTo(1);
  }

  @Test
  void aTypedChartIsSavedAndItsChordsLieOnTheTimeline() {
    String text = "3/4\n| G | G | C | G | Am | G | D | D |\n| G | G | C | G | Am | G | D7 | G |";
    succeed(session, session.opening().useChart(ScoreFile.ofChart(text)));
    succeed(
        session,
        session.align(hints -> hints.withOrder(List.of(new BarRange(1, 16))).withForce(true)));
    Project reopened = ProjectFile.decode(ProjectFile.encode(session.project()));
    assertThat(reopened.score().chartText()).isEqualTo(text);
    double third = barLine(3).seconds();
    ResultMarks.NameMark chord =
        reopened.result().marks().chords(third + 0.01, third + 0.02).get(0);
    assertThat(chord.text()).isEqualTo("C");
    assertThat(chord.start()).isCloseTo(third, within(0.001));
    assertThatThrownBy(() -> ScoreFile.ofChart("| C | G |\n| C | Qm7 |"))
        .hasMessageContainingAll("Qm7", "2");
    assertThatThrownBy(() -> ScoreFile.ofChart("")).hasMessageContaining("no line of chords");
  }

  @Test
  void aMidiFileIsTheTakeWhenLoadedAsOneOrBesideAScore() {
    Path played = folder.resolve("played.mid");
    double third = barLine(3).seconds();
    succeed(session, new Exports(session).performanceAtTempo(120, played));
    session.restore(Project.EMPTY);
    succeed(session, session.opening().open(List.of(played, Demo.SCORE)));
    succeed(session, session.align());
    assertThat(session.project().take().name()).isEqualTo("played.mid");
    assertThat(barLine(3).seconds()).isCloseTo(third, within(0.02));
    succeed(session, session.edits().pin(barLine(3), third + 0.05));
    assertThat(barLine(3).seconds()).isCloseTo(third + 0.05, within(1e-6));
    succeed(session, session.opening().openTake(Demo.FOLDER.resolve("score.mid")));
    assertThat(session.project().take().name()).isEqualTo("score.mid");
    assertThat(session.project().score().name()).isEqualTo("score.musicxml");
  }

  @Test
  void barsThatTheScoreLacksAreRefused() {
    assertThat(refusal(session, () -> session.edits().setOrder("1-99"))).contains("99");
  }

  @Test
  void aFileThatIsNeitherScoreNorSoundIsRefusedInWords() throws IOException {
    Path file = Files.writeString(folder.resolve("notes.wav"), "shopping list");
    assertThat(refusal(session, () -> session.opening().open(file)))
        .contains("notes.wav")
        .doesNotContain("Exception");
  }

  @Test
  void ofFilesOpenedTogetherNoneReplacesAnotherInSilence() {
    succeed(session, session.opening().open(List.of(Demo.SCORE, Demo.TAKE, Demo.BAND_TAKE)));
    assertThat(session.project().allTakes())
        .extracting(KeptTake::name)
        .containsExactly("take.wav", "take.ogg");
    Path midi = Demo.FOLDER.resolve("score.mid");
    assertThatThrownBy(() -> Opening.checkTogether(List.of(Demo.SCORE, midi, Demo.TAKE)))
        .hasMessageContaining("score.mid would replace score.musicxml");
  }

  @Test
  void whatWasTypedOrCorrectedIsUnsavedUntilAFileHoldsIt() {
    Exports exports = new Exports(session);
    assertThat(session.unsavedWork()).isEmpty();
    succeed(session, session.edits().pin(barLine(3), barLine(3).seconds()));
    assertThat(session.unsavedWork()).containsExactly("pins");
    succeed(session, exports.pins(folder.resolve("pins.csv")));
    assertThat(session.unsavedWork()).isEmpty();
    succeed(session, new Correcting(session).startBarAt(barLine(5).seconds()));
    succeed(session, session.opening().useChart(ScoreFile.ofChart("| G | C | D | G |")));
    assertThat(session.unsavedWork()).containsExactly("chord chart", "corrections");
    succeed(session, exports.project(folder.resolve("song.tactus")));
    assertThat(session.unsavedWork()).isEmpty();
    try (Session later = new Session(new DataFolder(folder), "")) {
      succeed(later, later.opening().open(folder.resolve("song.tactus")));
      assertThat(later.unsavedWork()).isEmpty();
      succeed(later, later.opening().useChart(ScoreFile.ofChart("| G | C | D7 | G |")));
      assertThat(later.unsavedWork()).containsExactly("chord chart");
    }
  }

  @Test
  void aCancelledJobChangesNothingAndSaysNothing() {
    Project before = session.project();
    CompletableFuture<Void> gate = new CompletableFuture<>();
    CompletableFuture<Boolean> running = session.run("Waiting", progress -> gate.join());
    CompletableFuture<Boolean> waiting = session.align();
    session.cancel();
    gate.complete(null);
    running.join();
    assertThat(waiting.join()).isFalse();
    assertThat(session.project()).isSameAs(before);
    assertThat(session.notice()).isNull();
  }

  @Test
  void movingTheTakeMovesItsBarsPinsAndMap() {
    double found = barLine(3).seconds();
    succeed(session, session.edits().pin(barLine(3), found));
    succeed(session, session.edits().moveTake(12.5));
    Project project = session.project();
    assertThat(barLine(3).seconds()).isCloseTo(found + 12.5, within(1e-9));
    assertThat(project.hints().pins().get(0).seconds()).isCloseTo(found + 12.5, within(1e-9));
    TempoMap map = project.shape().mapOf(project.result(), "");
    assertThat(map.secondsAt(map.markers().get(2).quarters()))
        .isCloseTo(found + 12.5, within(0.04));
  }

  @Test
  void theHostsNameChoosesItsProfile() {
    Result result = session.project().result();
    assertThat(MapShape.DEFAULT.mapOf(result, "REAPER").options().host().name())
        .isEqualTo("reaper");
    assertThat(MapShape.DEFAULT.withHost("live").mapOf(result, "REAPER").options().host().name())
        .isEqualTo("live");
  }

  @Test
  void aCorrectedStaffFileChangesTheScoreAndIsSaved() throws IOException {
    Path file = folder.resolve("staves.csv");
    succeed(session, new Exports(session).staffSignatures(file));
    Files.writeString(file, Files.readString(file).replace(",0,Right hand", ",12,Right hand"));
    List<Note> before = session.project().score().score().notes();
    succeed(session, session.edits().correctStaves(file));
    Project reopened = ProjectFile.decode(ProjectFile.encode(session.project()));
    assertThat(highest(reopened.score().score().notes())).isEqualTo(highest(before) + 12);
  }

  @Test
  void aSearchListsWhereBarsArePlayedOnTheTimeline() {
    succeed(session, session.edits().moveTake(100));
    try (Workspace workspace = new Workspace(session, null, () -> {})) {
      workspace
          .bars()
          .seek(marks().barsBetween(barLine(3).seconds() + 0.1, barLine(6).seconds() + 0.1));
      assertThat(workspace.bars().sought()).isEqualTo("3-6");
      Demo.await("the search", () -> workspace.matches() != null);
      assertThat(workspace.matches().get(0).startSeconds())
          .isCloseTo(barLine(3).seconds(), within(0.1));
    }
  }

  @Test
  void theKeyForDoubtGoesRoundTheDoubtfulBars() {
    Alignment sure = session.project().result().alignment();
    List<PlayedNote> notes = new ArrayList<>();
    for (PlayedNote note : sure.notes()) {
      int bar = sure.score().barAt(sure.score().notes().get(note.note()).startQuarters()).number();
      double confidence = bar == 4 || bar == 9 ? 0.1 : 1;
      notes.add(
          new PlayedNote(
              note.note(),
              note.passage(),
              note.onsetSeconds(),
              note.offsetSeconds(),
              64,
              confidence));
    }
    restoreWithNotes(notes);
    try (Workspace workspace = new Workspace(session, null, () -> {})) {
      workspace.catchUp();
      for (int bar : List.of(4, 9, 4)) {
        workspace.goToDoubtful(true);
        assertThat(workspace.cursorSeconds())
            .isEqualTo(barLine(bar).seconds())
            .isBetween(workspace.viewport().startSeconds(), workspace.viewport().endSeconds());
      }
    }
  }
}
