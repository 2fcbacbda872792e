package org.tactus.plugin.editor;

import java.util.ArrayList;
import java.util.List;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JTextArea;
import javax.swing.Timer;
import org.tactus.alignment.BarNames;
import org.tactus.common.TactusException;
import org.tactus.plugin.model.Following;
import org.tactus.plugin.model.ScoreFile;
import org.tactus.plugin.model.Session;
import org.tactus.score.Part;

/** Switches Follow mode, shows where the player is, and chooses the parts that accompany them. */
final class FollowPane implements View {
  private static final int READOUT_MILLIS = 40;
  private static final int LONGEST_NAME = 32;

  private final Session session;
  private final Following following;
  private final Column column = Sidebar.column();
  private final JCheckBox on = Widgets.named(new JCheckBox("Follow the input"), "Follow");
  private final JLabel place = Widgets.named(Widgets.label(" "), "Bar and beat");
  private final JTextArea state = Widgets.named(Widgets.paragraph("", ""), "Tempo");
  private final Widgets.Entry startBar = new Widgets.Entry("Start at bar", "1", this::startAt);
  private final JButton again;
  private final Column partList = new Column(0);
  private final List<JCheckBox> boxes = new ArrayList<>();
  private List<Part> listed = List.of();

  FollowPane(Session session, Following following) {
    this.session = session;
    this.following = following;
    again = Widgets.button("Start again", following::startAgain);
    on.setRequestFocusEnabled(false);
    on.addActionListener(event -> following.setOn(on.isSelected()));
    column.heading("Follow a live player");
    column.row(on);
    column.section(Widgets.styled(place, "font: bold +14"));
    column.row(state);
    column.field("Start at bar", startBar);
    column.row(again);
    column.heading("Accompany with");
    column.row(partList);
    column.row(
        Widgets.hint(
            "These parts go to the MIDI output, and Tactus listens for the others. An introduction"
                + " plays when the transport starts, or on Start again."));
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
  public JComponent component() {
    return column;
  }

  @Override
  public void refresh() {
    ScoreFile file = session.project().score();
    List<Part> parts = file == null ? List.of() : file.score().parts();
    if (!parts.equals(listed)) {
      list(parts);
    }
    for (int part = 0; part < boxes.size(); part++) {
      boxes.get(part).setSelected(session.project().accompaniment().contains(part));
    }
    showReadout();
  }

  private void list(List<Part> parts) {
    listed = parts;
    boxes.clear();
    partList.removeAll();
    for (Part part : parts) {
      int index = boxes.size();
      JCheckBox box = Widgets.plain(new JCheckBox());
      box.setText(Widgets.shortened(part.name(), LONGEST_NAME));
      box.setRequestFocusEnabled(false);
      box.addActionListener(event -> session.setAccompanying(index, box.isSelected()));
      boxes.add(Widgets.named(box, "Accompany with " + part.name()));
      partList.row(box, 2);
    }
    partList.revalidate();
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
    if (!following.on()) {
      return "Off.";
    }
    return now.problem().isEmpty() ? "Waiting for the first note." : now.problem();
  }
}
