package org.tactus.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tactus.Aligner;
import org.tactus.Tactus;
import org.tactus.alignment.AlignOptions;
import org.tactus.common.TactusException;
import org.tactus.export.PinsFile;
import org.tactus.export.Results;
import org.tactus.tempo.MapOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Make a tempo map from a take alone, with its bars and chords.",
    customSynopsis = "tactus map TAKE... -o DIR [OPTIONS]",
    sortOptions = false)
final class MapCommand implements Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "TAKE",
      description =
          "A recording, or a MIDI performance. With several, each gets a folder in DIR, beside summary.csv.")
  List<Path> takeFiles = new ArrayList<>();

  @Mixin HintChoices hintChoices = new HintChoices();

  @Option(
      names = "--pins",
      paramLabel = "FILE",
      description =
          "A CSV file of score_quarters,time_s: places in the bars that are heard, to hold.")
  @Nullable Path pins;

  @Option(names = "--force", description = "Give beats even to a take in which no pulse is heard.")
  boolean force;

  @Mixin TakesRun run = new TakesRun();

  @Override
  public int run(Terminal terminal) {
    MapOptions mapOptions = run.checked(takeFiles, pins != null || hintChoices.hasTimes());
    AlignOptions options =
        AlignOptions.DEFAULT
            .withHints(hintChoices.hints())
            .withForce(force)
            .withPins(pins == null ? List.of() : PinsFile.read(pins));
    TakesRun.Listener listener =
        (tracks, folder, progress) -> {
          tracks.forEach(MapCommand::refuseScore);
          Results.checkFolderForChart(folder, tracks);
          return Listening.to(
              tracks, run.soundTrack, hintChoices.mending(Aligner::map), options, progress);
        };
    return run.over(
        takeFiles,
        pins == null ? List.of() : List.of(pins),
        mapOptions,
        listener,
        Optional.empty(),
        terminal);
  }

  /** A MIDI file may be a performance; any other score was meant for align. */
  private static void refuseScore(Path file) {
    if (!Tactus.isScore(file)) {
      return;
    }
    try {
      Tactus.readTake(file);
    } catch (TactusException unreadable) {
      throw new TactusException(
          file.getFileName()
              + " is no recording, and map takes no score. To use one: tactus align SCORE TAKE -o DIR",
          unreadable);
    }
  }
}
