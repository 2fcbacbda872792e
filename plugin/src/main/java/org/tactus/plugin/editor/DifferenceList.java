package org.tactus.plugin.editor;

import java.util.List;
import javax.swing.JComponent;
import org.tactus.export.Words;
import org.tactus.plugin.model.Result;
import org.tactus.plugin.model.Workspace;

/** How the take differs from the score, in the command's words. A line with a time leads there. */
final class DifferenceList {
  /** More would push the controls below it out of sight. */
  private static final int MOST_LISTED = 8;

  final Column column = new Column(0);

  private final Workspace workspace;
  private List<Words.Difference> listed = List.of();

  DifferenceList(Workspace workspace) {
    this.workspace = workspace;
  }

  void refresh() {
    Result result = workspace.project().result();
    List<Words.Difference> differences = result == null ? List.of() : result.marks().differences();
    column.setVisible(!differences.isEmpty());
    if (!differences.equals(listed)) {
      listed = differences;
      column.removeAll();
      column.heading("How the take differs");
      differences.stream()
          .limit(MOST_LISTED)
          .forEach(difference -> column.row(lineOf(difference), 4));
      if (differences.size() > MOST_LISTED) {
        column.row(
            Widgets.hint(
                "And " + (differences.size() - MOST_LISTED) + " more, which the timeline shows."));
      }
      column.revalidate();
      column.repaint();
    }
  }

  private JComponent lineOf(Words.Difference difference) {
    if (difference.seconds().isEmpty()) {
      return Widgets.paragraph(Widgets.capitalised(difference.toString()) + ".", Widgets.DOUBT);
    }
    double seconds = difference.seconds().getAsDouble();
    return Widgets.place(difference.toString(), "", () -> workspace.goTo(seconds, seconds));
  }
}
