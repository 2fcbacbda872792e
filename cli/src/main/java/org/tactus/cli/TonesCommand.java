package org.tactus.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.tactus.Tactus;
import org.tactus.common.TactusException;
import org.tactus.export.OutputFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Learn an instrument's tones from single notes, for --method anchors.")
final class TonesCommand implements Subcommand {
  @Parameters(
      paramLabel = "NOTE",
      arity = "1..*",
      description =
          "Recordings of one note each, named like C4.wav, F#2.wav or 60.wav. C4 is middle C.")
  List<Path> notes = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "The JSON file to write.")
  Path output = Path.of("");

  @Override
  public int run(Terminal terminal) {
    Path target = output.toAbsolutePath();
    Path folder = target.getParent();
    String name = String.valueOf(target.getFileName());
    if (folder == null || !name.endsWith(".json")) {
      throw new TactusException(
          "The output must be a file whose name ends in .json, such as piano.json.");
    }
    OutputFolder.check(folder, List.of(name), notes);
    OutputFolder.write(folder, Map.of(name, Tactus.trainTones(notes).getBytes(UTF_8)));
    terminal.say("Use it with: tactus align SCORE TAKE --method anchors --set tones=" + output);
    return ExitStatus.DONE;
  }
}
