package org.tactus.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tactus.Tactus;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.BarNames;
import org.tactus.alignment.BarRange;
import org.tactus.common.Progress;
import org.tactus.export.Csv;
import org.tactus.export.Words;
import org.tactus.score.Score;
import org.tactus.search.BarSearch;
import org.tactus.search.Match;
import org.tactus.search.QueryTempo;
import org.tactus.search.Steps;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "List every place where some bars are played, best first, as CSV.",
    customSynopsis = "tactus find SCORE TAKE... --bars A-B [OPTIONS]",
    sortOptions = false)
final class FindCommand implements Subcommand {
  private static final double ALIGNING_SHARE = 0.8;

  @Mixin ScoreArgument scoreArgument = new ScoreArgument();

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "TAKE",
      description = "The recordings to search.")
  List<Path> takeFiles = new ArrayList<>();

  @Option(
      names = "--bars",
      required = true,
      paramLabel = "A-B",
      description = "33-40 by position, m33-m40 by printed number, or p2:1-p2:8 by page and bar.")
  String bars = "";

  @Option(
      names = "--steps",
      paramLabel = "S",
      description = "Rank by subsequence DTW alone: classic, focussed, offset or normalized.")
  @Nullable Steps steps;

  @Option(
      names = "--tempo",
      paramLabel = "T",
      description =
          "Rank by subsequence DTW alone, at a tempo: fixed50, fixed100, fixed200, audio or adaptive.")
  @Nullable QueryTempo tempo;

  @Option(
      names = "--no-align",
      description = "Do not align the takes: list the places that sound most like the bars.")
  boolean noAlign;

  @Option(names = "--force", description = "Search even a take that does not fit the score.")
  boolean force;

  @Option(
      names = {"-q", "--quiet"},
      description = "Say nothing unless something is wrong.")
  boolean quiet;

  private record Row(Path take, Match match) {}

  @Override
  public int run(Terminal terminal) {
    Score score = scoreArgument.read();
    List<BarRange> ranges = BarNames.parse(score, bars);
    List<Batch.Outcome<List<Match>>> outcomes =
        Batch.run(
            takeFiles,
            Batch.defaultJobs(),
            quiet ? Progress.NONE : terminal.progress(),
            (i, progress) -> search(score, takeFiles.get(i), ranges, progress));
    List<Row> rows = new ArrayList<>();
    for (Batch.Outcome<List<Match>> outcome : outcomes) {
      List<Match> matches = outcome.result();
      if (matches != null) {
        matches.forEach(match -> rows.add(new Row(outcome.take(), match)));
        if (!quiet) {
          terminal.say(outcome.take() + ": " + inWords(matches));
        }
      }
    }
    if (outcomes.stream().anyMatch(outcome -> outcome.result() != null)) {
      terminal.data(table(rows));
    }
    return Batch.report(outcomes, terminal);
  }

  private List<Match> search(Score score, Path take, List<BarRange> ranges, Progress progress) {
    BarSearch search =
        noAlign
            ? BarSearch.of(score, Tactus.readTake(take), progress)
            : aligned(score, take, progress);
    return steps == null && tempo == null
        ? search.find(ranges)
        : search.match(
            ranges,
            Objects.requireNonNullElse(steps, BarSearch.BEST_STEPS),
            Objects.requireNonNullElse(tempo, BarSearch.BEST_TEMPO));
  }

  private BarSearch aligned(Score score, Path take, Progress progress) {
    AlignOptions options = AlignOptions.DEFAULT.withForce(force);
    Listening listening =
        Listening.to(List.of(take), score, options, progress.slice(0, ALIGNING_SHARE));
    return BarSearch.of(listening.alignment(), listening.take(), progress.slice(ALIGNING_SHARE, 1));
  }

  private String inWords(List<Match> matches) {
    if (noAlign) {
      return matches.isEmpty()
          ? "too short for these bars"
          : "most alike at " + Words.clock(matches.get(0).startSeconds());
    }
    List<String> times =
        matches.stream()
            .filter(Match::played)
            .sorted(Comparator.comparingDouble(Match::startSeconds))
            .map(match -> Words.clock(match.startSeconds()))
            .toList();
    return times.isEmpty() ? "not played" : "played at " + String.join(", ", times);
  }

  private static String table(List<Row> rows) {
    rows.sort(Comparator.comparingDouble(row -> row.match().cost()));
    Csv csv = new Csv(List.of("start_s", "end_s", "cost", "kind", "take"));
    for (Row row : rows) {
      csv.number(row.match().startSeconds(), 3)
          .number(row.match().endSeconds(), 3)
          .number(row.match().cost(), 4)
          .text(row.match().played() ? "played" : "similar")
          .text(row.take().toString())
          .endRow();
    }
    return csv.toString();
  }
}
