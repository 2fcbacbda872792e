package org.tactus.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;

/** Does one job for each of several takes, in parallel. A bad take does not stop the rest. */
final class Batch {
  /** Room for a long take, so that many cores with little memory do not start too many. */
  private static final long BYTES_PER_JOB = 1L << 30;

  /** For jobs to remove their drafts; just under the timeout of {@link Interrupts}. */
  private static final int TIDYING_SECONDS = 4;

  interface Job<T> {
    T run(int take, Progress progress);
  }

  /** A take's result, or else its fault. */
  record Outcome<T>(Path take, @Nullable T result, int status, String problem) {
    <U> Outcome<U> map(Function<T, U> part) {
      return new Outcome<>(take, result == null ? null : part.apply(result), status, problem);
    }
  }

  private Batch() {}

  static int defaultJobs() {
    Runtime runtime = Runtime.getRuntime();
    long fitting = Math.max(1, runtime.maxMemory() / BYTES_PER_JOB);
    return (int) Math.min(runtime.availableProcessors(), fitting);
  }

  /** The outcomes, in the order of the takes. */
  static <T> List<Outcome<T>> run(List<Path> takes, int jobs, Progress progress, Job<T> job) {
    if (jobs < 1) {
      throw new TactusException("--jobs must be 1 or more.");
    }
    double[] done = new double[takes.size()];
    List<Callable<T>> calls = new ArrayList<>();
    for (int i = 0; i < takes.size(); i++) {
      int take = i;
      Progress own = (stage, fraction) -> advance(done, take, fraction, progress);
      calls.add(
          () -> {
            try {
              return job.run(take, own);
            } finally {
              own.update("", 1);
            }
          });
    }
    ExecutorService pool = Executors.newFixedThreadPool(Math.min(jobs, takes.size()));
    try {
      List<Outcome<T>> outcomes = new ArrayList<>();
      for (Future<T> future : pool.invokeAll(calls)) {
        outcomes.add(outcome(takes.get(outcomes.size()), future));
      }
      return outcomes;
    } catch (InterruptedException e) {
      throw new CancellationException();
    } finally {
      stop(pool);
    }
  }

  /** Says what went wrong with each take, and returns the exit status of them all. */
  static <T> int report(List<Outcome<T>> outcomes, Terminal terminal) {
    int status = ExitStatus.DONE;
    for (Outcome<T> outcome : outcomes) {
      if (outcome.status() != ExitStatus.DONE) {
        terminal.say("tactus: " + outcome.take() + ": " + outcome.problem());
        status = ExitStatus.worse(status, outcome.status());
      }
    }
    return status;
  }

  private static <T> Outcome<T> outcome(Path take, Future<T> future) throws InterruptedException {
    try {
      return new Outcome<>(take, future.get(), ExitStatus.DONE, "");
    } catch (ExecutionException e) {
      Throwable fault = e.getCause() == null ? e : e.getCause();
      return new Outcome<>(take, null, ExitStatus.of(fault), ExitStatus.message(fault));
    }
  }

  private static void advance(double[] done, int take, double fraction, Progress whole) {
    synchronized (done) {
      done[take] = fraction;
      double sum = 0;
      int finished = 0;
      for (double share : done) {
        sum += share;
        finished += share >= 1 ? 1 : 0;
      }
      whole.update(finished + " of " + done.length + " takes done", sum / done.length);
    }
  }

  private static void stop(ExecutorService pool) {
    pool.shutdownNow();
    try {
      pool.awaitTermination(TIDYING_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
