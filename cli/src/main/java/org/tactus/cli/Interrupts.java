package org.tactus.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C into an interrupt of the working thread, and gives that thread time to tidy up. */
final class Interrupts {

  /** A job notices an interrupt far sooner, so one that takes this long is stuck. */
  private static final int TIMEOUT_SECONDS = 5;

  private static final CountDownLatch FINISHED = new CountDownLatch(1);

  private Interrupts() {}

  static void watch(Thread worker) {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(worker)));
  }

  static void finished() {
    FINISHED.countDown();
  }

  private static void stop(Thread worker) {
    if (FINISHED.getCount() > 0) {
      worker.interrupt();
      try {
        if (!FINISHED.await(TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
          System.err.println("tactus: Interrupted.");
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
