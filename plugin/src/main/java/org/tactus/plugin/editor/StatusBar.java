package org.tactus.plugin.editor;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Dimension;
import java.awt.Insets;
import java.util.List;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import org.tactus.export.Words;
import org.tactus.plugin.model.Activity;
import org.tactus.plugin.model.Host;
import org.tactus.plugin.model.Project;
import org.tactus.plugin.model.Result;
import org.tactus.plugin.model.ResultMarks;
import org.tactus.plugin.model.Workspace;
import org.tactus.score.Bar;

/** The running job with its progress, or else the result in a line. */
final class StatusBar extends View {
  private static final int PROGRESS_STEPS = 1000;

  private final Workspace workspace;
  private final JLabel summary = Widgets.named(Widgets.label("", Widgets.QUIET), "Status");
  private final JProgressBar progress = new JProgressBar(0, PROGRESS_STEPS);
  private final JPanel job;
  private final JButton doubts;

  StatusBar(Workspace workspace, Commands commands) {
    this.workspace = workspace;
    job = Widgets.line(progress, Widgets.button("Cancel", workspace.session()::cancel));
    doubts = Widgets.styled(Widgets.button(commands.nextDoubtful), Widgets.DOUBT);
    doubts.setIcon(Icons.WARNING);
    panel.add(Widgets.across(null, summary, Widgets.line(job, doubts)));
    Widgets.framed(panel, new Insets(1, 0, 0, 0), 0, 12);
    panel.setPreferredSize(UIScale.scale(new Dimension(0, 36)));
  }

  @Override
  void refresh() {
    Activity activity = workspace.session().activity();
    Result result = workspace.project().result();
    int doubtful = result == null ? 0 : result.marks().doubts().size();
    job.setVisible(activity != null);
    doubts.setVisible(activity == null && doubtful > 0);
    doubts.setText(
        Words.count(doubtful, workspace.project().score() == null ? "place" : "bar") + " to check");
    if (activity != null) {
      progress.setValue((int) (PROGRESS_STEPS * activity.fraction()));
    }
    summary.setText(activity != null ? activity.stage() + "…" : describe(workspace.project()));
  }

  private String describe(Project project) {
    Result result = project.result();
    Host host = workspace.host();
    if (host != null && host.capturing()) {
      return "Capturing…";
    }
    if (project.stale()) {
      return "The take has changed since this result. Press " + project.mainStep() + ".";
    }
    if (result == null) {
      return !project.canAlign()
          ? ""
          : project.score() == null ? "Ready to map." : "Ready to align.";
    }
    if (result.marks().fromTakeAlone()) {
      return describeMap(result);
    }
    int pins = project.hints().pins().size();
    return String.join(
        "   ·   ",
        "Bars " + Widgets.shortened(result.marks().sequence(), 48),
        Words.count(result.alignment().notes().size(), "note"),
        Widgets.capitalised(Words.pitch(result.alignment().take())),
        pins == 0 ? "Drag a bar line, beat or note to correct it" : Words.count(pins, "pin"));
  }

  private static String describeMap(Result result) {
    List<Bar> bars = result.alignment().score().bars();
    List<ResultMarks.BeatMark> beats = result.marks().beats();
    double[] lengths = beats.stream().mapToDouble(ResultMarks.BeatMark::seconds).sorted().toArray();
    return String.join(
        "   ·   ",
        Words.count(bars.size(), "bar")
            + " in "
            + Widgets.shortened(Words.metre(result.alignment()), 40),
        lengths.length == 0 ? "No beats" : Math.round(60 / lengths[lengths.length / 2]) + " BPM",
        "Drag a bar line or beat to correct it");
  }
}
