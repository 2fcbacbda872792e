package org.tactus.cli;

import java.nio.file.Path;

/** Loads the classes of a usual run, for lib/prepare to archive: TrainingRun EXAMPLES OUTPUT. */
public final class TrainingRun {
  private TrainingRun() {}

  public static void main(String[] arguments) {
    Path examples = Path.of(arguments[0]);
    Terminal terminal = Terminal.ofProcess();
    String bandScore = examples.resolve("band/score.mid").toString();
    String bandTake = examples.resolve("band/take.ogg").toString();
    Main.run(terminal, "map", bandTake, "-o", arguments[1]);
    Main.run(terminal, "align", bandScore, bandTake, "-o", arguments[1]);
    Main.main(
        new String[] {
          "align",
          examples.resolve("score.musicxml").toString(),
          examples.resolve("take.wav").toString(),
          "-o",
          arguments[1]
        });
  }
}
