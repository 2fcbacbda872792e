package org.tactus.plugin.editor;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.CardLayout;
import java.awt.Dimension;
import java.util.List;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JSplitPane;
import org.tactus.plugin.model.Project;
import org.tactus.plugin.model.Workspace;

/**
 * The middle of the window: the timeline, the notation or the welcome, and above them any view of
 * takes.
 */
final class Stage extends View {
  /** The view of takes fits itself to its rows, up to this share of the height. */
  private static final double MOST_TAKES_SHARE = 0.45;

  private static final int DIVIDER_POINTS = 5;

  /** With less height than this, the timeline needs the overview's room too. */
  private static final int ROOMY_POINTS = 320;

  final TakesView takes;

  private final Workspace workspace;
  private final NotationView notation;

  private final Timeline timeline;
  private final Welcome welcome;
  private final Overview overview;
  private final MendBar mendBar;
  private final CardLayout cards = new CardLayout();
  private final JPanel deck = new JPanel(cards);
  private final JSplitPane split = new JSplitPane(JSplitPane.VERTICAL_SPLIT, true);
  private int fittedHeight;

  Stage(Workspace workspace, Commands commands, Timeline timeline, NotationView notation) {
    this.workspace = workspace;
    this.timeline = timeline;
    this.notation = notation;
    welcome = new Welcome(workspace, commands);
    overview = new Overview(workspace);
    mendBar = new MendBar(workspace, commands.mend);
    takes = new TakesView(workspace, commands.takes);
    JPanel editing = new JPanel(new BorderLayout());
    editing.add(mendBar.panel, BorderLayout.NORTH);
    editing.add(timeline);
    editing.add(overview, BorderLayout.SOUTH);
    deck.add(welcome.panel, "welcome");
    deck.add(editing, "timeline");
    deck.add(notation.panel, "notation");
    deck.setMinimumSize(UIScale.scale(new Dimension(0, 200)));
    split.setTopComponent(takes.panel);
    split.setBottomComponent(deck);
    // The arrow keys and Home are the window's.
    for (String key : List.of("UP", "DOWN", "HOME")) {
      split
          .getInputMap(JComponent.WHEN_ANCESTOR_OF_FOCUSED_COMPONENT)
          .put(Command.stroke(key), "none");
    }
    Widgets.onResize(split, this::fitTakes);
    Widgets.onResize(
        deck, () -> overview.setVisible(deck.getHeight() >= UIScale.scale(ROOMY_POINTS)));
    panel.add(split);
  }

  @Override
  void refresh() {
    Project project = workspace.project();
    boolean empty = project.take() == null && project.result() == null;
    if (notation.shown()) {
      notation.refresh();
    }
    cards.show(deck, notation.shown() ? "notation" : empty ? "welcome" : "timeline");
    takes.panel.setVisible(takes.wanted());
    if (takes.wanted()) {
      takes.refresh();
    }
    fitTakes();
    welcome.refresh();
    mendBar.refresh();
    timeline.refresh();
    overview.repaint();
  }

  /** The host and the audition have moved on. */
  void followPlayhead() {
    timeline.followPlayhead();
    if (takes.panel.isVisible()) {
      takes.followPlayhead();
    }
    if (notation.shown()) {
      notation.followPlayhead();
    }
  }

  /** Where the user has dragged the divider, it stays until the rows or the window change. */
  private void fitTakes() {
    boolean shown = takes.panel.isVisible();
    int height =
        shown ? Math.min(takes.wholeHeight(), (int) (MOST_TAKES_SHARE * split.getHeight())) : 0;
    split.setDividerSize(shown ? UIScale.scale(DIVIDER_POINTS) : 0);
    if (height != fittedHeight) {
      fittedHeight = height;
      split.setDividerLocation(height);
    }
  }
}
