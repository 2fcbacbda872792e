package org.tactus.plugin.editor;

import static java.awt.event.KeyEvent.VK_CONTROL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tactus.plugin.Demo.succeed;

import java.awt.Point;
import java.awt.event.KeyEvent;
import java.nio.file.Path;
import java.util.List;
import javax.swing.JButton;
import javax.swing.JLabel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.tactus.Tactus;
import org.tactus.alignment.BarRange;
import org.tactus.plugin.Demo;
import org.tactus.plugin.Tape;
import org.tactus.plugin.model.DataFolder;
import org.tactus.plugin.model.Pick;
import org.tactus.plugin.model.Session;
import org.tactus.plugin.model.Workspace;

/** Several takes, compared and comped by mouse and keys. */
@EnabledIfEnvironmentVariable(
    named = "TACTUS_SCREEN",
    matches = "own",
    disabledReason = "It takes over the mouse; ./check window gives it a screen of its own.")
class TakesWindowTest {
  @TempDir Path folder;

  /** A bar in a lane of a take's row; take 0 is the comp. */
  private static Point cell(User user, int take, int lane, int bar) {
    TakeGrid grid = (TakeGrid) user.named("Takes");
    TakeLayout layout = user.sees(grid::layoutNow);
    TakeRows.Row row = layout.rows().rowOf(take).orElse(layout.rows().comp);
    return user.onScreen(
        grid, layout.x(bar) + layout.barWidth() / 2, layout.y(row) + row.yOf(lane) + 8);
  }

  private static void awaitComp(User user, Pick... picks) {
    user.await("the comp", () -> user.session.project().takes().picks().equals(List.of(picks)));
    user.named("Play comp");
    user.awaitRest();
  }

  @Test
  void hearCompareAndCompThreeTakes() throws Exception {
    Session session = new Session(new DataFolder(folder), "");
    try (User user = new User(session, null)) {
      succeed(
          session,
          session
              .opening()
              .open(
                  List.of(
                      Demo.SCORE,
                      Tape.cut(folder.resolve("take 1.wav"), new BarRange(1, 8)),
                      Tape.cut(
                          folder.resolve("take 2.wav"), new BarRange(1, 6), new BarRange(1, 12)))));
      user.click("Align");
      user.awaitText("Status", "Bars 1-8");
      user.press(VK_CONTROL, KeyEvent.VK_T);
      user.choose(Tape.cut(folder.resolve("take 3.wav"), new BarRange(5, 16)));
      TakeGrid grid = (TakeGrid) user.named("Takes");
      user.await(
          "three rows",
          () -> grid.layoutNow().rows().rowOf(3).filter(row -> !row.cells().isEmpty()).isPresent());
      user.awaitRest();

      Workspace workspace = user.window.workspace();
      double bar10 = Tape.PAUSE_SECONDS + Demo.trueBar(10) - Demo.trueBar(5);
      user.hears(
          "bar 10 of take 3",
          () -> user.click(cell(user, 3, 0, 10)),
          player -> player.seconds().orElse(0) > bar10 + 0.1);
      assertThat(session.project().takes().shown()).isEqualTo(3);
      assertThat(user.sees(workspace::cursorSeconds)).isCloseTo(bar10, within(0.03));
      user.does(workspace.player()::stop);
      user.press(KeyEvent.VK_L);
      user.press(KeyEvent.VK_SPACE);
      user.await("the loop", () -> workspace.player().loop() != null && workspace.auditioning());
      user.press(KeyEvent.VK_DOWN);
      user.await(
          "the take that has that bar",
          () -> session.project().takes().shown() == 2 && workspace.auditioning());
      user.press(KeyEvent.VK_SPACE);
      user.press(KeyEvent.VK_ESCAPE);
      user.click(
          user.centreOf(
              user.find(
                  JButton.class,
                  button -> String.valueOf(button.getText()).endsWith(", bars 1-6 twice"))));
      user.await(
          "the restart",
          () ->
              Math.abs(
                      workspace.cursorSeconds()
                          - (2 * Tape.PAUSE_SECONDS + Demo.trueBar(7) - Demo.trueBar(1)))
                  < 0.1);

      user.drag(cell(user, 1, 0, 1), cell(user, 1, 0, 8));
      awaitComp(user, new Pick(new BarRange(1, 8), 1, 0));
      user.drag(cell(user, 3, 0, 16), cell(user, 3, 0, 11));
      user.awaitText("Comp", "no take for bars 9-10");
      user.drag(cell(user, 2, 1, 5), cell(user, 2, 1, 10));
      awaitComp(
          user,
          new Pick(new BarRange(1, 4), 1, 0),
          new Pick(new BarRange(5, 10), 2, 1),
          new Pick(new BarRange(11, 16), 3, 0));
      user.await("the display", () -> workspace.display().spectrum(session.project()) != null);
      user.photograph("takes");
      user.hears(
          "the comp from bar 11",
          () -> user.click(cell(user, 0, 0, 11)),
          player -> Math.abs(player.compSeconds().orElse(0) - Demo.trueBar(12)) < 2);
      user.does(workspace.player()::stop);
      user.click("Export comp");
      user.click("As audio…");
      user.choose(folder.resolve("comp"));
      user.awaitText("Notice", "Saved to");
      assertThat(Tactus.readTake(folder.resolve("comp.wav")).seconds())
          .isGreaterThan(Demo.trueBar(16));

      user.drag(cell(user, 0, 0, 7), cell(user, 0, 0, 8));
      user.find(
          JButton.class, button -> String.valueOf(button.getText()).startsWith("Take 3 at 0:0"));
      user.menu("View", "Dark colours");
      user.shrink(900, 560);
      user.photograph("takes-small-light");
      user.press(KeyEvent.VK_F1);
      user.find(JLabel.class, label -> "Shift+W".equals(label.getText()));
      user.photograph("keys");
    }
    assertThat(Help.manual()).contains(Demo.FOLDER.resolveSibling("docs"));
  }
}
