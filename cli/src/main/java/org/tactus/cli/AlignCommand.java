package org.tactus.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.AlignOptions;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.export.Results;
import org.tactus.internal.facade.UserScore;
import org.tactus.score.Score;
import org.tactus.tempo.MapOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Align a score to a take: a tempo map, MIDI tracks, tables and a report.",
    customSynopsis = "tactus align SCORE TAKE... -o DIR [OPTIONS]",
    sortOptions = false)
final class AlignCommand implements Subcommand {
  @Mixin ScoreArgument scoreArgument = new ScoreArgument();

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "TAKE",
      description =
          "A recording, or a MIDI performance. With several, each gets a folder in DIR, beside summary.csv, coverage.csv and a report of them all.")
  List<Path> takeFiles = new ArrayList<>();

  @Mixin AlignChoices alignChoices = new AlignChoices();
  @Mixin HintChoices hintChoices = new HintChoices();
  @Mixin TakesRun run = new TakesRun();

  @Option(
      names = "--comp",
      paramLabel = "BARS=TAKE,...",
      description =
          "Splice several takes into DIR/comp: 1-60=1,17-20=3 is the first take with four bars of the third. 3/2 is its second playing.")
  @Nullable String comp;

  @Option(
      names = "--notation",
      description = "Engrave a MusicXML score in the report. It takes some seconds.")
  boolean notation;

  @Option(
      names = "--verbose",
      description = "Print each reading that is tried, with its score, to standard error.")
  boolean verbose;

  @Override
  public int run(Terminal terminal) {
    MapOptions mapOptions =
        run.checked(takeFiles, alignChoices.pins != null || hintChoices.hasTimes());
    Score score = scoreArgument.readAny();
    scoreArgument.notices().forEach(notice -> terminal.say("Warning: " + notice));
    AlignOptions options = alignChoices.forScore(score).withHints(hintChoices.hints());
    if (comp != null && (takeFiles.size() < 2 || run.stems)) {
      throw new TactusException("--comp splices two or more takes. Give them, with no --stems.");
    }
    Optional<CompPlan> plan =
        Optional.ofNullable(comp).map(text -> CompPlan.parse(text, score, takeFiles.size()));
    List<Path> inputs = new ArrayList<>(scoreArgument.files());
    inputs.add(Path.of(alignChoices.preset));
    if (alignChoices.pins != null) {
      inputs.add(alignChoices.pins);
    }
    Listening.Search search =
        hintChoices.mending((take, chosen, own) -> take.align(score, chosen, own));
    NotationChoice engraver = new NotationChoice(scoreArgument);
    run.notation = notation ? engraver : null;
    int status =
        run.over(
            takeFiles,
            inputs,
            mapOptions,
            (tracks, folder, progress) -> {
              if (UserScore.isSheet(score)) {
                Results.checkFolderForChart(folder, inputs);
              }
              String name = tracks.get(0).getFileName() + ": ";
              Progress told = verbose ? terminal.remarking(name, progress) : progress;
              return Listening.to(tracks, run.soundTrack, search, options, told);
            },
            Optional.of(new TakesOverview(score, plan)),
            terminal);
    engraver.warning().ifPresent(warning -> terminal.say("Warning: " + warning));
    return status;
  }
}
