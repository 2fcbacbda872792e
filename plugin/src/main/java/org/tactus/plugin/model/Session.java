package org.tactus.plugin.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.TimePoint;
import org.tactus.audio.PitchPicture;
import org.tactus.audio.Take;
import org.tactus.common.Progress;
import org.tactus.export.PinsFile;
import org.tactus.export.Results;
import org.tactus.internal.door.UserFile;
import org.tactus.internal.door.UserScore;
import org.tactus.plugin.take.AudioFile;
import org.tactus.plugin.take.TakeSource;

/**
 * One project being worked on. Every method returns at once and may be called from any thread; slow
 * work runs in order in the background. A change that fails leaves a notice and changes nothing.
 */
public final class Session implements AutoCloseable {
  /** Called on any thread, sometimes under a lock: note the news and return. */
  public interface Listener {
    void changed();

    /** The take has been aligned, or a file has replaced it: it should not be recorded over. */
    default void takeSettled() {}
  }

  private final DataFolder data;
  private final String hostName;
  private final List<Listener> listeners = new CopyOnWriteArrayList<>();
  private final Jobs jobs = new Jobs(this::changed, this::report);
  private final UndoHistory history = new UndoHistory(this::changed);
  private final ExecutorService fileWatch = Threads.single("Tactus file watch");
  private final Handiwork handiwork = new Handiwork();
  private final TakeCache takes;
  private final Storage storage;
  private final Aligning aligning;
  private final Opening opening;
  private volatile @Nullable Notice notice;
  private volatile @Nullable Flaw flaw;

  private record Flaw(TakeSource take, String warning) {}

  /**
   * Starts with an empty project.
   *
   * @param hostName as the host introduces itself; empty outside a host
   */
  public Session(DataFolder data, String hostName) {
    this.data = data;
    this.hostName = hostName;
    takes = new TakeCache(data.captures());
    storage = new Storage(data.captures(), history);
    aligning = new Aligning(this, history, takes);
    opening = new Opening(this, takes);
  }

  public DataFolder data() {
    return data;
  }

  public String hostName() {
    return hostName;
  }

  public Storage storage() {
    return storage;
  }

  public void addListener(Listener listener) {
    listeners.add(listener);
  }

  public Project project() {
    return history.project();
  }

  /** Empty if there is nothing to undo. */
  public String undoName() {
    return history.undoName();
  }

  /** Empty if there is nothing to redo. */
  public String redoName() {
    return history.redoName();
  }

  /** The names of what the user has typed or corrected, and no file holds, such as "pins". */
  public List<String> unsavedWork() {
    return handiwork.unsavedIn(project());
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

  /** What anyone who uses a result of the present take should know; mostly empty. */
  public String takeWarning() {
    Flaw known = flaw;
    return known != null && known.take.equals(project().take()) ? known.warning : "";
  }

  public void report(Throwable failure) {
    tell(Notice.of(failure));
  }

  /** Replaces the project, and forgets the steps that led to the old one. */
  public void restore(Project project) {
    jobs.cancel();
    storage.restore(project);
    tell(null);
    checkTake();
  }

  public void cancel() {
    jobs.cancel();
  }

  /** Takes back the last step; while a job runs, that job is the last step. */
  public void undo() {
    boolean idle = jobs.activity() == null;
    jobs.cancel();
    if (idle) {
      history.undo();
    }
    tell(null);
    checkTake();
  }

  public void redo() {
    jobs.cancel();
    history.redo();
    tell(null);
    checkTake();
  }

  /** Looks, in the background, whether the take's file has been written anew. */
  public void checkTake() {
    try {
      fileWatch.execute(
          () -> {
            try {
              aligning.noticeChangedFile(false);
            } catch (RuntimeException e) {
              report(e);
            }
          });
    } catch (RejectedExecutionException closed) {
      // Nobody is left to tell.
    }
  }

  /** Queues slow work. The future tells whether it ran to its end; it never fails. */
  public CompletableFuture<Boolean> run(String stage, Consumer<Progress> job) {
    notice = null;
    return jobs.submit(stage, job);
  }

  /** Opens a file by what it holds: a score, a take or a saved project. */
  public CompletableFuture<Boolean> open(Path file) {
    return run(reading(file), progress -> opening.open(file, false, progress));
  }

  /**
   * Refuses at once what {@link #open(List)} would: two takes, or two scores.
   *
   * @throws org.tactus.common.TactusException with their names
   */
  public static void checkTogether(List<Path> files) {
    Opening.checkTogether(files);
  }

  /** Opens files in turn, and stops at the first that fails. MIDI beside a score is the take. */
  public CompletableFuture<Boolean> open(List<Path> files) {
    CompletableFuture<Boolean> all = run("Reading", progress -> checkTogether(files));
    for (Path file : files) {
      Consumer<Progress> job =
          progress -> opening.open(file, Opening.isPlayedMidi(file, files), progress);
      all =
          all.thenCompose(
              done -> done ? run(reading(file), job) : CompletableFuture.completedFuture(false));
    }
    return all;
  }

  /** As {@link #open(Path)}, but a MIDI file is a performance. */
  public CompletableFuture<Boolean> openTake(Path file) {
    return run(reading(file), progress -> opening.open(file, true, progress));
  }

  /**
   * The chart that was typed or loaded, or with no score or a sheet the one that was found; else
   * empty.
   */
  public String chartToEdit() {
    Project project = project();
    ScoreFile score = project.score();
    Result result = project.result();
    if (score != null && !(result != null && UserScore.isSheet(score.score()))) {
      return score.chartText();
    }
    return result == null ? "" : Results.of(result.alignment()).chart();
  }

  /** Takes a typed chord chart as the score. */
  public CompletableFuture<Boolean> useChart(ScoreFile chart) {
    return run("Reading the chart", progress -> opening.useScore("Chord chart", chart, progress));
  }

  /** Drops the score and its pins. The take and its corrections stay. */
  public CompletableFuture<Boolean> removeScore() {
    return run("Removing the score", progress -> opening.useScore("Remove score", null, progress));
  }

  /** Aligns the score to the take afresh, or with no score maps the take. */
  public CompletableFuture<Boolean> align() {
    return align(UnaryOperator.identity());
  }

  /** Aligns afresh with other hints. */
  public CompletableFuture<Boolean> align(UnaryOperator<AlignOptions> change) {
    return run(searching(), progress -> aligning.afresh(change, progress));
  }

  /** Aligns if there is no result for the take as it is now. */
  public CompletableFuture<Boolean> alignUnlessDone() {
    return run(searching(), aligning::unlessDone);
  }

  /** Ticks or unticks a part. From then on the ticks are the user's, and no parts are searched. */
  public CompletableFuture<Boolean> setPartPlayed(int part, boolean played) {
    return edit(
        played ? "Tick part" : "Untick part", project -> project.withPartPlayed(part, played));
  }

  /** Chooses a part for Follow mode to play. The result stays as it is. */
  public void setAccompanying(int part, boolean accompanies) {
    history.commit("Change accompaniment", now -> now.withAccompanying(part, accompanies), null);
  }

  /** Changes the hints, and aligns again if there is a result. */
  public CompletableFuture<Boolean> changeHints(String step, UnaryOperator<AlignOptions> change) {
    return edit(step, project -> project.withHints(change.apply(project.hints())));
  }

  /** Takes the bars as played, as the user typed them. */
  public CompletableFuture<Boolean> setOrder(String text) {
    return changeHints(
        "Bar order", hints -> HintEdits.withOrder(hints, project().barredScore(), text));
  }

  /** Takes the only bars that the take holds, as the user typed them. */
  public CompletableFuture<Boolean> setBars(String text) {
    return changeHints(
        "Bar range", hints -> HintEdits.withBars(hints, project().barredScore(), text));
  }

  /** Corrects the score by a staff signature file; null takes the corrections away. */
  public CompletableFuture<Boolean> correctStaves(@Nullable Path file) {
    return edit(
        "Staff signatures",
        project ->
            project.withScore(
                project
                    .requireScore()
                    .withStaffSignatures(file == null ? "" : UserFile.text(file))));
  }

  /** Holds a bar line, beat or note to a time: by a pin, or with no score by a correction. */
  public CompletableFuture<Boolean> pin(Handle handle, double seconds) {
    if (project().score() == null) {
      return new Correcting(this).moveBeat(handle.seconds(), seconds);
    }
    return changeHints(
        "Pin",
        hints ->
            hints.withPins(
                PinRules.dropped(hints.pins(), project().requireResult(), handle, seconds)));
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
        hints ->
            HintEdits.withPinsMovedBy(
                hints.withPins(PinsFile.read(file)), project().requireTake().startSeconds()));
  }

  /** Moves a file on the timeline, and its pins, corrections and result with it. */
  public CompletableFuture<Boolean> moveTake(double startSeconds) {
    return run("Moving the take", progress -> aligning.moveTake(startSeconds, progress));
  }

  /**
   * Changes how the tempo map is made.
   *
   * @param gesture changes in a row with the same one make a single undo step
   */
  public void reshape(UnaryOperator<MapShape> change, @Nullable Object gesture) {
    history.commit("Tempo map", now -> now.withShape(change.apply(now.shape())), gesture);
  }

  /** Drops the take with its pins and corrections, so that the next capture starts a new one. */
  public void clearTake() {
    jobs.cancel();
    history.commit("Clear take", now -> now.withOtherTake(null), null);
    tell(null);
  }

  /** Deletes captured audio, and the undo steps. The result stays. */
  public CompletableFuture<Boolean> deleteCaptures(Storage.Scope scope) {
    return run(
        "Deleting captured audio",
        progress -> {
          takes.forget();
          tell(new Notice(Notice.Kind.DONE, storage.delete(scope)));
        });
  }

  @Override
  public void close() {
    jobs.close();
    fileWatch.shutdownNow();
  }

  UndoHistory history() {
    return history;
  }

  Handiwork handiwork() {
    return handiwork;
  }

  Aligning aligning() {
    return aligning;
  }

  /** Tells of a flaw now, and again with the first result that is made from that take. */
  void warnOf(TakeSource take, String warning) {
    flaw = new Flaw(take, warning);
    tell(new Notice(Notice.Kind.WARNING, warning));
  }

  void takeSettled() {
    listeners.forEach(Listener::takeSettled);
  }

  /** Opens audio. Slow; not for the window's thread. */
  Take open(TakeSource source) {
    checkTake();
    return takes.open(source);
  }

  /** Listens to audio, unless that was the last to be heard. Slow; not for the window's thread. */
  PitchPicture picture(TakeSource source) {
    return takes.aligner(source, Progress.NONE).picture();
  }

  /** The user's files that the project was made from, which no export may replace. */
  List<Path> inputs() {
    Path take = project().take() instanceof AudioFile file ? file.path() : null;
    return Stream.of(opening.scorePath(), take).filter(Objects::nonNull).toList();
  }

  private CompletableFuture<Boolean> edit(String step, UnaryOperator<Project> change) {
    return run(searching(), progress -> aligning.edit(step, change, progress));
  }

  private String searching() {
    return project().score() == null ? "Finding the beat" : "Aligning";
  }

  private static String reading(Path file) {
    return "Reading " + file.getFileName();
  }

  private void changed() {
    listeners.forEach(Listener::changed);
  }
}
