package org.tactus.plugin.editor;

import static java.awt.event.KeyEvent.VK_CONTROL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.Point;
import java.awt.event.KeyEvent;
import java.awt.image.BufferedImage;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import javax.swing.JComponent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Heard;
import org.tactus.plugin.Demo;
import org.tactus.plugin.model.Host;
import org.tactus.plugin.model.Project;
import org.tactus.plugin.model.Result;
import org.tactus.plugin.model.Session;
import org.tactus.plugin.model.Workspace;
import org.tactus.plugin.notation.NotationPane;

/** The notation and the slips, in the window as a host opens it. */
@EnabledIfEnvironmentVariable(
    named = "TACTUS_SCREEN",
    matches = "own",
    disabledReason = "It takes over the mouse; ./check window gives it a screen of its own.")
class NotationWindowTest {
  @TempDir Path folder;

  private final FollowPaneTest.AtBarNine follower = new FollowPaneTest.AtBarNine();
  private volatile double playheadSeconds = Double.NaN;

  private Host host() {
    return (Host)
        Proxy.newProxyInstance(
            Host.class.getClassLoader(),
            new Class<?>[] {Host.class},
            (proxy, method, arguments) ->
                switch (method.getName()) {
                  case "playing" -> !Double.isNaN(playheadSeconds);
                  case "playheadSeconds" -> playheadSeconds;
                  case "captureOn", "capturing" -> false;
                  case "midiOutput" -> Host.MidiOutput.SCORE;
                  case "following" -> follower;
                  default -> null;
                });
  }

  private static int[] pixelsOf(JComponent sheet) {
    BufferedImage image =
        new BufferedImage(sheet.getWidth(), sheet.getHeight(), BufferedImage.TYPE_INT_RGB);
    sheet.paint(image.createGraphics());
    return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
  }

  /** The mean column of the pixels that have a colour; NaN if there are none. */
  private static double columnOf(Color colour, JComponent sheet) {
    int[] pixels = pixelsOf(sheet);
    return IntStream.range(0, pixels.length)
        .filter(i -> pixels[i] == colour.getRGB())
        .map(i -> i % sheet.getWidth())
        .average()
        .orElse(Double.NaN);
  }

  @Test
  void slipsAreVisitedAndTheSheetFollowsTheHostAndThePlayerAndLeadsToBars() throws Exception {
    Session session = Demo.alignedSession(folder);
    Project clean = session.project();
    Alignment alignment = clean.result().alignment();
    List<Heard> heard = new ArrayList<>(Collections.nCopies(alignment.notes().size(), Heard.YES));
    heard.set(
        20,
        Heard.wrong(alignment.score().notes().get(alignment.notes().get(20).note()).pitch() + 2));
    heard.set(33, Heard.NO);
    session.restore(
        new Project(
            clean.score(),
            clean.take(),
            clean.hints(),
            clean.corrections(),
            clean.shape(),
            new Result(clean.take(), Heard.recordedIn(alignment, heard)),
            null,
            Set.of(),
            clean.takes()));
    try (User user = new User(session, host())) {
      Workspace workspace = user.window.workspace();
      user.awaitRest();
      assertThat(User.all(user.window.frame())).noneMatch(NotationPane.class::isInstance);
      user.press(KeyEvent.VK_W);
      user.await(
          "the slip", () -> workspace.cursorSeconds() == alignment.notes().get(20).onsetSeconds());
      user.photograph("slip");

      user.click("Notation");
      JComponent sheet = user.named("Sheet");
      user.await("the engraved slips", () -> columnOf(Theme.DARK.slip(), sheet) > 0);
      Color cursor = Theme.DARK.accent();
      double atSlip = user.sees(() -> columnOf(cursor, sheet));
      user.photograph("notation");
      playheadSeconds = alignment.passages().get(0).secondsAt(follower.readout().quarters());
      user.await("the host's place", () -> Math.abs(columnOf(cursor, sheet) - atSlip) > 5);
      double inBarNine = user.sees(() -> columnOf(cursor, sheet));
      playheadSeconds = Double.NaN;
      user.await("the cursor's place", () -> columnOf(cursor, sheet) == atSlip);
      user.does(() -> follower.setOn(true));
      user.await("the player's place", () -> Math.abs(columnOf(cursor, sheet) - inBarNine) <= 1);

      Point inFirstSystem = user.onScreen(sheet, 0.6 * sheet.getWidth(), 60);
      user.click(inFirstSystem);
      user.await("the bar", () -> follower.startBar > 1);
      assertThat(user.sees(workspace::cursorSeconds))
          .isCloseTo(Demo.bar(session, follower.startBar).start(), within(1e-6));
      user.drag(inFirstSystem, user.onScreen(sheet, 0.9 * sheet.getWidth(), 60));
      user.awaitText("Places", "Played once");
      assertThat(user.sees(workspace.bars()::sought)).startsWith(follower.startBar + "-");

      user.press(VK_CONTROL, KeyEvent.VK_E);
      user.choose(Files.createDirectory(folder.resolve("out")));
      user.awaitText("Notice", "Saved to");
      assertThat(folder.resolve("out/report.html")).content().contains("Engraved by Verovio");

      user.menu("View", "Dark colours");
      user.shrink(900, 560);
      user.press(KeyEvent.VK_ESCAPE);
      user.await("light slips", () -> columnOf(Theme.LIGHT.slip(), sheet) > 0);
      user.photograph("notation-small-light");
      user.press(VK_CONTROL, KeyEvent.VK_N);
      user.named("Timeline");
    }
  }
}
