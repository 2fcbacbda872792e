package org.tactus.plugin;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import javax.swing.SwingUtilities;
import org.tactus.plugin.editor.EditorWindow;
import org.tactus.plugin.editor.Preferences;
import org.tactus.plugin.model.DataFolder;
import org.tactus.plugin.model.Opening;
import org.tactus.plugin.model.Session;

/** The editor on its own, as {@code tactus edit} starts it. */
public final class EditorMain {
  private EditorMain() {}

  /**
   * Opens the window with the files named, and maps or aligns any takes. Closing the window ends
   * the process.
   *
   * @throws TactusException if there is no screen, or one file would replace another
   */
  public static void main(String[] arguments) {
    List<Path> files = Arrays.stream(arguments).map(Path::of).toList();
    Opening.checkTogether(files);
    EditorWindow.requireScreen();
    Session session = new Session(DataFolder.standard(), "");
    Preferences preferences = new Preferences(session.data().preferences());
    CompletableFuture<Void> unused =
        session
            .opening()
            .open(files)
            .thenAccept(
                opened -> {
                  if (opened && session.project().canAlign() && !session.project().aligned()) {
                    CompletableFuture<Boolean> unusedAlignment = session.align();
                  }
                });
    SwingUtilities.invokeLater(
        () -> new EditorWindow(session, null, preferences, () -> System.exit(0)).raise());
  }
}
