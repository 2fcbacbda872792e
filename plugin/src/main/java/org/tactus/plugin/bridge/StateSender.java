package org.tactus.plugin.bridge;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.tactus.common.TactusException;
import org.tactus.plugin.model.Project;
import org.tactus.plugin.model.ProjectFile;
import org.tactus.plugin.model.Result;
import org.tactus.plugin.model.Session;
import org.tactus.plugin.model.Storage;
import org.tactus.plugin.model.Threads;

/** Keeps the shell's copy of the project fresh, so that it outlives this process. Any thread. */
final class StateSender implements Storage.Keeper, AutoCloseable {
  /** A capture changes the project with every block, so changes are gathered for this long. */
  private static final long PAUSE_MILLISECONDS = 250;

  /** And for this long while audio is being replaced, as each state then costs a file's copy. */
  private static final long COSTLY_PAUSE_NANOS = TimeUnit.SECONDS.toNanos(10);

  /** For the shell to answer a census, behind all the audio that it has queued. */
  private static final long PATIENCE_SECONDS = 30;

  /** What the shell's own format starts with. It passes on a state of a version that it lacks. */
  private static final byte[] SHELLS_MARK = "TACT".getBytes(StandardCharsets.US_ASCII);

  private final Session session;
  private final ShellWriter shell;
  private final BooleanSupplier costly;
  private final ExecutorService worker = Threads.single("Tactus state");
  private final AtomicBoolean queued = new AtomicBoolean();
  private final Queue<CompletableFuture<List<byte[]>>> censuses = new ConcurrentLinkedQueue<>();
  private int generation;
  private Project sent = Project.EMPTY;
  private volatile long sentNanos = System.nanoTime();
  private boolean farewell;
  private @Nullable Result sequenced;
  private byte[] sequences = {};

  StateSender(Session session, ShellWriter shell, BooleanSupplier costly) {
    this.session = session;
    this.shell = shell;
    this.costly = costly;
  }

  /**
   * A state that cannot be read stays in the host's project until the user changes something.
   *
   * @return whether it could be read
   */
  synchronized boolean restore(int restoredGeneration, byte[] document) {
    generation = restoredGeneration;
    Project project = Project.EMPTY;
    RuntimeException fault = null;
    try {
      if (Arrays.equals(Arrays.copyOf(document, SHELLS_MARK.length), SHELLS_MARK)) {
        throw new TactusException(
            "This project was saved by a newer Tactus, or is damaged. Update Tactus to open it.");
      }
      project = ProjectFile.decode(document);
    } catch (RuntimeException e) {
      fault = e;
    }
    session.restore(project);
    sent = session.storage().asSaved(project);
    if (fault != null) {
      session.report(fault);
    }
    return fault == null;
  }

  void sendSoon() {
    if (!queued.getAndSet(true)) {
      try {
        worker.execute(this::sendAndPause);
      } catch (RejectedExecutionException closed) {
        // The shell has gone.
      }
    }
  }

  /** Returns once the shell has been sent the project as it stands. */
  synchronized void sendNow() {
    Project project = session.storage().snapshot();
    if (project.equals(sent) || worker.isShutdown()) {
      return;
    }
    Result result = project.result();
    if (!Objects.equals(result, sequenced)) {
      sequences = result == null ? new byte[0] : Sequences.of(result);
      sequenced = result;
    }
    shell.state(generation, sequences, ProjectFile.encode(project));
    sent = project;
    sentNanos = System.nanoTime();
  }

  @Override
  public void catchUp() {
    sendNow();
    census(false);
  }

  @Override
  public List<byte[]> otherProjects() {
    return census(true);
  }

  void answerCensus(List<byte[]> otherDocuments) {
    CompletableFuture<List<byte[]>> oldest = censuses.poll();
    if (oldest != null) {
      oldest.complete(otherDocuments);
    }
  }

  synchronized void farewell() {
    farewell = true;
  }

  /** Sends no more, and gives the projects that the host can still save. */
  synchronized List<Project> finish() {
    close();
    return farewell ? List.of() : List.of(sent, session.project());
  }

  @Override
  public void close() {
    worker.shutdownNow();
  }

  private void sendAndPause() {
    queued.set(false);
    if (!costly.getAsBoolean() || System.nanoTime() - sentNanos > COSTLY_PAUSE_NANOS) {
      sendNow();
    }
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PAUSE_MILLISECONDS));
  }

  private List<byte[]> census(boolean withOtherProjects) {
    CompletableFuture<List<byte[]>> answer = new CompletableFuture<>();
    synchronized (this) {
      censuses.add(answer);
      shell.census(withOtherProjects);
    }
    try {
      return answer.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted.");
    } catch (ExecutionException | TimeoutException e) {
      throw new TactusException("The host does not answer, so no audio was deleted. Try again.", e);
    }
  }
}
