package org.tactus.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tactus.Aligner;
import org.tactus.Conform;
import org.tactus.Tactus;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.GridHints;
import org.tactus.audio.Take;
import org.tactus.common.MismatchException;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.export.ProjectFormat;
import org.tactus.export.WarpResults;
import org.tactus.export.WarpWords;
import org.tactus.score.Score;
import org.tactus.warp.WarpPlan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Warp a take to a steady tempo, or to the timing of another take.",
    customSynopsis = "tactus warp TAKE... -o DIR (--bpm N|auto | --like GUIDE) [OPTIONS]",
    sortOptions = false)
final class WarpCommand implements Subcommand {
  // Where the progress bar stands when the takes have been heard, and when the warp is known.
  private static final double HEARD = 0.2;
  private static final double PLANNED = 0.5;

  @Parameters(
      arity = "1..*",
      paramLabel = "TAKE",
      description = "A recording. Several are the tracks of one performance, starting together.")
  List<Path> takeFiles = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder for the results. It is made if need be.")
  Path folder = Path.of("");

  @Option(
      names = "--bpm",
      paramLabel = "N|auto",
      description = "The steady tempo, in quarter notes a minute; auto is the take's own, rounded.")
  @Nullable String bpm;

  @Option(names = "--like", paramLabel = "GUIDE", description = "The recording to follow.")
  @Nullable Path guideFile;

  @Option(names = "--score", paramLabel = "FILE", description = "A score or a chart to go by.")
  @Nullable Path scoreFile;

  @Option(
      names = "--strength",
      paramLabel = "0..100",
      description = "How much of the difference to take out (default: 100).")
  double strengthPercent = 100;

  @Mixin HostChoices hostChoices = new HostChoices();

  @Option(
      names = "--played-bpm",
      paramLabel = "N",
      description = "A hint: the take was played at roughly this tempo.")
  @Nullable Double playedBpm;

  @Mixin BarHints bars = new BarHints();

  @Option(names = "--force", description = "Warp even a take that does not fit.")
  boolean force;

  @Option(
      names = {"-q", "--quiet"},
      description = "Say nothing unless something is wrong.")
  boolean quiet;

  @Override
  public int run(Terminal terminal) {
    if ((bpm == null) == (guideFile == null)) {
      throw new TactusException("Give one target: --bpm N, --bpm auto or --like GUIDE.");
    }
    if (!(strengthPercent >= 0 && strengthPercent <= 100)) {
      throw new TactusException("--strength must be from 0 to 100.");
    }
    OptionalDouble tempo = bpm == null ? OptionalDouble.empty() : WarpWords.tempo(bpm);
    AlignOptions options = AlignOptions.DEFAULT.withForce(force).withHints(hints());
    Score score = scoreFile == null ? null : Tactus.readScore(scoreFile);
    List<Take> tracks = takeFiles.stream().map(Tactus::readTake).toList();
    Take guide = guideFile == null ? null : Tactus.readTake(guideFile);
    WarpResults results = WarpResults.of(tracks).withMapOptions(hostChoices.options());
    for (ProjectFormat project : hostChoices.projects) {
      results = results.withProject(project);
    }
    results.checkFolder(folder, inputs());

    Progress progress = quiet ? Progress.NONE : terminal.progress();
    WarpPlan plan =
        plan(tracks, guide, score, tempo, options, progress).withStrength(strengthPercent / 100);
    List<String> written = results.writeTo(plan, folder, inputs(), progress.slice(PLANNED, 1));
    if (!quiet) {
      String part =
          strengthPercent < 100 ? " " + Math.round(strengthPercent) + " % of the way" : "";
      terminal.say(
          "Warped " + String.join(", ", tracks.stream().map(Take::name).toList()) + part + ".");
      terminal.say("  " + WarpWords.way(plan));
      terminal.say("  In " + folder + ": " + String.join(", ", written));
    }
    if (score != null && plan.alignment().filter(Alignment::fromTakeAlone).isPresent()) {
      terminal.say(
          "Warning: The score does not hold all the way through this take, so the warp goes by the"
              + " take's own beats, and the MIDI files have the chords that were heard.");
    }
    WarpWords.remarks(plan).forEach(remark -> terminal.say("Warning: " + remark));
    return ExitStatus.DONE;
  }

  /** What was listened to is let go on return, before the audio is rendered. */
  private WarpPlan plan(
      List<Take> tracks,
      @Nullable Take guide,
      @Nullable Score score,
      OptionalDouble tempo,
      AlignOptions options,
      Progress progress) {
    Aligner take = Aligner.listenToStems(tracks, progress.slice(0, HEARD));
    Progress rest = progress.slice(HEARD, PLANNED);
    try {
      if (guide == null) {
        return score == null
            ? Conform.toTempo(take, tempo, options, rest)
            : Conform.toTempo(take, score, tempo, options, rest);
      }
      Aligner other = Aligner.listen(guide, rest.slice(0, 0.3));
      if (score == null) {
        return Conform.like(take, other, force, rest.slice(0.3, 1));
      }
      return WarpPlan.like(
          take.align(score, options, rest.slice(0.3, 0.65)),
          other.align(score, options.withHints(GridHints.NONE), rest.slice(0.65, 1)));
    } catch (MismatchException e) {
      throw force ? e : new MismatchException(e.getMessage() + " To go on anyway, add --force.");
    }
  }

  private GridHints hints() {
    return bars.withDownbeats(bars.withMetre(GridHints.NONE.withBeatsPerMinute(playedBpm)));
  }

  private List<Path> inputs() {
    return Stream.concat(
            takeFiles.stream(), Stream.of(guideFile, scoreFile, hostChoices.profileFile()))
        .filter(Objects::nonNull)
        .toList();
  }
}
