package org.tactus.notation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeoutException;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.internal.read.musicxml.PrintedScore;

/** Runs the engraver's process on one score. Its main class says what passes between the two. */
final class Engraver {
  private static final List<String> JAVA_ARGUMENTS =
      List.of(
          "-XX:+IgnoreUnrecognizedVMOptions",
          "-XX:+DisplayVMOutputToStderr",
          "-Xlog:disable",
          "-XX:-UsePerfData",
          "-XX:+UseSerialGC",
          "-Xmx1g",
          "-Xmn24m",
          "-Xss16m",
          "-XX:+ExitOnOutOfMemoryError",
          // Verovio's functions are huge, and it is done before the optimising compiler would be.
          "-XX:-DontCompileHugeMethods",
          "-XX:TieredStopAtLevel=1",
          "-cp",
          "." + File.separator + "*",
          "org.tactus.engraver.EngraverMain");

  private static final int OUT_OF_MEMORY_STATUS = 3;

  /** Verovio measures the page in tenths of its drawing's units. Each page gets one system. */
  private static final String OPTIONS =
      """
      {"inputFrom": "musicxml", "pageWidth": %s, "pageHeight": 60000, "adjustPageHeight": true,
       "systemMaxPerPage": 1, "breaks": "auto", "header": "none", "footer": "none",
       "pageMarginTop": 20, "pageMarginBottom": 10, "pageMarginLeft": 50, "pageMarginRight": 30,
       "spacingStaff": 8, "expandNever": true, "xmlIdSeed": 1,
       "svgViewBox": true, "svgFormatRaw": true, "svgRemoveXlink": true, "smuflTextFont": "none"}
      """;

  // Some ten times what a score takes on an idle machine, so only a hang meets the limit.
  private static final Duration TIME_TO_START = Duration.ofSeconds(60);
  private static final Duration TIME_PER_SYMBOL = Duration.ofMillis(30);

  private static final String STAGE = "Engraving the score";

  /** The share of the time that has passed when the first system is drawn. */
  private static final double LAID_OUT = 0.75;

  private volatile double done;

  private Engraver() {}

  /** The SVG of each system. */
  static List<String> pages(
      String fileName, PrintedScore score, int widthSpaces, Progress progress) {
    List<String> command = new ArrayList<>(JAVA_ARGUMENTS);
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    return pages(
        fileName,
        new ProcessBuilder(command).directory(EngraverFolder.find(progress).toFile()),
        List.of(OPTIONS.formatted(widthSpaces * Engraving.STAFF_SPACE / 10), score.musicXml()),
        TIME_TO_START.plus(TIME_PER_SYMBOL.multipliedBy(score.symbols().size())),
        progress);
  }

  static List<String> pages(
      String fileName,
      ProcessBuilder program,
      List<String> request,
      Duration limit,
      Progress progress) {
    Process process;
    try {
      process = program.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    } catch (IOException e) {
      throw new TactusException(
          "The engraver did not start (" + e.getMessage() + "). Install Tactus again.", e);
    }
    Engraver run = new Engraver();
    try {
      return Waiting.until(
          () -> run.converse(fileName, process, request),
          limit,
          () -> progress.step(STAGE, run.done));
    } catch (TimeoutException e) {
      throw failure(fileName, "had not finished after " + limit.toSeconds() + " s");
    } finally {
      process.destroyForcibly();
    }
  }

  static TactusException failure(String fileName, String what) {
    return new TactusException(
        "%s cannot be shown as notation: the engraver %s. Export it again from a notation program, with fewer bars or parts if it is large."
            .formatted(fileName, what));
  }

  private List<String> converse(String fileName, Process process, List<String> request)
      throws InterruptedException {
    try {
      DataOutputStream out = new DataOutputStream(process.getOutputStream());
      for (String text : request) {
        byte[] bytes = text.getBytes(UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
      }
      out.flush();
      DataInputStream in = new DataInputStream(process.getInputStream());
      int count = in.readInt();
      List<String> pages = new ArrayList<>();
      while (pages.size() < count) {
        done = LAID_OUT + (1 - LAID_OUT) * pages.size() / count;
        int length = in.readInt();
        byte[] svg = in.readNBytes(Math.max(0, length));
        if (svg.length != length) {
          throw new EOFException();
        }
        pages.add(new String(svg, UTF_8));
      }
      return pages;
    } catch (IOException e) {
      throw failure(
          fileName,
          process.waitFor() == OUT_OF_MEMORY_STATUS ? "ran out of memory" : "failed on it");
    }
  }
}
