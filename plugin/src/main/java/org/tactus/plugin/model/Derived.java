package org.tactus.plugin.model;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A value that is slow to make from an input that changes often. It is made in the background, for
 * the latest input only; until then the one before stands. For any thread.
 */
final class Derived<I, V> implements AutoCloseable {
  private final ExecutorService worker;
  private final Function<I, V> maker;
  private final Runnable changed;
  private final Consumer<Throwable> failed;
  private @Nullable I wanted;
  private @Nullable V value;
  private boolean queued;
  private int forgettings;

  Derived(String name, Function<I, V> maker, Runnable changed, Consumer<Throwable> failed) {
    worker = Threads.single(name);
    this.maker = maker;
    this.changed = changed;
    this.failed = failed;
  }

  /** The value as it stands. Asks for a new one if the input is new; null has no value. */
  synchronized @Nullable V of(@Nullable I input) {
    if (input == null) {
      value = null;
    } else if (!input.equals(wanted) && !queued && !worker.isShutdown()) {
      queued = true;
      worker.execute(this::make);
    }
    wanted = input;
    return value;
  }

  /** Drops the value, and any that is being made. */
  synchronized void forget() {
    wanted = null;
    value = null;
    forgettings++;
  }

  @Override
  public synchronized void close() {
    worker.shutdownNow();
  }

  private void make() {
    I input;
    int round;
    synchronized (this) {
      round = forgettings;
      queued = false;
      input = wanted;
    }
    V made = null;
    try {
      made = input == null ? null : maker.apply(input);
    } catch (CancellationException closed) {
      return;
    } catch (RuntimeException | OutOfMemoryError e) {
      failed.accept(e);
    }
    synchronized (this) {
      value = wanted == null || round != forgettings ? null : made;
    }
    changed.run();
  }
}
