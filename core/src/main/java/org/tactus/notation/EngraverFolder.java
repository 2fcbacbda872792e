package org.tactus.notation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;

/**
 * Finds the engraver's jars, which are on no class path of ours. They are at "engraver" beside the
 * library's jar, or where the property tactus.engraver says. In a package that is their folder. In
 * a checkout it is a link to the script that builds them once and prints the folder.
 */
final class EngraverFolder {
  private static final Duration TIME_TO_BUILD = Duration.ofMinutes(15);

  private EngraverFolder() {}

  static Path find(Progress progress) {
    String stated = System.getProperty("tactus.engraver");
    return at(stated != null ? Path.of(stated) : ownJar().resolveSibling("engraver"), progress);
  }

  static Path at(Path place, Progress progress) {
    if (Files.isDirectory(place)) {
      return place;
    }
    if (!Files.isExecutable(place)) {
      throw new TactusException(
          "This copy of Tactus has no engraver at " + place + ". Install it again.");
    }
    AtomicReference<String> stage = new AtomicReference<>("");
    Runnable report =
        () -> {
          Progress.checkInterrupt();
          if (!"".equals(stage.get())) {
            progress.step(String.valueOf(stage.get()), 0);
          }
        };
    try {
      return Waiting.until(() -> build(place, stage), TIME_TO_BUILD, report);
    } catch (TimeoutException e) {
      throw new TactusException("The engraver is still being built. Try again later.", e);
    }
  }

  /** The script's first line says what it is doing, and its last is the folder or the fault. */
  private static Path build(Path script, AtomicReference<String> stage)
      throws InterruptedException {
    try {
      Process process =
          new ProcessBuilder(script.toRealPath().toString()).redirectErrorStream(true).start();
      String last = "The engraver could not be built.";
      try (BufferedReader said = process.inputReader(UTF_8)) {
        for (String line = said.readLine(); line != null; line = said.readLine()) {
          stage.compareAndSet("", line.startsWith("/") ? "" : line);
          last = line;
        }
      }
      if (process.waitFor() != 0) {
        throw new TactusException(last);
      }
      return Path.of(last);
    } catch (IOException e) {
      throw new TactusException("The engraver could not be built: " + e.getMessage(), e);
    }
  }

  private static Path ownJar() {
    try {
      return Path.of(
          EngraverFolder.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
