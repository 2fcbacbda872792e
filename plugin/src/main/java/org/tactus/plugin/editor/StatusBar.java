package org.tactus.plugin.editor;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Dimension;
import java.awt.Insets;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.JToggleButton;
import org.jspecify.annotations.Nullable;
import org.tactus.export.Words;
import org.tactus.plugin.model.Activity;
import org.tactus.plugin.model.Briefing;
import org.tactus.plugin.model.Host;
import org.tactus.plugin.model.Project;
import org.tactus.plugin.model.Result;
import org.tactus.plugin.model.Workspace;

/** The running job with its progress, or else the result in a line; and the zoom. */
final class StatusBar extends View {
  private static final int PROGRESS_STEPS = 1000;

  private final Workspace workspace;
  private final JLabel summary = Widgets.named(Widgets.label("", Widgets.QUIET), "Status");
  private final JProgressBar progress = new JProgressBar(0, PROGRESS_STEPS);
  private final JPanel job;
  private final JButton doubts;
  private final JButton slips;
  private final JToggleButton notation;
  private final JPanel zoom;
  private @Nullable Result briefed;
  private String tempo = "";

  StatusBar(Workspace workspace, Commands commands, Command showNotation) {
    this.workspace = workspace;
    job = Widgets.line(progress, Widgets.button("Cancel", this::cancel));
    doubts = Widgets.styled(Widgets.button(commands.nextDoubtful), Widgets.DOUBT);
    doubts.setIcon(Icons.WARNING);
    slips = Widgets.styled(Widgets.button(commands.nextSlip), Widgets.SLIP);
    notation = Widgets.named(new JToggleButton(showNotation), "Notation");
    notation.setFocusable(false);
    zoom =
        Widgets.line(
            Widgets.tool(commands.zoomOut, Icons.ZOOM_OUT),
            Widgets.tool(commands.zoomIn, Icons.ZOOM_IN),
            Widgets.tool(commands.fit, Icons.FIT));
    panel.add(Widgets.across(null, summary, Widgets.line(job, slips, doubts, zoom, notation)));
    Widgets.framed(panel, new Insets(1, 0, 0, 0), 0, 12);
    panel.setPreferredSize(UIScale.scale(new Dimension(0, 36)));
  }

  private void cancel() {
    workspace.session().cancel();
    workspace.session().backlog().cancel();
  }

  @Override
  void refresh() {
    Activity activity = workspace.session().activity();
    Activity behind = workspace.session().backlog().activity();
    Activity running = activity == null ? behind : activity;
    Result result = activity == null ? workspace.project().result() : null;
    job.setVisible(running != null);
    notation.setVisible(
        notation.isEnabled() && (notation.isSelected() || workspace.project().score() != null));
    zoom.setVisible(!notation.isSelected());
    if (running != null) {
      progress.setValue((int) (PROGRESS_STEPS * running.fraction()));
    }
    doubts.setVisible(result != null && !result.marks().doubts().isEmpty());
    slips.setVisible(result != null && !result.marks().slips().isEmpty());
    if (result != null) {
      doubts.setText(Briefing.doubts(result));
      slips.setText(Words.count(result.marks().slips().size(), "slip"));
    }
    summary.setText(
        activity != null
            ? activity.stage() + "…"
            : behind != null ? "Working on the other takes…" : describe(workspace.project()));
  }

  private String hint(String handles) {
    return notation.isSelected() ? "Click a bar to go there" : "Drag " + handles + " to correct it";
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
    if (!result.equals(briefed)) {
      briefed = result;
      tempo = Briefing.tempo(result);
    }
    if (result.marks().fromTakeAlone()) {
      return String.join("   ·   ", Briefing.bars(result), tempo, hint("a bar line or beat"));
    }
    int differences = result.marks().differences().size();
    int pins = project.hints().pins().size();
    return String.join(
        "   ·   ",
        Briefing.bars(result),
        tempo,
        differences == 0
            ? Words.count(result.alignment().notes().size(), "note")
            : Words.count(differences, "difference") + " from the score",
        Widgets.capitalised(Words.pitch(result.alignment().take())),
        pins == 0 ? hint("a bar line, beat or note") : Words.count(pins, "pin"));
  }
}
