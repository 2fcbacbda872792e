package org.tactus.common;

import java.util.concurrent.CancellationException;

/** Hears how far a long job is, and can stop it. Called on the thread that started the job. */
@FunctionalInterface
public interface Progress {
  /** Ignores progress. Interrupting the thread still cancels the job. */
  Progress NONE = (stage, fraction) -> {};

  /**
   * Receives the job's state.
   *
   * @param stage what is being done, in words for the user
   * @param fraction of the whole job, 0 to 1
   */
  void update(String stage, double fraction);

  /** Receives a line on how the job came to its result, such as a reading and its score. */
  default void remark(String line) {}

  /** Return true to end the job with a {@link CancellationException}. */
  default boolean cancelled() {
    return false;
  }

  /** For jobs: reports, and throws if the job was cancelled or its thread interrupted. */
  default void step(String stage, double fraction) {
    checkInterrupt();
    if (cancelled()) {
      throw new CancellationException("Cancelled.");
    }
    update(stage, fraction);
  }

  /** For jobs that report to nobody: throws if the thread has been interrupted. */
  static void checkInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("Cancelled.");
    }
  }

  /** For jobs: a view in which 0 to 1 stands for {@code from} to {@code to} of this job. */
  default Progress slice(double from, double to) {
    Progress whole = this;
    return new Progress() {
      @Override
      public void update(String stage, double fraction) {
        whole.update(stage, from + (to - from) * fraction);
      }

      @Override
      public void remark(String line) {
        whole.remark(line);
      }

      @Override
      public boolean cancelled() {
        return whole.cancelled();
      }
    };
  }
}
