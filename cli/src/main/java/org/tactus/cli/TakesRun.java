package org.tactus.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.Alignment;
import org.tactus.audio.Take;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.export.CoverageFiles;
import org.tactus.export.OutputFolder;
import org.tactus.export.ProjectFormat;
import org.tactus.export.ResultFile;
import org.tactus.export.Results;
import org.tactus.internal.facade.UserFile;
import org.tactus.tempo.MapOptions;
import org.tactus.tempo.TempoMap;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What align and map share: the options for the results, and the way from takes to folders. */
final class TakesRun {
  /** Where the progress bar stands when only the files are left to write. */
  private static final double ALIGNED = 0.95;

  /** Listens to the tracks of one take, whose results will go into a folder. */
  interface Listener {
    Listening to(List<Path> tracks, Path folder, Progress progress);
  }

  /** An aligned take, without its features, so that a long batch can keep them all. */
  record Done(Summary summary, Alignment alignment, Supplier<Take> take) {}

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder for the results. It is made if need be.")
  Path folder = Path.of("");

  @Mixin MapChoices mapChoices = new MapChoices();

  @Option(
      names = "--stems",
      description = "The takes are tracks of one performance, starting together. One result.")
  boolean stems;

  @Option(
      names = "--sound-track",
      paramLabel = "N",
      description = "Which of a video's sound tracks, from 1 (default: the first).")
  int soundTrack = 1;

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

  /** Set if the reports are to show the score engraved. */
  @Nullable NotationChoice notation;

  /** Refuses what is wrong whatever the takes hold. */
  MapOptions checked(List<Path> takeFiles, boolean hasTimes) {
    if (takeFiles.size() > 1 && !stems && hasTimes) {
      throw new TactusException(
          "Pins belong to one take, as do marked beats and bars. Give that take a call of its own.");
    }
    if (fixedBpm != null && !(fixedBpm >= 4 && fixedBpm <= 10_000)) {
      throw new TactusException("--fixed-tempo must be from 4 to 10000 BPM.");
    }
    return mapChoices.options();
  }

  /**
   * Writes each take's results, tells the user, and returns the exit status.
   *
   * @param otherInputs the files beside the takes that must not be replaced
   * @param overview what is made of several takes together, if they have one score
   */
  int over(
      List<Path> takeFiles,
      List<Path> otherInputs,
      MapOptions mapOptions,
      Listener listener,
      Optional<TakesOverview> overview,
      Terminal terminal) {
    List<Path> inputs = new ArrayList<>(takeFiles);
    inputs.addAll(otherInputs);
    inputs.add(mapChoices.hostChoices.profileFile());
    Progress progress = quiet ? Progress.NONE : terminal.progress();
    if (takeFiles.size() == 1 || stems) {
      Summary summary = write(takeFiles, inputs, mapOptions, listener, folder, progress).summary;
      if (!quiet) {
        summary.lines(folder).forEach(terminal::say);
        mapChoices.hostChoices.projects.stream()
            .distinct()
            .forEach(
                project -> terminal.say("  Project      " + folder.resolve(project.fileName())));
      }
      summary.warnings().forEach(warning -> terminal.say("Warning: " + warning));
      return ExitStatus.DONE;
    }

    List<String> names =
        SummaryTable.folderNames(takeFiles, overview.map(TakesOverview::names).orElse(List.of()));
    SummaryTable.checkFolder(folder, inputs);
    overview.ifPresent(all -> OutputFolder.check(folder, CoverageFiles.NAMES, inputs));
    Optional<CompPlan> comp = overview.flatMap(TakesOverview::comp);
    comp.ifPresent(plan -> plan.checkFolder(folder, mapChoices.hostChoices.projects, inputs));
    Batch.Job<Done> job =
        (i, own) -> {
          Path into = folder.resolve(names.get(i));
          return write(List.of(takeFiles.get(i)), inputs, mapOptions, listener, into, own);
        };
    List<Batch.Outcome<Done>> outcomes = Batch.run(takeFiles, jobs, progress, job);
    int status = Batch.report(outcomes, terminal);
    SummaryTable table =
        new SummaryTable(names, outcomes.stream().map(one -> one.map(Done::summary)).toList());
    table.writeTo(folder);
    overview.ifPresent(all -> all.writeCoverage(folder, names, outcomes));
    table.warnings().forEach(warning -> terminal.say("Warning: " + warning));
    if (!quiet) {
      terminal.data(table.text());
      overview.ifPresent(
          all ->
              terminal.say("Takes against bars: " + folder.resolve(ResultFile.REPORT.fileName())));
    }
    if (comp.isPresent()) {
      List<String> lines =
          comp.get().write(folder, outcomes, mapOptions, mapChoices.hostChoices.projects, inputs);
      if (!quiet) {
        lines.forEach(terminal::say);
      }
    }
    return status;
  }

  private Done write(
      List<Path> tracks,
      List<Path> inputs,
      MapOptions mapOptions,
      Listener listener,
      Path into,
      Progress progress) {
    Results.checkFolder(into, inputs, labels, click);
    mapChoices.hostChoices.projects.forEach(
        project -> project.checkFolder(into, tracks.size(), inputs));
    if (fixedBpm != null) {
      Results.checkFolderForFixedTempo(into, inputs);
    }
    MapOptions placed = mapChoices.placing(tracks.get(0), mapOptions);
    Listening heard = listener.to(tracks, into, progress.slice(0, ALIGNED));
    progress.step("Writing the results", ALIGNED);
    TempoMap map = TempoMap.of(heard.alignment(), placed);
    Results results = Results.of(map).withPicture(heard.aligner().picture());
    results = labels ? results.withLabels() : results;
    results = fixedBpm == null ? results : results.withFixedTempo(fixedBpm);
    results = click ? results.withClick(heard.take()) : results;
    for (ProjectFormat project : mapChoices.hostChoices.projects) {
      results = results.withProject(project, heard.tracks());
    }
    results = notation == null ? results : notation.addedTo(results, progress.slice(ALIGNED, 1));
    results.writeTo(into);
    return new Done(
        Summary.of(map, heard.tracks().get(0).timeStampSeconds()),
        heard.alignment(),
        () -> UserFile.take(tracks.get(0), soundTrack));
  }
}
