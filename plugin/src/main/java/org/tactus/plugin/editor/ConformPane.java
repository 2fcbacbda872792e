package org.tactus.plugin.editor;

import static java.util.Objects.requireNonNull;

import java.awt.BorderLayout;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;
import javax.swing.JTextArea;
import javax.swing.SwingConstants;
import org.jspecify.annotations.Nullable;
import org.tactus.common.TactusException;
import org.tactus.internal.facade.Facts;
import org.tactus.plugin.model.Conforming;
import org.tactus.plugin.model.Conforming.Outcome;
import org.tactus.plugin.model.Host;
import org.tactus.plugin.model.Workspace;

/** Warps the take to a tempo or to another take, and offers the result for the host. */
@SuppressWarnings("FutureReturnValueIgnored")
final class ConformPane extends Pane {
  private static final int LONGEST_NAME = 24;

  private enum Goal {
    TEMPO,
    GUIDE
  }

  private final Workspace workspace;
  private final Conforming conforming;
  private final Dialogs dialogs;

  private final Widgets.Entry tempo =
      new Widgets.Entry("Target BPM", "the take's own", text -> refresh());
  private final JButton guide =
      Widgets.named(Widgets.button("Choose…", this::chooseGuide), "Guide");
  private final JSlider strength = Widgets.named(new JSlider(0, 100, 100), "Strength");
  private final JLabel percent = Widgets.label("", Widgets.QUIET);
  private final JButton conform =
      Widgets.styled(Widgets.button("Conform the take", this::conform), Widgets.PRIMARY);
  private final JTextArea way = Widgets.named(Widgets.hint(""), "Warp");
  private final JTextArea remarks = Widgets.paragraph("", Widgets.DOUBT + "; font: -1");
  private final JButton audio =
      Widgets.named(withOutcome("Audio", this::saveAudio), "Conformed audio");
  private final JTextArea place = Widgets.hint("");
  private final JPanel tempoField;
  private final JPanel guideField;
  private final List<JButton> needingOutcome;
  private Goal goal = Goal.TEMPO;
  private @Nullable Path guideFile;

  /** What the window shows, for the thread that writes a dragged file. */
  private volatile @Nullable Outcome shown;

  ConformPane(Workspace workspace, Dialogs dialogs) {
    this.workspace = workspace;
    this.dialogs = dialogs;
    conforming = new Conforming(workspace.session());
    strength.setRequestFocusEnabled(false);
    strength.addChangeListener(event -> refresh());
    audio.setIcon(Icons.FILE);
    Widgets.styled(audio, "margin: 8,10,8,10").setHorizontalAlignment(SwingConstants.LEADING);
    FileDrags.outOf(
        audio, workspace.session(), () -> conforming.forDragging(requireNonNull(shown)));
    JButton before = withOutcome("Play before", made -> workspace.audition(made.before(), null));
    JButton after =
        withOutcome("Play after", made -> workspace.audition(made.after(), made.plan().warp()));
    JButton everything = withOutcome("Save with MIDI and projects…", this::saveEverything);
    needingOutcome = List.of(before, after, audio, everything);

    column.heading("Change the take's timing");
    column.field(
        "Target",
        new Widgets.Choice<>(
            "Target",
            List.of(Goal.values()),
            each -> each == Goal.TEMPO ? "A steady tempo" : "Another take",
            this::aimAt));
    tempoField = column.field("BPM", tempo);
    Host host = workspace.host();
    if (host != null) {
      tempoField.add(Widgets.button("Host's", () -> useTempoOf(host)), BorderLayout.EAST);
    }
    guideField = column.field("Guide", guide);
    column.field("Strength", Widgets.across(null, strength, percent));
    column.row(conform, 10);
    column.row(way);
    column.row(remarks);
    column.heading("Listen");
    column.row(Widgets.evenly(before, after));
    column.heading("Drag into your host, or click to save");
    column.row(audio);
    column.row(place);
    column.row(everything, 10);
  }

  @Override
  void refresh() {
    boolean toTempo = goal == Goal.TEMPO;
    boolean aimed = toTempo || guideFile != null;
    Outcome outcome = aimed ? conforming.outcome(aim()) : null;
    shown = outcome;
    tempoField.setVisible(toTempo);
    guideField.setVisible(!toTempo);
    percent.setText(strength.getValue() + " %");
    conform.setEnabled(
        aimed && workspace.project().take() != null && workspace.session().activity() == null);
    needingOutcome.forEach(button -> button.setEnabled(outcome != null));
    audio.setText(outcome == null ? "Audio" : Widgets.shortened(outcome.fileName(), LONGEST_NAME));
    List<String> words = outcome == null ? List.of() : outcome.words();
    Widgets.say(way, words.stream().findFirst().orElse(""));
    Widgets.say(remarks, String.join("\n", words.stream().skip(1).toList()));
    Widgets.say(
        place,
        toTempo
            ? "At full strength, start it on a bar line of a project at that tempo."
            : "Start it where the guide starts.");
  }

  private Conforming.Aim aim() {
    return new Conforming.Aim(
        goal == Goal.GUIDE ? guideFile : null,
        tempo.getText().strip(),
        strength.getValue() / 100.0);
  }

  private void aimAt(Goal next) {
    goal = next;
    refresh();
  }

  private void useTempoOf(Host host) {
    if (host.bpm() > 0) {
      tempo.setText(Facts.decimal(host.bpm(), 4));
      refresh();
    } else {
      workspace
          .session()
          .report(new TactusException("The host has given no tempo. Play a moment, or type it."));
    }
  }

  private void conform() {
    conforming.conform(aim());
  }

  private JButton withOutcome(String title, Consumer<Outcome> action) {
    return Widgets.button(title, () -> Stream.ofNullable(shown).forEach(action));
  }

  private void chooseGuide() {
    dialogs.open(
        "Choose the take to follow",
        Dialogs.TAKES,
        file -> {
          guideFile = file;
          guide.setText(Widgets.shortened(String.valueOf(file.getFileName()), LONGEST_NAME));
          refresh();
        });
  }

  private void saveAudio(Outcome outcome) {
    dialogs.save(
        "Save the conformed take", outcome.fileName(), file -> conforming.saveAudio(outcome, file));
  }

  private void saveEverything(Outcome outcome) {
    dialogs.folder(
        "Save the conformed take to",
        conforming.fileNames(outcome),
        folder -> conforming.saveEverything(outcome, folder));
  }
}
