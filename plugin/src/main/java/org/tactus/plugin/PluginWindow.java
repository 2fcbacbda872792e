package org.tactus.plugin;

import java.util.concurrent.ExecutorService;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import org.tactus.common.TactusException;
import org.tactus.plugin.editor.EditorWindow;
import org.tactus.plugin.editor.Preferences;
import org.tactus.plugin.model.Host;
import org.tactus.plugin.model.Session;
import org.tactus.plugin.model.Threads;

/** The editor inside a host. It is made when first asked for; closing it only hides it. */
final class PluginWindow {
  /** Starting the window system is slow, and the thread that reads the shell must not wait. */
  private final ExecutorService starter = Threads.single("Tactus window");

  private @Nullable Preferences preferences;
  private @Nullable EditorWindow window;

  void set(Session session, Host host, boolean visible) {
    starter.execute(
        () -> {
          try {
            if (visible && preferences == null) {
              EditorWindow.requireScreen();
              preferences = new Preferences(session.data().preferences());
            }
            Preferences loaded = preferences;
            if (loaded != null) {
              SwingUtilities.invokeLater(() -> show(session, host, loaded, visible));
            }
          } catch (TactusException e) {
            System.err.println(e.getMessage());
            session.report(e);
            host.windowClosed();
          }
        });
  }

  private void show(Session session, Host host, Preferences loaded, boolean visible) {
    if (window == null) {
      window = new EditorWindow(session, host, loaded, host::windowClosed);
    }
    if (visible) {
      window.raise();
    } else {
      window.hide();
    }
  }
}
