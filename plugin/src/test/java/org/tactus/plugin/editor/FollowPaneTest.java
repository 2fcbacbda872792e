package org.tactus.plugin.editor;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Component;
import java.nio.file.Path;
import javax.swing.AbstractButton;
import javax.swing.JLabel;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tactus.plugin.Demo;
import org.tactus.plugin.model.DataFolder;
import org.tactus.plugin.model.Following;
import org.tactus.plugin.model.Session;

class FollowPaneTest {
  static final class AtBarNine implements Following {
    boolean on;
    int startBar = 1;
    int starts;

    @Override
    public boolean on() {
      return on;
    }

    @Override
    public void setOn(boolean next) {
      on = next;
    }

    @Override
    public int startBar() {
      return startBar;
    }

    @Override
    public void setStartBar(int bar) {
      startBar = bar;
    }

    @Override
    public void startAgain() {
      starts++;
    }

    @Override
    public Readout readout() {
      return new Readout("9", 25, 2, 114, true, "");
    }
  }

  private static <T> T find(Component root, String name, Class<T> type) {
    return type.cast(
        User.all(root).filter(each -> name.equals(each.getName())).findFirst().orElseThrow());
  }

  @Test
  void itsControlsReachTheModeAndItShowsBarBeatAndTempo(@TempDir Path folder) throws Exception {
    AtBarNine mode = new AtBarNine();
    try (Session session = new Session(new DataFolder(folder), "")) {
      Demo.succeed(session, session.opening().open(Demo.SCORE));
      SwingUtilities.invokeAndWait(
          () -> {
            Theme.DARK.install();
            FollowPane pane = new FollowPane(session, mode);
            Component root = pane.column;
            find(root, "Follow", AbstractButton.class).doClick(0);
            pane.refresh();
            assertThat(find(root, "Bar and beat", JLabel.class).getText()).matches("Bar 9 +beat 2");
            assertThat(find(root, "Tempo", JTextArea.class).getText()).isEqualTo("114 BPM");
            JTextField startBar = find(root, "From bar", JTextField.class);
            startBar.setText("end");
            startBar.postActionEvent();
            find(root, "Start again", AbstractButton.class).doClick(0);
            find(root, "Unplayed part 2", AbstractButton.class).doClick(0);
          });
      Demo.await("the part", () -> session.project().accompaniment().contains(1));
      assertThat(session.project().hints().mutedParts()).isEmpty();
      assertThat(mode.startBar).isEqualTo(16);
      assertThat(mode.starts).isOne();
    }
  }
}
