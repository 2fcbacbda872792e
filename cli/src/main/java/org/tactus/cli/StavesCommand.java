package org.tactus.cli;

import java.nio.file.Path;
import org.tactus.Tactus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description = "Print the clef, key and transposition of each staff of a scanned score, as CSV.",
    footer = "%nCorrect what was misread, then give the file to another command with --staves.")
final class StavesCommand implements Subcommand {
  @Parameters(paramLabel = "SCORE", description = "A MusicXML file.")
  Path score = Path.of("");

  @Override
  public int run(Terminal terminal) {
    terminal.data(Tactus.staffSignatures(score));
    return ExitStatus.DONE;
  }
}
