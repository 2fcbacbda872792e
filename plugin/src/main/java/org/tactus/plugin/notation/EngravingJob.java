package org.tactus.plugin.notation;

import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.swing.SwingUtilities;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.notation.Engraving;

/** One engraving under way. It answers on the window's thread, and not at all once cancelled. */
final class EngravingJob {
  private final Thread thread;
  private boolean cancelled;

  EngravingJob(
      Function<Progress, Engraving> work,
      Consumer<String> onStage,
      Consumer<Engraving> onDone,
      Consumer<String> onFailed) {
    thread = new Thread(() -> run(work, onStage, onDone, onFailed), "tactus-engraving");
    thread.setDaemon(true);
    thread.start();
  }

  void cancel() {
    cancelled = true;
    thread.interrupt();
  }

  private void run(
      Function<Progress, Engraving> work,
      Consumer<String> onStage,
      Consumer<Engraving> onDone,
      Consumer<String> onFailed) {
    try {
      answer(onDone, work.apply((stage, fraction) -> answer(onStage, stage)));
    } catch (CancellationException e) {
      // Nobody waits for it any more.
    } catch (TactusException e) {
      answer(onFailed, String.valueOf(e.getMessage()));
    } catch (RuntimeException | OutOfMemoryError e) {
      answer(onFailed, "This score cannot be shown as notation (" + e + ").");
    }
  }

  private <T> void answer(Consumer<T> listener, T value) {
    SwingUtilities.invokeLater(
        () -> {
          if (!cancelled) {
            listener.accept(value);
          }
        });
  }
}
