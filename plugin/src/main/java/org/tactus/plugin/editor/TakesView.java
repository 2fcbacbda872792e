package org.tactus.plugin.editor;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Dimension;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JMenuItem;
import javax.swing.JPanel;
import javax.swing.JPopupMenu;
import org.tactus.plugin.model.Comparison;
import org.tactus.plugin.model.Project;
import org.tactus.plugin.model.TakeEdits;
import org.tactus.plugin.model.Workspace;

/** The view of takes against bars, under a line that says what to do with it. */
final class TakesView extends View {
  private final Workspace workspace;
  private final TakeGrid grid;
  private final JLabel hint = Widgets.named(Widgets.label("", ""), "Comp");
  private final JButton asStems;
  private final JPanel compButtons;
  private final JPanel heading;
  private boolean several;
  private boolean wanted;

  TakesView(Workspace workspace, TakeCommands commands) {
    this.workspace = workspace;
    grid = new TakeGrid(workspace);
    asStems = Widgets.compact(Widgets.button(commands.asStems));
    JButton export = Widgets.compact(Widgets.button("Export comp", () -> {}));
    export.addActionListener(
        event -> {
          JPopupMenu menu = new JPopupMenu();
          for (Command command : commands.exports) {
            JMenuItem item = menu.add(command);
            Widgets.named(item, item.getText()).setToolTipText(null);
          }
          menu.show(export, export.getWidth() - menu.getPreferredSize().width, export.getHeight());
        });
    compButtons = Widgets.line(Widgets.compact(Widgets.button(commands.playComp)), export);
    heading = Widgets.padded(Widgets.across(null, hint, Widgets.line(asStems, compButtons)), 0, 10);
    heading.setPreferredSize(UIScale.scale(new Dimension(0, 32)));
    panel.add(heading, BorderLayout.NORTH);
    JPanel scrolled = new JPanel(new BorderLayout());
    scrolled.add(grid);
    scrolled.add(grid.across, BorderLayout.SOUTH);
    scrolled.add(grid.down, BorderLayout.EAST);
    panel.add(scrolled);
    panel.setMinimumSize(UIScale.scale(new Dimension(0, 90)));
  }

  /**
   * It comes with a second take or a comp, and goes with them, unless the user has said otherwise
   * since.
   */
  boolean wanted() {
    Project project = workspace.project();
    boolean now = project.hasSeveralTakes() || !project.takes().picks().isEmpty();
    wanted = now == several ? wanted : now;
    several = now;
    return wanted;
  }

  void want(boolean shown) {
    wanted = shown;
  }

  /** The height in pixels at which every row is seen. */
  int wholeHeight() {
    TakeLayout layout = grid.layoutNow();
    int scrollBar = grid.across.isVisible() ? grid.across.getPreferredSize().height : 0;
    return heading.getPreferredSize().height
        + scrollBar
        + (layout == null ? 0 : UIScale.scale(layout.takesTop() + layout.rows().height()) + 1);
  }

  void followPlayhead() {
    grid.followPlayhead();
  }

  @Override
  void refresh() {
    grid.refresh();
    Project project = workspace.project();
    Comparison comparison = workspace.display().comparison(project);
    boolean compared = comparison != null && !comparison.bars().isEmpty();
    String flaw = comparison == null ? "" : comparison.flaw();
    asStems.setVisible(!compared && TakeEdits.canJoin(project));
    compButtons.setVisible(!project.takes().picks().isEmpty());
    Widgets.styled(hint, (flaw.isEmpty() ? Widgets.QUIET : Widgets.DOUBT) + "; font: -1");
    hint.setText(
        !flaw.isEmpty()
            ? flaw
            : compared
                ? "Click a bar to hear it. Drag along a take to comp it."
                : project.score() == null
                    ? "Add a score to compare the takes bar by bar."
                    : "Press Align to compare the takes bar by bar.");
    hint.setToolTipText(hint.getText());
  }
}
