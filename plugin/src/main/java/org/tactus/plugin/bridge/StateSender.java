package org.tactus.plugin.bridge;

import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.tactus.plugin.model.Project;
import org.tactus.plugin.model.ProjectFile;
import org.tactus.plugin.model.Result;
import org.tactus.plugin.model.Session;
import org.tactus.plugin.model.Threads;

/** Keeps the shell's copy of the project fresh, so that it outlives this process. Any thread. */
final class StateSender implements AutoCloseable {
  /** A capture changes the project with every block, so changes are gathered for this long. */
  private static final long PAUSE_MILLISECONDS = 250;

  private final Session session;
  private final ShellWriter shell;
  private final ExecutorService worker = Threads.single("Tactus state");
  private final AtomicBoolean queued = new AtomicBoolean();
  private int generation;
  private Project sent = Project.EMPTY;
  private @Nullable Result sequenced;
  private byte[] sequences = {};

  StateSender(Session session, ShellWriter shell) {
    this.session = session;
    this.shell = shell;
  }

  /** A state that cannot be read stays in the host's project until the user changes something. */
  synchronized void restore(int restoredGeneration, byte[] document) {
    generation = restoredGeneration;
    try {
      session.restore(ProjectFile.decode(document));
    } catch (RuntimeException e) {
      session.restore(Project.EMPTY);
      session.report(e);
    }
    sent = session.project();
  }

  void sendSoon() {
    if (!queued.getAndSet(true) && !worker.isShutdown()) {
      worker.execute(
          () -> {
            queued.set(false);
            sendNow();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PAUSE_MILLISECONDS));
          });
    }
  }

  /** Returns once the shell has been sent the project as it stands. */
  synchronized void sendNow() {
    Project project = session.project();
    if (project.equals(sent)) {
      return;
    }
    Result result = project.result();
    if (!Objects.equals(result, sequenced)) {
      sequences = result == null ? new byte[0] : Sequences.of(result);
      sequenced = result;
    }
    shell.state(generation, sequences, ProjectFile.encode(project));
    sent = project;
  }

  @Override
  public void close() {
    worker.shutdownNow();
  }
}
