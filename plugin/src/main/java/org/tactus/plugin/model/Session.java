package org.tactus.plugin.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.TimePoint;
import org.tactus.audio.PitchPicture;
import org.tactus.audio.Take;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.export.PinsFile;
import org.tactus.internal.read.FileKind;
import org.tactus.internal.read.InputFiles;
import org.tactus.internal.support.text.TextFiles;
import org.tactus.plugin.take.AudioFile;
import org.tactus.plugin.take.Capture;
import org.tactus.plugin.take.TakeSource;
import org.tactus.score.Score;

/**
 * One project being worked on. Every method returns at once and may be called from any thread; slow
 * work runs in order in the background. A change that fails leaves a notice and changes nothing.
 */
public final class Session implements AutoCloseable {
  /** Called on any thread, sometimes under the session's lock: note the news and return. */
  public interface Listener {
    void changed();

    /** The take has been aligned, or a file has replaced it: it should not be recorded over. */
    default void takeSettled() {}
  }

  /** The name of the step that opens a saved project. */
  public static final String OPEN_PROJECT = "Open project";

  private final DataFolder data;
  private final String hostName;
  private final Listening listening;
  private final Jobs jobs = new Jobs(this::changed, this::report);
  private final List<Listener> listeners = new CopyOnWriteArrayList<>();
  private final History history = new History();
  private volatile @Nullable Notice notice;
  private volatile @Nullable Path scorePath;

  /**
   * Starts with an empty project.
   *
   * @param hostName as the host introduces itself; empty outside a host
   */
  public Session(DataFolder data, String hostName) {
    this.data = data;
    this.hostName = hostName;
    listening = new Listening(data.captures());
  }

  public DataFolder data() {
    return data;
  }

  public String hostName() {
    return hostName;
  }

  public void addListener(Listener listener) {
    listeners.add(listener);
  }

  public synchronized Project project() {
    return history.project();
  }

  /** Empty if there is nothing to undo. */
  public synchronized String undoName() {
    return history.undoName();
  }

  /** Empty if there is nothing to redo. */
  public synchronized String redoName() {
    return history.redoName();
  }

  public @Nullable Activity activity() {
    return jobs.activity();
  }

  public @Nullable Notice notice() {
    return notice;
  }

  /** Shows a notice; null takes the last one away. */
  public void tell(@Nullable Notice news) {
    notice = news;
    changed();
  }

  public void report(Throwable failure) {
    tell(Notice.of(failure));
  }

  /** Replaces the project, and forgets the steps that led to the old one. */
  public synchronized void restore(Project project) {
    jobs.cancel();
    history.reset(project);
    tell(null);
  }

  public void cancel() {
    jobs.cancel();
  }

  /** Takes back the last step; while a job runs, that job is the last step. */
  public synchronized void undo() {
    if (jobs.activity() == null) {
      history.undo();
    }
    jobs.cancel();
    tell(null);
  }

  public synchronized void redo() {
    jobs.cancel();
    history.redo();
    tell(null);
  }

  /** Queues slow work. The future tells whether it ran to its end; it never fails. */
  public CompletableFuture<Boolean> run(String stage, Consumer<Progress> job) {
    notice = null;
    return jobs.submit(stage, job);
  }

  /** Opens a file by what it holds: a score, a take or a saved project. */
  public CompletableFuture<Boolean> open(Path file) {
    return run(
        "Reading " + InputFiles.nameOf(file),
        progress -> {
          byte[] head = InputFiles.head(file, FileKind.HEAD_BYTES);
          FileKind kind = FileKind.of(head);
          if (ProjectFile.recognises(head)) {
            Project saved = ProjectFile.read(file);
            commit(OPEN_PROJECT, progress, project -> saved);
            listeners.forEach(Listener::takeSettled);
          } else if (kind.isScore() || kind == FileKind.PDF) {
            readScore(file, progress);
          } else {
            readTake(file, progress);
          }
        });
  }

  /** Opens files in turn, and stops at the first that fails. */
  public CompletableFuture<Boolean> open(List<Path> files) {
    CompletableFuture<Boolean> all = CompletableFuture.completedFuture(true);
    for (Path file : files) {
      all = all.thenCompose(done -> done ? open(file) : CompletableFuture.completedFuture(false));
    }
    return all;
  }

  /** Aligns the score to the take afresh, with the hints as they stand. */
  public CompletableFuture<Boolean> align() {
    return align(UnaryOperator.identity());
  }

  /** Aligns afresh with other hints. */
  public CompletableFuture<Boolean> align(UnaryOperator<Hints> change) {
    return run(
        "Aligning",
        progress -> {
          Project project = frozenProject();
          alignAndCommit("Align", project.withHints(change.apply(project.hints())), null, progress);
        });
  }

  /** Changes the hints, and aligns again if there is a result. */
  public CompletableFuture<Boolean> changeHints(String step, UnaryOperator<Hints> change) {
    return edit(step, project -> project.withHints(change.apply(project.hints())));
  }

  /** Corrects the score by a staff signature file; null takes the corrections away. */
  public CompletableFuture<Boolean> correctStaves(@Nullable Path file) {
    return edit(
        "Staff signatures",
        project ->
            project.withScore(
                scoreOf(project).withStaffSignatures(file == null ? "" : TextFiles.read(file))));
  }

  /** Holds a bar line, beat or note of the present result to a time. */
  public CompletableFuture<Boolean> pin(Handle handle, double seconds) {
    return changeHints(
        "Pin",
        hints ->
            hints.withPins(PinRules.dropped(hints.pins(), resultOf(project()), handle, seconds)));
  }

  public CompletableFuture<Boolean> unpin(TimePoint pin) {
    return changeHints(
        "Remove pin",
        hints -> hints.withPins(hints.pins().stream().filter(kept -> !kept.equals(pin)).toList()));
  }

  /** Replaces the pins by those of a pins file. */
  public CompletableFuture<Boolean> readPins(Path file) {
    return changeHints(
        "Load pins",
        hints -> hints.withPins(shifted(PinsFile.read(file), takeOf(project()).startSeconds())));
  }

  /** Moves an audio file on the timeline, and its pins and result with it. */
  public CompletableFuture<Boolean> moveTake(double startSeconds) {
    return run(
        "Moving the take",
        progress -> {
          Project before = project();
          if (before.take() instanceof AudioFile file && file.startSeconds() != startSeconds) {
            AudioFile moved = new AudioFile(file.path(), startSeconds);
            List<TimePoint> pins =
                shifted(before.hints().pinsInTake(file.startSeconds()), startSeconds);
            Result result =
                before.aligned() ? new Result(moved, resultOf(before).alignment()) : null;
            commit(
                "Move take",
                progress,
                now ->
                    now.withTake(moved).withHints(now.hints().withPins(pins)).withResult(result));
          }
        });
  }

  /**
   * Changes how the tempo map is made.
   *
   * @param gesture changes in a row with the same one make a single undo step
   */
  public synchronized void reshape(UnaryOperator<MapShape> change, @Nullable Object gesture) {
    MapShape shape = change.apply(project().shape());
    if (!shape.equals(project().shape())) {
      history.commit("Tempo map", project().withShape(shape), gesture);
      changed();
    }
  }

  /** Drops the take and its pins, so that the next capture starts a new one. */
  public synchronized void clearTake() {
    jobs.cancel();
    history.commit("Clear take", withNewTake(project(), null), null);
    tell(null);
  }

  /** Deletes this project's captured audio, or that of all projects. The result stays. */
  public CompletableFuture<Boolean> deleteCaptures(boolean ofAllProjects) {
    return run(
        "Deleting captured audio",
        progress -> {
          List<Capture> captures;
          synchronized (this) {
            captures = history.captures();
            history.reset(
                project().take() instanceof Capture ? project().withTake(null) : project());
          }
          listening.forget();
          captures.forEach(data.captures()::delete);
          if (ofAllProjects) {
            data.captures().deleteAll();
          }
          tell(new Notice(Notice.Kind.DONE, "The captured audio has been deleted."));
        });
  }

  @Override
  public void close() {
    jobs.close();
  }

  /** Opens audio. Slow; not for the window's thread. */
  Take open(TakeSource source) {
    return listening.open(source);
  }

  /** Listens to audio, unless that was the last to be heard. Slow; not for the window's thread. */
  PitchPicture picture(TakeSource source) {
    return listening.aligner(source, Progress.NONE).picture();
  }

  /** The user's files that the project was made from, which no export may replace. */
  List<Path> inputs() {
    Path take = project().take() instanceof AudioFile file ? file.path() : null;
    return Stream.of(scorePath, take).filter(Objects::nonNull).toList();
  }

  /** Whether nothing else has changed the project since a gesture last did. */
  synchronized boolean continues(Object gesture) {
    return history.continues(gesture);
  }

  /** Puts in a capture that has grown, unless the take was replaced in the meantime. */
  synchronized void captured(@Nullable TakeSource before, Capture grown, Object gesture) {
    if (Objects.equals(before, project().take())) {
      history.commit("Capture", project().withTake(grown), gesture);
      changed();
    }
  }

  static ScoreFile scoreOf(Project project) {
    return needed(project.score(), "There is no score yet. Load a MIDI or MusicXML file.");
  }

  static TakeSource takeOf(Project project) {
    return needed(project.take(), "There is no take yet. Capture it, or load an audio file.");
  }

  static Result resultOf(Project project) {
    return needed(project.result(), "There is no result yet. Align the take first.");
  }

  private static <T> T needed(@Nullable T part, String otherwise) {
    if (part == null) {
      throw new TactusException(otherwise);
    }
    return part;
  }

  private void readScore(Path file, Progress progress) {
    ScoreFile score = ScoreFile.read(file);
    scorePath = file;
    commit(
        "Load score",
        progress,
        now -> now.withScore(score).withHints(now.hints().forAnotherScore()).withResult(null));
  }

  private void readTake(Path file, Progress progress) {
    AudioFile take = new AudioFile(file.toAbsolutePath(), 0);
    listening.forget();
    listening.open(take);
    commit("Load take", progress, project -> withNewTake(project, take));
    listeners.forEach(Listener::takeSettled);
  }

  private static Project withNewTake(Project project, @Nullable TakeSource take) {
    if (project.take() == null && project.result() == null) {
      // What was said before there was any take is about this one.
      return project.withTake(take);
    }
    Hints hints = project.hints().withPins(List.of()).withOrder("").withBars("").withForce(false);
    return project.withTake(take).withHints(hints).withResult(null);
  }

  private CompletableFuture<Boolean> edit(String step, UnaryOperator<Project> change) {
    return run(
        "Aligning",
        progress -> {
          Project before = frozenProject();
          Project after = change.apply(before);
          if (after.equals(before)) {
            return;
          }
          if (before.result() == null) {
            ScoreFile score = after.score();
            if (score != null) {
              // Bars that are not in the score are refused now, not at the next alignment.
              AlignOptions unused = after.hints().options(score.score(), 0);
            }
            commit(step, progress, now -> withEdits(now, after));
            return;
          }
          boolean onlyPins =
              after.equals(before.withHints(before.hints().withPins(after.hints().pins())));
          alignAndCommit(
              step, after, onlyPins && before.aligned() ? before.result() : null, progress);
        });
  }

  private void alignAndCommit(
      String step, Project edited, @Nullable Result earlier, Progress progress) {
    Score score = scoreOf(edited).score();
    Result result = listening.align(score, takeOf(edited), edited.hints(), earlier, progress);
    commit(step, progress, now -> withEdits(now, edited).withResult(result));
    if (earlier == null && project().aligned()) {
      listeners.forEach(Listener::takeSettled);
    }
  }

  /** While a job ran, audio may have come in and the map been reshaped; those changes stay. */
  private static Project withEdits(Project now, Project edited) {
    return new Project(edited.score(), now.take(), edited.hints(), now.shape(), now.result());
  }

  /** The project, whose captured files no recording will change from now on. */
  private synchronized Project frozenProject() {
    history.endGesture();
    return project();
  }

  private synchronized void commit(String step, Progress job, UnaryOperator<Project> change) {
    job.step(step, 1);
    history.commit(step, change.apply(project()), null);
    changed();
  }

  private static List<TimePoint> shifted(List<TimePoint> pins, double seconds) {
    return pins.stream()
        .map(pin -> new TimePoint(pin.quarters(), pin.seconds() + seconds))
        .toList();
  }

  private void changed() {
    listeners.forEach(Listener::changed);
  }
}
