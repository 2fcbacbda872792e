package org.tactus.plugin.editor;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.AWTException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.swing.JTextArea;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.tactus.Tactus;
import org.tactus.plugin.Demo;
import org.tactus.plugin.model.Session;

@EnabledIfEnvironmentVariable(
    named = "TACTUS_SCREEN",
    matches = "own",
    disabledReason = "It takes over the mouse; ./check window gives it a screen of its own.")
class ConformPaneTest {
  @TempDir Path folder;

  @Test
  void aTakeIsConformedToATempoAndSaved() throws AWTException, IOException {
    try (Session session = Demo.mappedSession(folder);
        User user = new User(session, null)) {
      user.awaitRest();
      user.tab("Conform");
      user.click("Target BPM");
      user.enter("90");
      user.click("Conform the take");
      JTextArea way = (JTextArea) user.named("Warp");
      user.await("the result", () -> way.getText().contains("to 90 BPM"));
      user.awaitRest();
      user.photograph("conform");

      Path file = folder.resolve("slow.wav");
      user.click("Conformed audio");
      user.choose(file);
      user.await("the file", () -> Files.exists(file));
      assertThat(Tactus.readTake(file).seconds())
          .isGreaterThan(1.3 * Tactus.readTake(Demo.BAND_TAKE).seconds());
    }
  }
}
