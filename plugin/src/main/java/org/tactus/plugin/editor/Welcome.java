package org.tactus.plugin.editor;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Dimension;
import java.awt.GridBagLayout;
import java.awt.Insets;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.SwingConstants;
import org.tactus.export.Words;
import org.tactus.plugin.model.Host;
import org.tactus.plugin.model.Project;
import org.tactus.plugin.model.ScoreFile;
import org.tactus.plugin.model.Workspace;
import org.tactus.score.Score;

/** What to do next, until there is a take. */
final class Welcome extends View {
  private static final int WIDTH = 520;
  private static final String STEP_STYLE = "font: bold +1";

  private final Workspace workspace;
  private final JLabel scoreStep = Widgets.label("", STEP_STYLE);
  private final JLabel lastStep = Widgets.label("", STEP_STYLE);
  private final JTextArea lastHint = Widgets.paragraph("", Widgets.QUIET);
  private final JTextArea scoreHint = Widgets.paragraph("", Widgets.QUIET);
  private final JTextArea takeHint = Widgets.paragraph("", Widgets.QUIET);

  Welcome(Workspace workspace, Commands commands) {
    this.workspace = workspace;
    Column steps = new Column(WIDTH);
    steps.row(Widgets.label("Make a tempo map of a take", "font: bold +10"));
    steps.row(Widgets.paragraph("Drop a recording anywhere on this window, or:", Widgets.QUIET));
    JButton takeButton = Widgets.button(commands.openTake);
    boolean hosted = workspace.host() != null;
    Widgets.styled(takeButton, hosted ? "" : Widgets.PRIMARY);
    String first = hosted ? "1   Capture the take" : "1   Load the take";
    step(steps, Widgets.label(first, STEP_STYLE), takeHint, takeButton);
    step(
        steps,
        scoreStep,
        scoreHint,
        Widgets.button(commands.typeChords),
        Widgets.button(commands.openScore));
    step(steps, lastStep, lastHint);
    panel.setLayout(new GridBagLayout());
    panel.add(steps);
  }

  private static void step(Column steps, JLabel title, JTextArea hint, JButton... buttons) {
    title.setPreferredSize(UIScale.scale(new Dimension(0, 28)));
    steps
        .section(Widgets.framed(new JPanel(null), new Insets(1, 0, 0, 0), 0, 0))
        .setPreferredSize(new Dimension(0, 1));
    steps.row(Widgets.across(null, title, Widgets.line(buttons)), 14);
    steps.row(hint, 2);
  }

  @Override
  void refresh() {
    Project project = workspace.project();
    panel.setBackground(Theme.current().canvas());
    ScoreFile file = project.score();
    scoreStep.setText(
        file == null
            ? "2   Add a score, if you have one"
            : "2   " + Widgets.shortened(file.score().title(), 20));
    scoreStep.setIcon(file == null ? null : Icons.DONE);
    scoreStep.setHorizontalTextPosition(SwingConstants.LEADING);
    lastStep.setText(file == null ? "3   Make the map" : "3   Align");
    Widgets.say(
        lastHint,
        file == null
            ? "Tactus finds the beats, bars and chords by ear."
            : "Tactus finds the repeats, cuts and restarts by itself.");
    Widgets.say(
        scoreHint,
        file == null
            ? "Optional. MIDI, MusicXML or a chord chart gives each note its time."
            : describe(file.score()));
    Host host = workspace.host();
    Widgets.say(
        takeHint,
        host == null
            ? "WAV, AIFF, CAF, FLAC, MP3 or Ogg Vorbis, or a MIDI performance."
            : (host.captureOn() ? "Play" : "Turn Capture on, then play")
                + " or bounce the track in your host, and Tactus listens. A bounce is quicker, and has its map as soon as it ends.");
  }

  private static String describe(Score score) {
    return String.join(
        ", ",
        Words.count(score.parts().size(), "part"),
        Words.count(score.bars().size(), "bar"),
        Words.count(score.notes().size(), "note") + ".");
  }
}
