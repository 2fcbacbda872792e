package org.tactus.plugin.editor;

import java.awt.Insets;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.List;
import java.util.Optional;
import javax.swing.Action;
import javax.swing.JButton;
import javax.swing.JMenuItem;
import javax.swing.JPanel;
import javax.swing.JPopupMenu;
import org.tactus.export.Words;
import org.tactus.plugin.model.Corrections;
import org.tactus.plugin.model.Workspace;
import org.tactus.score.Metre;

/** The buttons above the timeline that correct the beat, and the list of what has been said. */
final class MendBar extends View {

  /** A longer list would not fit a small screen. The others can be removed on the timeline. */
  private static final int MOST_LISTED = 20;

  private final Workspace workspace;
  private final MendCommands commands;
  private final Widgets.Choice<Optional<Metre>> metre;
  private final JButton tap;
  private final JButton corrections;

  MendBar(Workspace workspace, MendCommands commands) {
    this.workspace = workspace;
    this.commands = commands;
    metre =
        new Widgets.Choice<>(
            "Metre",
            MendCommands.METRES,
            each -> each.map(Corrections::nameOf).orElse("Any metre"),
            commands::setMetre);
    Widgets.styled(metre, "font: -1; minimumWidth: 0");
    tap = tapButton();
    corrections = Widgets.compact(Widgets.button("Corrections", this::list));
    corrections.setToolTipText("What you have said about the beat. Choose one to remove it.");
    JPanel gestures =
        Widgets.line(
            button(commands.halfTempo, "½×"),
            button(commands.doubleTempo, "2×"),
            button(commands.barStart, "Bar starts here"),
            button(commands.shift, "Shift ½ beat"),
            metre,
            tap);
    panel.add(Widgets.across(gestures, null, Widgets.line(corrections)));
    Widgets.framed(panel, new Insets(0, 0, 1, 0), 5, 10);
  }

  private static JButton button(Command command, String text) {
    JButton button = Widgets.compact(Widgets.button(command));
    button.setText(text);
    return button;
  }

  /** A tap counts when the mouse goes down, which is a tenth of a second before a click does. */
  private JButton tapButton() {
    JButton button = Widgets.compact(Widgets.button("Tap", () -> {}));
    button.setToolTipText(
        commands.tap.getValue(Action.SHORT_DESCRIPTION) + " while the take plays");
    button.setFocusable(false);
    button.addMouseListener(
        new MouseAdapter() {
          @Override
          public void mousePressed(MouseEvent event) {
            if (button.isEnabled()) {
              commands.tap.perform();
            }
          }
        });
    return button;
  }

  private void list() {
    JPopupMenu menu = new JPopupMenu();
    List<Corrections.Item> items = workspace.project().corrections().items();
    for (Corrections.Item item : items.subList(0, Math.min(MOST_LISTED, items.size()))) {
      JMenuItem entry = Widgets.named(new JMenuItem(item.text(), Icons.CLOSE), item.text());
      entry.addActionListener(event -> commands.remove(item));
      menu.add(entry);
    }
    menu.addSeparator();
    Widgets.named(menu.add(commands.removeAll), "Remove all").setToolTipText(null);
    menu.show(
        corrections,
        corrections.getWidth() - menu.getPreferredSize().width,
        corrections.getHeight());
  }

  @Override
  void refresh() {
    Corrections said = workspace.project().corrections();
    corrections.setVisible(!said.isEmpty());
    corrections.setText(Words.count(said.items().size(), "correction"));
    metre.setEnabled(commands.tap.isEnabled());
    tap.setEnabled(commands.tap.isEnabled());
    // While a change is on its way, the list is ahead of the project.
    if (workspace.session().activity() == null) {
      metre.display(said.hints().metre());
    }
  }
}
