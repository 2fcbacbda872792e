package org.tactus.plugin.editor;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import javax.swing.JButton;
import javax.swing.JTextArea;
import org.tactus.alignment.BarRange;
import org.tactus.export.Words;
import org.tactus.plugin.model.Comparison;
import org.tactus.plugin.model.Project;
import org.tactus.plugin.model.Workspace;
import org.tactus.search.Match;
import org.tactus.takes.TakeBar;

/** Lists every place where some bars are played. */
final class FindPane extends Pane {
  private final Workspace workspace;

  private final Widgets.Entry bars;
  private final JTextArea count = Widgets.named(Widgets.paragraph("", ""), "Places");
  private final Column places = new Column(0);
  private final Column elsewhere = new Column(0);
  private List<Match> listed = List.of();
  private List<?> elsewhereShows = List.of();

  FindPane(Workspace workspace) {
    this.workspace = workspace;
    bars = new Widgets.Entry("Bars", "33-40", workspace.bars()::seek);
    column.heading("Where are these bars played?");
    column.field("Bars", bars);
    column.row(
        Widgets.hint(
            "Or drag across the bar ruler. A pickup is bar 1; m12 is the bar printed as 12, and p2:5 the fifth of page 2."));
    column.section(count);
    column.row(places);
    column.section(elsewhere);
  }

  void startTyping() {
    bars.requestFocusInWindow();
    bars.selectAll();
  }

  @Override
  void refresh() {
    boolean scored = workspace.project().score() != null;
    bars.setEnabled(scored && workspace.project().result() != null);
    bars.display(workspace.bars().sought());
    List<Match> found = workspace.matches();
    List<Match> matches = found == null ? List.of() : found;
    long played = matches.stream().filter(Match::played).count();
    String alike =
        matches.size() > played
            ? "\nOther bars sound alike in " + Words.count(matches.size() - played, "place") + "."
            : "";
    Widgets.say(
        count,
        !scored
            ? "Finding bars needs a score or a chord chart."
            : found == null ? "" : timesInWords(played) + alike);
    if (!matches.equals(listed)) {
      listed = matches;
      places.removeAll();
      matches.stream()
          .sorted(
              Comparator.comparing((Match match) -> !match.played())
                  .thenComparing(Match::startSeconds))
          .forEach(match -> places.row(button(match), 4));
      places.revalidate();
      places.repaint();
    }
    listOtherTakes();
  }

  private void listOtherTakes() {
    Project project = workspace.project();
    List<BarRange> ranges = workspace.bars().ranges();
    Comparison comparison =
        project.hasSeveralTakes() && ranges.size() == 1
            ? workspace.display().comparison(project)
            : null;
    List<?> shows = Arrays.asList(comparison, ranges);
    elsewhere.setVisible(comparison != null);
    if (comparison != null && !shows.equals(elsewhereShows)) {
      elsewhereShows = shows;
      elsewhere.removeAll();
      List<List<TakeBar>> playings = comparison.playingsOf(ranges.get(0));
      elsewhere.heading(playings.isEmpty() ? "No take plays them all" : "In every take");
      playings.forEach(playing -> elsewhere.row(button(comparison, playing), 4));
      elsewhere.revalidate();
      elsewhere.repaint();
    }
  }

  private JButton button(Comparison comparison, List<TakeBar> playing) {
    int take = comparison.takeOf(playing.get(0)).number();
    double start = comparison.startOf(playing.get(0));
    String slips = Words.count(playing.stream().mapToInt(TakeBar::slips).sum(), "slip");
    return Widgets.place(
        "Take " + take + " at " + Words.clock(start) + ", " + slips,
        "",
        () -> workspace.visit(take, start, true));
  }

  private static String timesInWords(long played) {
    return played == 0
        ? "Not played in this take."
        : played == 1 ? "Played once." : "Played " + played + " times.";
  }

  private JButton button(Match match) {
    String span = Words.clock(match.startSeconds()) + " – " + Words.clock(match.endSeconds());
    return Widgets.place(
        match.played() ? span : span + "   sounds alike",
        match.played() ? "" : Widgets.QUIET,
        () -> workspace.goTo(match.startSeconds(), match.endSeconds()));
  }
}
