package org.tactus.internal.support.work;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;

/** Spreads independent jobs over the cores. Each job writes its own result, so order is moot. */
public final class Parallel {
  private Parallel() {}

  /** Runs {@code job} for 0 to {@code count - 1}, and returns when all are done. */
  public static void forEach(int count, IntConsumer job) {
    forEach(count, () -> job, IntConsumer::accept);
  }

  /** The same, with scratch space that each thread makes once and hands to all its jobs. */
  public static <T> void forEach(int count, Supplier<T> scratch, ObjIntConsumer<T> job) {
    AtomicInteger next = new AtomicInteger();
    Runnable worker =
        () -> {
          int index = next.getAndIncrement();
          if (index < count) {
            for (T own = scratch.get(); index < count; index = next.getAndIncrement()) {
              job.accept(own, index);
            }
          }
        };
    List<ForkJoinTask<?>> helpers = new ArrayList<>();
    for (int i = 0; i < Math.min(count - 1, ForkJoinPool.getCommonPoolParallelism()); i++) {
      helpers.add(ForkJoinTask.adapt(worker).fork());
    }
    try {
      worker.run();
    } finally {
      next.set(count);
    }
    for (int i = helpers.size() - 1; i >= 0; i--) {
      helpers.get(i).join();
    }
  }
}
