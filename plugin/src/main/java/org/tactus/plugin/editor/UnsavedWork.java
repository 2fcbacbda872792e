package org.tactus.plugin.editor;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import javax.swing.SwingUtilities;
import org.tactus.alignment.TimePoint;
import org.tactus.plugin.model.Exports;
import org.tactus.plugin.model.ProjectFile;
import org.tactus.plugin.model.Session;

/** Knows whether the user's pins are in any file, and asks before they are lost. */
@SuppressWarnings("FutureReturnValueIgnored")
final class UnsavedWork {
  private final Session session;
  private final Dialogs dialogs;
  private volatile List<TimePoint> keptPins = List.of();

  UnsavedWork(Session session, Dialogs dialogs) {
    this.session = session;
    this.dialogs = dialogs;
  }

  /** Counts the pins as kept if a job that writes them succeeds. */
  CompletableFuture<Boolean> keptBy(CompletableFuture<Boolean> writing) {
    List<TimePoint> pins = session.project().hints().pins();
    return writing.thenApply(
        done -> {
          if (done) {
            keptPins = pins;
          }
          return done;
        });
  }

  /** Asks where to save the project, and goes on once it has been written. */
  void saveThen(Runnable saved) {
    dialogs.save(
        "Save the project",
        "project" + ProjectFile.SUFFIX,
        file ->
            keptBy(new Exports(session).project(file))
                .thenAccept(
                    done -> {
                      if (done) {
                        SwingUtilities.invokeLater(saved);
                      }
                    }));
  }

  /** Leaves at once if nothing would be lost, and else if the user saves or insists. */
  void settleThen(Runnable leave) {
    List<TimePoint> pins = session.project().hints().pins();
    if (pins.isEmpty()
        || pins.equals(keptPins)
        || session.undoName().equals(Session.OPEN_PROJECT)) {
      leave.run();
      return;
    }
    int answer =
        dialogs.choose("Your pins have not been saved.", "Save project…", "Close without saving");
    if (answer == 0) {
      saveThen(leave);
    } else if (answer == 1) {
      leave.run();
    }
  }
}
