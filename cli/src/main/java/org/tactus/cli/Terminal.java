package org.tactus.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;

/** Standard output for data, and standard error for messages and progress. For any thread. */
final class Terminal {
  private static final int BAR_CELLS = 28;

  private final OutputStream out;
  private final PrintStream err;
  private final boolean interactive;
  private String shownBar = "";

  Terminal(OutputStream out, PrintStream err, boolean interactive) {
    this.out = out;
    this.err = err;
    this.interactive = interactive;
  }

  /** Java cannot tell whether standard error alone is a terminal, so the launcher says. */
  static Terminal ofProcess() {
    return new Terminal(
        new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)),
        System.err,
        Boolean.getBoolean("tactus.terminal"));
  }

  /** Writes data as it is, in UTF-8. */
  synchronized void data(String text) {
    eraseBar();
    try {
      out.write(text.getBytes(UTF_8));
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  synchronized void flush() {
    eraseBar();
    try {
      out.flush();
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  /** Writes a line for the user. */
  synchronized void say(String line) {
    eraseBar();
    err.println(printable(line));
  }

  /** Draws a bar if the messages go to a terminal. The next message takes its place. */
  Progress progress() {
    return interactive ? this::drawBar : Progress.NONE;
  }

  /** The same progress, whose remarks are said after a prefix. */
  Progress remarking(String prefix, Progress progress) {
    return new Progress() {
      @Override
      public void update(String stage, double fraction) {
        progress.step(stage, fraction);
      }

      @Override
      public void remark(String line) {
        say(prefix + line);
      }
    };
  }

  /** Names come from files, and must not be able to steer the terminal. */
  static String printable(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\n]]", " ");
  }

  private synchronized void drawBar(String stage, double fraction) {
    int percent = (int) (100 * Math.max(0, Math.min(1, fraction)));
    int full = percent * BAR_CELLS / 100;
    String bar =
        "[" + "#".repeat(full) + "-".repeat(BAR_CELLS - full) + "] " + percent + "% " + stage;
    if (!bar.equals(shownBar)) {
      err.print("\r" + bar + " ".repeat(Math.max(0, shownBar.length() - bar.length())));
      err.flush();
      shownBar = bar;
    }
  }

  private void eraseBar() {
    if (!shownBar.isEmpty()) {
      err.print("\r" + " ".repeat(shownBar.length()) + "\r");
      err.flush();
      shownBar = "";
    }
  }

  private static TactusException cannotWrite(IOException cause) {
    return new TactusException("Cannot write the output: " + cause.getMessage() + ".", cause);
  }
}
