package org.tactus.plugin.editor;

import static java.util.Objects.requireNonNull;

import java.awt.Color;
import java.awt.Insets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JToggleButton;
import org.tactus.export.Audition.Guide;
import org.tactus.export.Words;
import org.tactus.plugin.model.Host;
import org.tactus.plugin.model.Project;
import org.tactus.plugin.model.Result;
import org.tactus.plugin.model.ScoreFile;
import org.tactus.plugin.model.Workspace;
import org.tactus.plugin.take.TakeSource;

/** The take, the score, the main button, the audition, undo and zoom. */
final class TopBar extends View {
  private static final int LONGEST_NAME = 18;
  private static final Color RECORDING = new Color(0xE5484D);

  private final Workspace workspace;
  private final JButton score;
  private final JButton take;
  private final JToggleButton capture = new JToggleButton("Capture");
  private final JButton align;
  private final JButton play;
  private final JLabel position = Widgets.label("", Widgets.QUIET);

  TopBar(Workspace workspace, Commands commands) {
    this.workspace = workspace;
    score = Widgets.button(commands.openScore);
    score.setIcon(Icons.SCORE);
    take = Widgets.button(commands.openTake);
    take.setIcon(Icons.TAKE);
    align = Widgets.button(commands.align);
    play = Widgets.tool(commands.play, Icons.PLAY);
    Host host = workspace.host();
    capture.setVisible(host != null);
    capture.setRequestFocusEnabled(false);
    capture.setToolTipText("While this is on, what the host plays or bounces goes into the take.");
    capture.setIcon(Icons.dot(() -> capture.isSelected() ? RECORDING : Theme.current().quiet()));
    capture.addActionListener(event -> requireNonNull(host).setCaptureOn(capture.isSelected()));
    Widgets.Choice<Optional<Guide>> guide =
        new Widgets.Choice<>(
            "Guide",
            List.of(Optional.of(Guide.CLICK), Optional.of(Guide.SCORE), Optional.empty()),
            heard ->
                heard
                    .map(each -> "With " + each.name().toLowerCase(Locale.ROOT))
                    .orElse("Take alone"),
            heard -> workspace.setGuide(heard.orElse(null)));

    JPanel left =
        Widgets.line(
            take,
            score,
            Widgets.named(capture, "Capture"),
            align,
            Widgets.padded(Widgets.line(play, guide), 0, 10));
    JPanel right =
        Widgets.line(
            Widgets.tool(commands.undo, Icons.UNDO),
            Widgets.tool(commands.redo, Icons.REDO),
            Widgets.tool(commands.zoomOut, Icons.ZOOM_OUT),
            Widgets.tool(commands.zoomIn, Icons.ZOOM_IN),
            Widgets.tool(commands.fit, Icons.FIT));
    panel.add(Widgets.across(left, position, right));
    Widgets.framed(panel, new Insets(0, 0, 1, 0), 8, 10);
  }

  @Override
  void refresh() {
    Project project = workspace.project();
    ScoreFile file = project.score();
    TakeSource source = project.take();
    score.setText(file == null ? "Load score…" : Widgets.shortened(file.name(), LONGEST_NAME));
    take.setText(source == null ? "Load take…" : Widgets.shortened(source.name(), LONGEST_NAME));
    Host host = workspace.host();
    capture.setSelected(host != null && host.captureOn());
    Widgets.named(align, project.mainStep());
    Widgets.styled(align, project.canAlign() && !project.aligned() ? Widgets.PRIMARY : "");
    play.setIcon(workspace.auditioning() ? Icons.STOP : Icons.PLAY);
    showPosition();
  }

  void showPosition() {
    Project project = workspace.project();
    Result result = project.result();
    double seconds = Math.max(0, workspace.movingSeconds().orElse(workspace.cursorSeconds()));
    String bar =
        result == null
            ? ""
            : result.marks().barAt(seconds).map(at -> "   Bar " + at.played().label()).orElse("");
    position.setText(result == null && project.take() == null ? "" : Words.clock(seconds) + bar);
  }
}
