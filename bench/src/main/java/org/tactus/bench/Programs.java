package org.tactus.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.tactus.common.TactusException;

/** Runs other programs. */
final class Programs {
  private Programs() {}

  /** The checkout. */
  static Path root() {
    return Path.of(System.getProperty("tactus.root", "")).toAbsolutePath();
  }

  /** Runs a command to its end, and returns all that it printed. */
  static String run(List<String> command) {
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      process.getOutputStream().close();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.waitFor() != 0) {
        throw new TactusException(String.join(" ", command) + " failed:\n" + output.strip());
      }
      return output;
    } catch (IOException e) {
      throw new TactusException("Cannot run " + command.get(0) + ". Install it first.", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }
}
