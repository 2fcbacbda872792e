package org.tactus.cli;

import java.nio.file.Path;
import java.util.List;
import org.tactus.Tactus;
import org.tactus.internal.facade.UserScore;
import org.tactus.score.Score;
import picocli.CommandLine.Option;

/** What a score file leaves for the user to say. */
final class ScoreChoices {
  @Option(
      names = "--song",
      paramLabel = "TITLE",
      description =
          "Which song of an iReal Pro playlist or a ChordPro songbook, by title or number.")
  String song = "";

  @Option(
      names = "--pickup",
      paramLabel = "BEATS",
      description =
          "A MIDI score starts with a pickup of this many beats, and has no short bar for it.")
  double pickupBeats;

  Score read(Path file) {
    return song.isEmpty() && pickupBeats == 0 ? Tactus.readScore(file) : of(file).read();
  }

  List<String> notices(Path file) {
    return of(file).notices();
  }

  UserScore of(Path file) {
    return new UserScore(file, song, pickupBeats);
  }
}
