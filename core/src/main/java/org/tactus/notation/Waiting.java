package org.tactus.notation;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Waits for work that reads a pipe, which no interrupt would end, on a thread of its own. */
final class Waiting {
  private static final long POLL_MILLIS = 100;

  private Waiting() {}

  /** Runs {@code meanwhile} now and then on the caller's thread; it may throw to give up. */
  static <T> T until(Callable<T> work, Duration limit, Runnable meanwhile) throws TimeoutException {
    FutureTask<T> task = new FutureTask<>(work);
    Thread thread = new Thread(task, "tactus-engraver-pipe");
    thread.setDaemon(true);
    thread.start();
    for (long polls = limit.toMillis() / POLL_MILLIS; ; polls--) {
      meanwhile.run();
      try {
        return task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        if (polls <= 0) {
          throw e;
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("Cancelled.");
      } catch (ExecutionException e) {
        throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
      }
    }
  }
}
