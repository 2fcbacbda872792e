package org.tactus.internal.work;

import java.util.function.IntConsumer;
import org.tactus.common.Progress;

/** {@link Parallel} for long jobs: between batches it reports progress, and can be cancelled. */
public final class Batches {
  private static final int REPORTS = 16;
  private static final int JOBS_PER_CORE = 2;

  private Batches() {}

  public static void forEach(int count, String stage, Progress progress, IntConsumer job) {
    int size =
        Math.max(count / REPORTS, JOBS_PER_CORE * Runtime.getRuntime().availableProcessors());
    for (int done = 0; done < count; done += size) {
      progress.step(stage, (double) done / count);
      int first = done;
      Parallel.forEach(Math.min(size, count - done), i -> job.accept(first + i));
    }
  }
}
