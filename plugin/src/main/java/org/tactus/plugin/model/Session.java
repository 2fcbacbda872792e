package org.tactus.plugin.model;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.AlignOptions;
import org.tactus.audio.PitchPicture;
import org.tactus.audio.Take;
import org.tactus.common.Progress;
import org.tactus.plugin.take.AudioFile;
import org.tactus.plugin.take.FileSource;
import org.tactus.plugin.take.TakeSource;

/**
 * One project being worked on, with its jobs, undo steps and notices. {@link Opening}, {@link
 * Editing} and {@link Correcting} change it. Every public method returns at once and may be called
 * from any thread; slow work runs in order in the background. A change that fails leaves a notice
 * and changes nothing.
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
  private final Backlog backlog = new Backlog(this, this::changed);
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

  public Opening opening() {
    return opening;
  }

  public Editing edits() {
    return new Editing(this);
  }

  public TakeEdits takes() {
    return new TakeEdits(this);
  }

  public Backlog backlog() {
    return backlog;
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
    backlog.cancel();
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

  /** Aligns the score to the take afresh, or with no score maps the take. */
  public CompletableFuture<Boolean> align() {
    return align(UnaryOperator.identity());
  }

  /** Aligns afresh with other hints. Other takes that lack a result follow in the background. */
  public CompletableFuture<Boolean> align(UnaryOperator<AlignOptions> change) {
    return run(
        searching(),
        progress -> {
          try {
            aligning.afresh(change, progress);
          } finally {
            if (!progress.cancelled()) {
              backlog.start();
            }
          }
        });
  }

  /** Aligns if there is no result for the take as it is now. */
  public CompletableFuture<Boolean> alignUnlessDone() {
    return run(searching(), aligning::unlessDone);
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
          backlog.cancel();
          takes.forget();
          tell(new Notice(Notice.Kind.DONE, storage.delete(scope)));
        });
  }

  @Override
  public void close() {
    jobs.close();
    backlog.close();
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
    Stream<Path> tracks =
        project().allTakes().stream()
            .flatMap(
                each ->
                    each.source() instanceof FileSource files
                        ? files.tracks().stream()
                        : Stream.empty())
            .map(AudioFile::path);
    return Stream.concat(Stream.ofNullable(opening.scorePath()), tracks).toList();
  }

  /** What to call the job that makes a result. */
  String searching() {
    return project().score() == null ? "Finding the beat" : "Aligning";
  }

  private void changed() {
    listeners.forEach(Listener::changed);
  }
}
