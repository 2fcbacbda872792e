package org.tactus.plugin.editor;

import static java.util.Objects.requireNonNull;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Insets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;
import javax.swing.JToggleButton;
import org.tactus.export.Audition;
import org.tactus.export.Audition.Guide;
import org.tactus.export.Words;
import org.tactus.plugin.model.Host;
import org.tactus.plugin.model.Project;
import org.tactus.plugin.model.Result;
import org.tactus.plugin.model.ScoreFile;
import org.tactus.plugin.model.Workspace;
import org.tactus.plugin.take.TakeSource;

/** The take, the score, the main button, the audition and undo. */
final class TopBar extends View {
  private static final int LONGEST_NAME = 22;

  // In a narrow window, the names give way to the position. Each letter is one of both names.
  private static final int POINTS_BESIDE_NAMES = 650;
  private static final int POINTS_PER_LETTER = 25;
  private static final int SHORTEST_NAME = 10;

  private static final String LEVEL = "click level";

  // The guide's share of the mix, in percent.
  private static final int LEAST_LEVEL = 2;
  private static final int MOST_LEVEL = 80;

  private static final Color RECORDING = new Color(0xE5484D);

  private final Workspace workspace;
  private final JButton score;
  private final JButton take;
  private final JToggleButton capture = new JToggleButton("Capture");
  private final JButton align;
  private final JButton play;
  private final JButton loop;
  private final JSlider level = Widgets.named(new JSlider(LEAST_LEVEL, MOST_LEVEL), "Click level");
  private final JLabel position = Widgets.label("", Widgets.QUIET);

  TopBar(Workspace workspace, Commands commands, Preferences preferences) {
    this.workspace = workspace;
    score = Widgets.button(commands.openScore);
    score.setIcon(Icons.SCORE);
    take = Widgets.button(commands.openTake);
    take.setIcon(Icons.TAKE);
    align = Widgets.button(commands.align);
    play = Widgets.tool(commands.play, Icons.PLAY);
    loop = Widgets.tool(commands.loop, Icons.LOOP);
    setUpLevel(preferences);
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
            heard -> {
              workspace.player().setGuide(heard.orElse(null));
              level.setEnabled(heard.isPresent());
            });

    JPanel left =
        Widgets.line(
            take,
            score,
            Widgets.named(capture, "Capture"),
            align,
            Widgets.padded(Widgets.line(play, loop, guide, level), 0, 4));
    JPanel right =
        Widgets.line(
            Widgets.tool(commands.undo, Icons.UNDO), Widgets.tool(commands.redo, Icons.REDO));
    panel.add(Widgets.across(left, position, right));
    Widgets.onResize(panel, this::refresh);
    Widgets.framed(panel, new Insets(0, 0, 1, 0), 8, 10);
  }

  private void setUpLevel(Preferences preferences) {
    level.setToolTipText("How loud the click or the score is against the take.");
    level.setFocusable(false);
    level.setPreferredSize(new Dimension(UIScale.scale(64), level.getPreferredSize().height));
    level.setValue(preferences.number(LEVEL, (int) Math.round(100 * Audition.USUAL_GUIDE_SHARE)));
    workspace.player().setGuideShare(level.getValue() / 100.0);
    level.addChangeListener(
        event -> {
          if (!level.getValueIsAdjusting()) {
            workspace.player().setGuideShare(level.getValue() / 100.0);
            preferences.set(LEVEL, level.getValue());
          }
        });
  }

  @Override
  void refresh() {
    Project project = workspace.project();
    ScoreFile file = project.score();
    TakeSource source = project.take();
    int letters = (UIScale.unscale(panel.getWidth()) - POINTS_BESIDE_NAMES) / POINTS_PER_LETTER;
    int longest = Math.max(SHORTEST_NAME, Math.min(LONGEST_NAME, letters));
    score.setText(file == null ? "Load score…" : Widgets.shortened(file.name(), longest));
    take.setText(source == null ? "Load take…" : Widgets.shortened(source.name(), longest));
    Host host = workspace.host();
    capture.setSelected(host != null && host.captureOn());
    Widgets.named(align, project.mainStep());
    Widgets.styled(align, project.canAlign() && !project.aligned() ? Widgets.PRIMARY : "");
    loop.setSelected(workspace.player().loop() != null);
    play.setIcon(workspace.auditioning() ? Icons.STOP : Icons.PLAY);
    showPosition();
  }

  void showPosition() {
    OptionalDouble inComp = workspace.player().compSeconds();
    if (inComp.isPresent()) {
      position.setText("Comp " + Words.clock(inComp.getAsDouble()));
      return;
    }
    Project project = workspace.project();
    Result result = project.result();
    double seconds = Math.max(0, workspace.movingSeconds().orElse(workspace.cursorSeconds()));
    String bar =
        result == null
            ? ""
            : result
                .marks()
                .barAt(workspace.placeSeconds())
                .map(at -> "   Bar " + at.played().label())
                .orElse("");
    position.setText(result == null && project.take() == null ? "" : Words.clock(seconds) + bar);
  }
}
