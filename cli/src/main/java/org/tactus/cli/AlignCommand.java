package org.tactus.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.AlignOptions;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.export.ProjectFormat;
import org.tactus.export.Results;
import org.tactus.score.Score;
import org.tactus.tempo.MapOptions;
import org.tactus.tempo.TempoMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Align a score to a take: a tempo map, MIDI tracks, tables and a report.",
    customSynopsis = "tactus align SCORE TAKE... -o DIR [OPTIONS]",
    sortOptions = false)
final class AlignCommand implements Subcommand {

  /** Where the progress bar stands when only the files are left to write. */
  private static final double ALIGNED = 0.95;

  @Mixin ScoreArgument scoreArgument = new ScoreArgument();

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "TAKE",
      description =
          "A recording, or a MIDI performance. With several, each gets a folder in DIR, beside summary.csv.")
  List<Path> takeFiles = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder for the results. It is made if need be.")
  Path folder = Path.of("");

  @Mixin AlignChoices alignChoices = new AlignChoices();
  @Mixin MapChoices mapChoices = new MapChoices();

  @Option(
      names = "--stems",
      description = "The takes are tracks of one performance, starting together. One result.")
  boolean stems;

  @Option(
      names = "--project",
      paramLabel = "P",
      description =
          "Also write a project with the take in it: dawproject (Bitwig, Studio One, Cubase) or reaper. May be repeated.")
  List<ProjectFormat> projects = new ArrayList<>();

  @Option(
      names = "--fixed-tempo",
      paramLabel = "BPM",
      description = "Also write performance-fixed.mid, for a project that keeps this one tempo.")
  @Nullable Double fixedBpm;

  @Option(
      names = "--click",
      description = "Also write click.wav: the take with a click on each beat.")
  boolean click;

  @Option(
      names = "--labels",
      description = "Also write onsets and bars for Audacity and Sonic Visualiser.")
  boolean labels;

  @Option(
      names = {"-j", "--jobs"},
      paramLabel = "N",
      description = "How many takes to align at once (default: one for each core).")
  int jobs = Batch.defaultJobs();

  @Option(
      names = {"-q", "--quiet"},
      description = "Say nothing unless something is wrong.")
  boolean quiet;

  @Override
  public int run(Terminal terminal) {
    if (takeFiles.size() > 1 && !stems && alignChoices.pins != null) {
      throw new TactusException("Pins belong to one take. Align that take in a call of its own.");
    }
    if (fixedBpm != null && !(fixedBpm >= 4 && fixedBpm <= 10_000)) {
      throw new TactusException("--fixed-tempo must be from 4 to 10000 BPM.");
    }
    MapOptions mapOptions = mapChoices.options();
    Score score = scoreArgument.read();
    AlignOptions options = alignChoices.forScore(score);
    Progress progress = quiet ? Progress.NONE : terminal.progress();
    if (takeFiles.size() == 1 || stems) {
      Summary summary = align(score, takeFiles, options, mapOptions, folder, progress);
      if (!quiet) {
        summary.lines(folder).forEach(terminal::say);
        projects.stream()
            .distinct()
            .forEach(
                project -> terminal.say("  Project      " + folder.resolve(project.fileName())));
      }
      summary.warnings().forEach(warning -> terminal.say("Warning: " + warning));
      return ExitStatus.DONE;
    }

    List<String> names = SummaryTable.folderNames(takeFiles);
    SummaryTable.checkFolder(folder, inputs());
    Batch.Job<Summary> job =
        (i, own) -> {
          Path into = folder.resolve(names.get(i));
          return align(score, List.of(takeFiles.get(i)), options, mapOptions, into, own);
        };
    List<Batch.Outcome<Summary>> outcomes = Batch.run(takeFiles, jobs, progress, job);
    int status = Batch.report(outcomes, terminal);
    SummaryTable table = new SummaryTable(names, outcomes);
    table.writeTo(folder);
    table.warnings().forEach(warning -> terminal.say("Warning: " + warning));
    if (!quiet) {
      terminal.data(table.text());
    }
    return status;
  }

  private Summary align(
      Score score,
      List<Path> tracks,
      AlignOptions options,
      MapOptions mapOptions,
      Path into,
      Progress progress) {
    Results.checkFolder(into, inputs(), labels, click);
    projects.forEach(project -> project.checkFolder(into, tracks.size(), inputs()));
    if (fixedBpm != null) {
      Results.checkFolderForFixedTempo(into, inputs());
    }
    MapOptions placed = mapChoices.placing(tracks.get(0), mapOptions);
    Listening heard = Listening.to(tracks, score, options, progress.slice(0, ALIGNED));
    progress.step("Writing the results", ALIGNED);
    TempoMap map = TempoMap.of(heard.alignment(), placed);
    Results results = Results.of(map).withPicture(heard.aligner().picture());
    results = labels ? results.withLabels() : results;
    results = fixedBpm == null ? results : results.withFixedTempo(fixedBpm);
    results = click ? results.withClick(heard.take()) : results;
    for (ProjectFormat project : projects) {
      results = results.withProject(project, heard.tracks());
    }
    results.writeTo(into);
    return Summary.of(map, heard.tracks().get(0).timeStampSeconds());
  }

  private List<Path> inputs() {
    List<Path> inputs = new ArrayList<>(takeFiles);
    inputs.addAll(scoreArgument.files());
    inputs.add(Path.of(alignChoices.preset));
    inputs.add(Path.of(mapChoices.host));
    if (alignChoices.pins != null) {
      inputs.add(alignChoices.pins);
    }
    return inputs;
  }
}
