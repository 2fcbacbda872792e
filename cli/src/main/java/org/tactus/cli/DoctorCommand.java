package org.tactus.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.AWTError;
import java.awt.Font;
import java.awt.GraphicsEnvironment;
import java.awt.font.FontRenderContext;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.tactus.Tactus;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.PlayedBar;
import org.tactus.common.TactusException;
import org.tactus.common.UserData;
import org.tactus.export.OutputFolder;
import org.tactus.export.Words;
import org.tactus.internal.facade.Facts;
import picocli.CommandLine.Command;

@Command(description = "Check the installation, and print what a bug report needs.")
final class DoctorCommand implements Subcommand {
  private static final int LOG_LINES = 15;

  /** About twelve minutes of stereo capture. */
  private static final long LEAST_FREE_BYTES = 300L << 20;

  private static final String REINSTALL = " Install Tactus again.";

  private final StringBuilder report = new StringBuilder();
  private final List<String> problems = new ArrayList<>();

  @Override
  public int run(Terminal terminal) {
    Path home = Path.of(property("tactus.home")).toAbsolutePath().normalize();
    Runtime runtime = Runtime.getRuntime();
    line("Tactus", Main.version() + " in " + home);
    line(
        "Java", property("java.vendor") + " " + Runtime.version() + " in " + property("java.home"));
    line(
        "System",
        String.join(" ", property("os.name"), property("os.version"), property("os.arch")));
    String cores = Words.count(runtime.availableProcessors(), "core");
    line("Machine", cores + ", up to " + (runtime.maxMemory() >> 20) + " MB for Tactus");
    line("Demo", demo(home.resolve("examples")));
    line("Plugin", plugin());
    line("Editor", editor());
    line("ffmpeg", ffmpeg());
    line(
        "mscore",
        Facts.museScore()
            .map(Path::toString)
            .orElse("not found; only MuseScore and Guitar Pro files need it"));
    line("Data", data(UserData.folder()));
    line("Log", log(UserData.folder().resolve("plugin.log")));
    report.append('\n');
    problems.forEach(problem -> report.append("Problem: ").append(problem).append('\n'));
    report.append(problems.isEmpty() ? "No problem found.\n" : "");
    terminal.data(Terminal.printable(report.toString()));
    return problems.isEmpty() ? ExitStatus.DONE : ExitStatus.OUR_FAULT;
  }

  private String demo(Path examples) {
    try {
      Alignment alignment =
          Tactus.align(
              Tactus.readScore(examples.resolve("score.musicxml")),
              Tactus.readTake(examples.resolve("take.wav")));
      return "aligns, bars " + PlayedBar.sequenceInWords(alignment);
    } catch (RuntimeException | LinkageError e) {
      problems.add("The demo does not align: " + ExitStatus.message(e) + REINSTALL);
      return "fails";
    }
  }

  private String plugin() {
    if (!PluginBundle.existsForThisSystem()) {
      return "there is none for this system; use 'tactus edit'";
    }
    List<Path> folders = PluginBundle.searchedFolders();
    List<PluginBundle> bundles = PluginBundle.in(folders);
    for (PluginBundle bundle : bundles) {
      bundle
          .fault()
          .ifPresent(fault -> problems.add(bundle.folder() + " " + fault + "." + REINSTALL));
    }
    if (bundles.size() > 1) {
      problems.add(
          "The plugin is installed more than once, and a host may load either. Remove one.");
    }
    return bundles.isEmpty()
        ? "not installed in " + joined(folders.stream())
        : joined(bundles.stream().map(PluginBundle::folder));
  }

  private String editor() {
    try {
      if (GraphicsEnvironment.isHeadless()) {
        return "cannot open, since there is no display";
      }
      new Font(Font.SANS_SERIF, Font.PLAIN, 12)
          .getStringBounds("Tactus", new FontRenderContext(null, true, true));
      return "has a display and fonts";
    } catch (RuntimeException | LinkageError | InternalError | AWTError e) {
      problems.add(
          "Java cannot draw a window. Check the display, and install fonts and any library named"
              + " here: "
              + e.getMessage());
      return "fails";
    }
  }

  private static String ffmpeg() {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .flatMap(folder -> Stream.of(new File(folder, "ffmpeg"), new File(folder, "ffmpeg.exe")))
        .filter(File::isFile)
        .map(File::toString)
        .findFirst()
        .orElse("not found; only AAC and video need it");
  }

  private String data(Path folder) {
    try {
      OutputFolder.check(folder, List.of(), List.of());
    } catch (TactusException e) {
      problems.add(
          "The plugin cannot keep captured takes. " + e.getMessage() + " TACTUS_DATA names it.");
    }
    if (Files.isDirectory(folder) && folder.toFile().getUsableSpace() < LEAST_FREE_BYTES) {
      problems.add(
          "The disk that holds " + folder + " is nearly full. Make room for captured takes.");
    }
    return folder.toString();
  }

  private String log(Path file) {
    try {
      List<String> lines =
          Files.exists(file)
              ? new String(Files.readAllBytes(file), UTF_8).lines().toList()
              : List.of();
      List<String> last = lines.subList(Math.max(0, lines.size() - LOG_LINES), lines.size());
      return file + (last.isEmpty() ? ", empty" : ", which ends:\n  " + String.join("\n  ", last));
    } catch (IOException e) {
      problems.add("The log " + file + " cannot be read. Check its permissions.");
      return file.toString();
    }
  }

  private void line(String name, String fact) {
    report.append(name).append(" ".repeat(9 - name.length())).append(fact).append('\n');
  }

  private static String joined(Stream<Path> paths) {
    return String.join(", ", paths.map(Path::toString).toList());
  }

  private static String property(String name) {
    return System.getProperty(name, "");
  }
}
