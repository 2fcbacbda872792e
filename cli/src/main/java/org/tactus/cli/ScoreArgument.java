package org.tactus.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tactus.Tactus;
import org.tactus.common.TactusException;
import org.tactus.internal.facade.UserScore;
import org.tactus.score.Score;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The score that a command starts with, and the corrections for a scanned one. */
final class ScoreArgument {
  @Parameters(
      index = "0",
      paramLabel = "SCORE",
      description = "A MIDI, MusicXML or Guitar Pro file, or a chord chart or sheet.")
  Path file = Path.of("");

  @Option(
      names = "--staves",
      paramLabel = "FILE",
      description = "Corrected clefs, keys and transpositions; 'tactus staves' makes the file.")
  @Nullable Path staves;

  @Mixin ScoreChoices choices = new ScoreChoices();

  /** A score with bars. */
  Score read() {
    Score score = readAny();
    if (UserScore.isSheet(score)) {
      throw new TactusException(
          file.getFileName()
              + " does not say how long its chords last. Align it to a take first, and use the chart.txt that is written.");
    }
    return score;
  }

  /** A score, or a sheet whose chords get their lengths from the take. */
  Score readAny() {
    return staves == null ? choices.read(file) : Tactus.readScore(file, staves);
  }

  /** What the user should know of how the score is read. */
  List<String> notices() {
    return choices.notices(file);
  }

  List<Path> files() {
    return staves == null ? List.of(file) : List.of(file, staves);
  }

  /** The parts that the user names, or numbers from 0. */
  static Set<Integer> parts(Score score, List<String> names) {
    Set<Integer> parts = new HashSet<>();
    for (String name : names) {
      List<Integer> matching = new ArrayList<>();
      List<String> known = new ArrayList<>();
      for (int part = 0; part < score.parts().size(); part++) {
        String own = score.parts().get(part).name();
        known.add(part + " " + own);
        if (name.equalsIgnoreCase(own) || name.equals(Integer.toString(part))) {
          matching.add(part);
        }
      }
      if (matching.isEmpty()) {
        throw new TactusException(
            "The score has no part \"" + name + "\". It has " + String.join(", ", known) + ".");
      }
      parts.addAll(matching);
    }
    return parts;
  }
}
