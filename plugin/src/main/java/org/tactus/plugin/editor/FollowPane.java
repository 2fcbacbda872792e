package org.tactus.plugin.editor;

import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JLabel;
import javax.swing.JTextArea;
import javax.swing.Timer;
import org.tactus.alignment.BarNames;
import org.tactus.common.TactusException;
import org.tactus.plugin.model.Following;
import org.tactus.plugin.model.ScoreFile;
import org.tactus.plugin.model.Session;

/** Switches Follow mode, shows where the player is, and chooses the parts that accompany them. */
final class FollowPane extends Pane {
  private static final int READOUT_MILLIS = 40;

  private final Session session;
  private final Following following;

  private final JCheckBox on = Widgets.named(new JCheckBox("Follow the input"), "Follow");
  private final JLabel place = Widgets.named(Widgets.label(" ", "font: bold +14"), "Bar and beat");
  private final JTextArea state = Widgets.named(Widgets.paragraph("", ""), "Tempo");
  private final Widgets.Entry startBar = new Widgets.Entry("From bar", "1", this::startAt);
  private final JButton again;
  private final PartTicks parts;

  FollowPane(Session session, Following following) {
    this.session = session;
    this.following = following;
    parts = new PartTicks("Unplayed part", session.edits()::setAccompanying);
    again = Widgets.button("Start again", following::startAgain);
    on.setRequestFocusEnabled(false);
    on.addActionListener(event -> following.setOn(on.isSelected()));
    column.heading("Follow a live player");
    column.row(on);
    column.section(place);
    column.row(state);
    column.field("From bar", startBar);
    column.row(again);
    column.heading("Parts not played");
    column.row(parts.column);
    column.row(
        Widgets.hint(
            "Tactus accompanies you with these on the MIDI output, and listens for the others. An"
                + " introduction plays when the transport starts, or on Start again."));
    Timer timer = new Timer(READOUT_MILLIS, event -> showReadout());
    column.addHierarchyListener(
        event -> {
          if (column.isShowing()) {
            timer.start();
          } else {
            timer.stop();
          }
        });
  }

  private void startAt(String text) {
    ScoreFile file = session.project().score();
    try {
      following.setStartBar(
          file == null || text.isBlank() ? 1 : BarNames.range(file.score(), text).first());
    } catch (TactusException e) {
      session.report(e);
    }
  }

  @Override
  void refresh() {
    parts.list(session.project().score());
    parts.display(session.project().accompaniment()::contains);
    showReadout();
  }

  private void showReadout() {
    Following.Readout now = following.readout();
    boolean started = following.on() && !now.bar().isEmpty();
    on.setSelected(following.on());
    again.setEnabled(following.on());
    startBar.display(Integer.toString(following.startBar()));
    place.setText(started ? "Bar " + now.bar() + "   beat " + now.beat() : "Bar –   beat –");
    Widgets.say(state, started ? tempo(now) : waiting(now));
  }

  private static String tempo(Following.Readout now) {
    return now.quartersPerMinute() + " BPM" + (now.sure() ? "" : ", unsure of the place");
  }

  private String waiting(Following.Readout now) {
    if (session.project().score() == null) {
      return "Following needs a score or a chord chart.";
    }
    if (!following.on()) {
      return "Off.";
    }
    return now.problem().isEmpty() ? "Waiting for the first note." : now.problem();
  }
}
