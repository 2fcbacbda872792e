package org.tactus.plugin.editor;

import java.util.List;
import javax.swing.SwingUtilities;
import org.tactus.plugin.model.Exports;
import org.tactus.plugin.model.ProjectFile;
import org.tactus.plugin.model.Session;

/** Asks before what the user has typed or corrected is lost. */
@SuppressWarnings("FutureReturnValueIgnored")
final class UnsavedWork {
  private final Session session;
  private final Dialogs dialogs;

  UnsavedWork(Session session, Dialogs dialogs) {
    this.session = session;
    this.dialogs = dialogs;
  }

  /** Asks where to save the project, and goes on once it has been written. */
  void saveThen(Runnable saved) {
    dialogs.save(
        "Save the project",
        "project" + ProjectFile.SUFFIX,
        file ->
            new Exports(session)
                .project(file)
                .thenAccept(
                    done -> {
                      if (done) {
                        SwingUtilities.invokeLater(saved);
                      }
                    }));
  }

  /** Leaves at once if nothing would be lost, and else if the user saves or insists. */
  void settleThen(Runnable leave) {
    List<String> unsaved = session.unsavedWork();
    if (unsaved.isEmpty()) {
      leave.run();
      return;
    }
    int answer =
        dialogs.choose(
            "Not saved yet: your " + String.join(" and your ", unsaved) + ".",
            "Save project…",
            "Close without saving");
    if (answer == 0) {
      saveThen(leave);
    } else if (answer == 1) {
      leave.run();
    }
  }
}
