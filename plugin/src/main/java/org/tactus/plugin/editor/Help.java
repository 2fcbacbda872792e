package org.tactus.plugin.editor;

import java.awt.Component;
import java.awt.Desktop;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.swing.JMenuBar;
import javax.swing.JMenuItem;
import javax.swing.JPanel;
import org.tactus.common.TactusException;
import org.tactus.plugin.model.Notice;
import org.tactus.plugin.model.Session;

/** What the Help menu shows: the mouse and the keys, the manual, and this copy's particulars. */
@SuppressWarnings("FutureReturnValueIgnored")
record Help(Session session, Dialogs dialogs) {
  private static final int COLUMN_WIDTH = 270;

  /** What is to be done, and how, in turn. */
  private static final List<String> MOUSE =
      List.of(
          "Place the cursor", "Click",
          "Zoom", "Wheel",
          "Scroll", "Shift+wheel, or drag",
          "Select bars", "Drag across the ruler",
          "Move a bar line, beat or note", "Drag it",
          "Pin in place, or unpin", "Double-click",
          "Hear a take's bar", "Click it",
          "Comp some bars", "Drag along a take",
          "Set the metre", "2 to 7, or 0",
          "Cancel, or select nothing", "Escape");

  /** The keys are read from the menus, so that the two cannot differ. */
  void showKeys(JMenuBar menus) {
    List<String> rows = new ArrayList<>(MOUSE);
    for (int i = 0; i < menus.getMenuCount(); i++) {
      for (Component entry : menus.getMenu(i).getMenuComponents()) {
        if (entry instanceof JMenuItem item && item.getAccelerator() != null) {
          rows.add(item.getText().replaceFirst("…|(?<=^Undo|^Redo) .*", ""));
          rows.add(Command.nameOf(item.getAccelerator()));
        }
      }
    }
    Column[] columns = {
      new Column(COLUMN_WIDTH), new Column(COLUMN_WIDTH), new Column(COLUMN_WIDTH)
    };
    for (int i = 0; i < rows.size(); i += 2) {
      JPanel row =
          Widgets.across(
              null,
              Widgets.label(rows.get(i), "font: -1"),
              Widgets.label(rows.get(i + 1), Widgets.QUIET + "; font: -1"));
      Widgets.padded(columns[i * columns.length / rows.size()], 0, 8).row(row);
    }
    dialogs.tell("Mouse and keys", Widgets.named(Widgets.evenly(columns), "Keys"));
  }

  void openManual() {
    session.run(
        "Opening the manual",
        progress -> {
          Path folder =
              manual()
                  .orElseThrow(
                      () ->
                          new TactusException(
                              "This copy of Tactus has no manual. Install it again."));
          session.tell(
              new Notice(
                  Notice.Kind.DONE, "The manual is in " + folder + ". Start with walkthrough.md."));
          try {
            Desktop.getDesktop().open(folder.toFile());
          } catch (IOException | UnsupportedOperationException noFileManager) {
            // The notice says where to look.
          }
        });
  }

  void showAbout() {
    String version =
        Objects.requireNonNullElse(
            Help.class.getPackage().getImplementationVersion(), "(not packaged)");
    Column lines = new Column(2 * COLUMN_WIDTH);
    lines.heading("Tactus " + version);
    lines.row(Widgets.label("Free software under the GNU General Public License, version 3.", ""));
    lines.row(Widgets.label("Java " + Runtime.version(), Widgets.QUIET));
    lines.row(Widgets.label("Data and log: " + session.data().path(), Widgets.QUIET));
    dialogs.tell("About Tactus", lines);
  }

  /** The docs folder lies above the program's own files, in an installation and in a checkout. */
  static Optional<Path> manual() {
    Path program =
        Path.of(
            URI.create(Help.class.getProtectionDomain().getCodeSource().getLocation().toString()));
    return Stream.iterate(program, Objects::nonNull, Path::getParent)
        .map(folder -> folder.resolve("docs"))
        .filter(docs -> Files.exists(docs.resolve("walkthrough.md")))
        .findFirst();
  }
}
