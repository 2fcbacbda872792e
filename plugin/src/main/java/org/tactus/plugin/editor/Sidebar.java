package org.tactus.plugin.editor;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Dimension;
import java.awt.Insets;
import java.util.ArrayList;
import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.JScrollPane;
import javax.swing.JTabbedPane;
import org.tactus.plugin.model.Host;
import org.tactus.plugin.model.Workspace;

/** The tabs beside the timeline. */
final class Sidebar extends View {
  static final int WIDTH = 304;

  private final Workspace workspace;
  private final JTabbedPane tabs = Widgets.named(new JTabbedPane(), "Tabs");
  private final List<Pane> panes = new ArrayList<>();
  private final FindPane find;
  private String soughtBars = "";

  Sidebar(Workspace workspace, Commands commands, Dialogs dialogs) {
    this.workspace = workspace;
    find = new FindPane(workspace);
    add("Align", new AlignPane(workspace, commands));
    add("Export", new ExportPane(workspace, commands));
    add("Conform", new ConformPane(workspace, dialogs));
    add("Find", find);
    Host host = workspace.host();
    if (host != null) {
      add("Follow", new FollowPane(workspace.session(), host.following()));
    }
    Widgets.framed(tabs, new Insets(0, 1, 0, 0), 0, 0).setRequestFocusEnabled(false);
    Widgets.styled(tabs, "tabAreaAlignment: fill; tabInsets: 4,6,4,6");
    tabs.setPreferredSize(UIScale.scale(new Dimension(WIDTH, 0)));
    panel.add(tabs);
  }

  private void add(String title, Pane pane) {
    JScrollPane scroller = new JScrollPane(pane.column);
    scroller.setBorder(BorderFactory.createEmptyBorder());
    tabs.addTab(title, scroller);
    panes.add(pane);
  }

  void startFinding() {
    tabs.setSelectedIndex(panes.indexOf(find));
    find.startTyping();
  }

  @Override
  void refresh() {
    if (!workspace.bars().sought().isEmpty() && !workspace.bars().sought().equals(soughtBars)) {
      tabs.setSelectedIndex(panes.indexOf(find));
    }
    soughtBars = workspace.bars().sought();
    panes.forEach(Pane::refresh);
  }
}
