package org.tactus.internal.support.work;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;

/**
 * Hands jobs from one producing thread to the other cores. When they fall behind, the producer runs
 * the job itself, so that few jobs and their inputs wait in memory.
 */
public final class Pipeline {
  private static final int MOST_WAITING = 2 * ForkJoinPool.getCommonPoolParallelism() + 1;

  private final Deque<ForkJoinTask<?>> waiting = new ArrayDeque<>();

  public void submit(Runnable job) {
    while (!waiting.isEmpty() && waiting.getFirst().isDone()) {
      waiting.removeFirst().join();
    }
    if (waiting.size() < MOST_WAITING) {
      waiting.addLast(ForkJoinTask.adapt(job).fork());
    } else {
      job.run();
    }
  }

  /** Returns when every job is done, and throws what a job threw. */
  public void finish() {
    while (!waiting.isEmpty()) {
      waiting.removeLast().join();
    }
  }
}
