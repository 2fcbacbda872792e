package org.tactus.internal.read;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.tactus.common.TactusException;
import org.tactus.internal.read.guitarpro.GuitarProReader;
import org.tactus.internal.support.text.InputFiles;
import org.tactus.internal.support.text.Limits;

/**
 * Has an installed MuseScore turn a file of its own, or of another program, into MusicXML.
 *
 * @param program none where it is not installed
 */
public record MuseScore(Optional<Path> program, Duration timeLimit) {
  private static final Duration TIME_LIMIT = Duration.ofSeconds(60);
  private static final int CLOSING_BYTES = 256;

  /** The newest first, since it reads the most. */
  private static final List<String> COMMANDS =
      List.of(
          "mscore4portable",
          "musescore4",
          "mscore4",
          "MuseScore4.exe",
          "mscore",
          "musescore",
          "musescore3",
          "mscore3",
          "MuseScore3.exe");

  /** A score file's content in a format that Tactus reads itself, which it may be in already. */
  public static byte[] readable(String fileName, byte[] content) {
    return FileKind.of(content) == FileKind.MIDI || GuitarProReader.reads(content)
        ? content
        : converted(fileName, content);
  }

  /** The content as MusicXML if it is in another program's format, and otherwise as it is. */
  public static byte[] converted(String fileName, byte[] content) {
    return ForeignScore.of(content)
        .map(format -> installed().toMusicXml(fileName, content, format))
        .orElse(content);
  }

  /** The one that TACTUS_MUSESCORE names, else one on the PATH or where its installer puts it. */
  public static MuseScore installed() {
    String named = System.getenv("TACTUS_MUSESCORE");
    List<File> places = new ArrayList<>();
    for (String command : COMMANDS) {
      for (String folder : System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1)) {
        places.add(new File(folder, command));
      }
    }
    for (int version = 4; version >= 3; version--) {
      places.add(new File("/Applications/MuseScore " + version + ".app/Contents/MacOS/mscore"));
      places.add(
          new File(
              System.getenv("ProgramFiles"),
              "MuseScore " + version + "/bin/MuseScore" + version + ".exe"));
    }
    Stream<File> found =
        named == null ? places.stream().filter(File::isAbsolute) : Stream.of(new File(named));
    return new MuseScore(
        found.filter(file -> file.isFile() && file.canExecute()).map(File::toPath).findFirst(),
        TIME_LIMIT);
  }

  /**
   * The content as MusicXML.
   *
   * @throws TactusException naming the format and its way out, if that cannot be had
   */
  public byte[] toMusicXml(String fileName, byte[] content, ForeignScore format) {
    String what = fileName + " is " + format.description;
    if (format.extension.isEmpty()) {
      throw new TactusException(what + ". " + format.wayOut);
    } else if (program.isEmpty()) {
      throw new TactusException(
          what + ". " + format.wayOut + " Or install MuseScore, which Tactus then uses.");
    }
    try {
      Path folder = Files.createTempDirectory("tactus-");
      try {
        return convert(Files.write(folder.resolve("score." + format.extension), content));
      } finally {
        delete(folder);
      }
    } catch (IOException e) {
      throw new TactusException(
          "%s, and the installed MuseScore cannot convert it (%s). %s"
              .formatted(what, e.getMessage(), format.wayOut),
          e);
    }
  }

  private byte[] convert(Path input) throws IOException {
    Path output = input.resolveSibling("converted.musicxml");
    ProcessBuilder command =
        new ProcessBuilder(
                program.orElseThrow().toAbsolutePath().toString(),
                "-o",
                output.toString(),
                input.toString())
            .directory(input.resolveSibling("").toFile())
            .redirectErrorStream(true)
            .redirectOutput(Redirect.DISCARD);
    if (System.getProperty("os.name").startsWith("Linux")) {
      command.environment().put("QT_QPA_PLATFORM", "offscreen");
      // MuseScore 4 overrides Qt's variable unless its own is set too.
      command.environment().put("MU_QT_QPA_PLATFORM", "offscreen");
    }
    Process process = command.start();
    try {
      process.getOutputStream().close();
      if (!process.waitFor(timeLimit.toMillis(), TimeUnit.MILLISECONDS)) {
        throw new IOException("it was stopped after " + timeLimit.toSeconds() + " s");
      }
      byte[] score =
          Files.isRegularFile(output)
              ? InputFiles.readAll(output, Limits.SCORE_BYTES)
              : new byte[0];
      // Some versions write the whole file and then abort, so the file is judged, not the status.
      if (!isWhole(score)) {
        throw new IOException("it ended with status " + process.exitValue() + " and no score");
      }
      return score;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Cancelled.");
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }

  private static boolean isWhole(byte[] musicXml) {
    int from = Math.max(0, musicXml.length - CLOSING_BYTES);
    return new String(musicXml, from, musicXml.length - from, StandardCharsets.UTF_8)
        .contains("</score-partwise>");
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        if (!file.toFile().delete()) {
          file.toFile().deleteOnExit();
        }
      }
    }
  }
}
