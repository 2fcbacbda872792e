package org.tactus.plugin.model;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tactus.common.Progress;

/** Runs slow jobs one after another on a thread of its own. For any thread. */
final class Jobs implements AutoCloseable {
  private final ExecutorService worker = Threads.single("Tactus jobs");
  private final AtomicInteger round = new AtomicInteger();
  private final AtomicInteger unfinished = new AtomicInteger();
  private final Runnable changed;
  private final Consumer<Throwable> failed;
  private volatile Activity latest = new Activity("", 0);

  Jobs(Runnable changed, Consumer<Throwable> failed) {
    this.changed = changed;
    this.failed = failed;
  }

  /** Queues a job. The future tells whether it ran to its end; it never fails. */
  CompletableFuture<Boolean> submit(String stage, Consumer<Progress> job) {
    Progress progress = progressIn(round.get());
    if (unfinished.getAndIncrement() == 0) {
      latest = new Activity(stage, 0);
    }
    changed.run();
    return CompletableFuture.supplyAsync(() -> run(stage, job, progress), worker);
  }

  /** Ends the running job and drops those that wait. */
  void cancel() {
    round.incrementAndGet();
  }

  @Nullable Activity activity() {
    return unfinished.get() > 0 ? latest : null;
  }

  @Override
  public void close() {
    cancel();
    worker.shutdownNow();
  }

  private boolean run(String stage, Consumer<Progress> job, Progress progress) {
    try {
      progress.step(stage, 0);
      job.accept(progress);
      return true;
    } catch (CancellationException cancelled) {
      return false;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      failed.accept(e);
      return false;
    } finally {
      unfinished.decrementAndGet();
      changed.run();
    }
  }

  private Progress progressIn(int ownRound) {
    return new Progress() {
      @Override
      public void update(String stage, double fraction) {
        latest = new Activity(stage, fraction);
        changed.run();
      }

      @Override
      public boolean cancelled() {
        return round.get() != ownRound;
      }
    };
  }
}
