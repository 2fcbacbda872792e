package org.tactus.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tactus.Tactus;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.BarRange;
import org.tactus.audio.Take;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.export.OutputFolder;
import org.tactus.score.Score;
import org.tactus.search.BarSearch;
import org.tactus.search.Match;
import org.tactus.search.QueryTempo;
import org.tactus.search.Steps;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "find", description = "Confusion of the bar search, over Fremerey's query grid.")
final class FindBench implements Runnable {
  @Mixin Corpus corpus = new Corpus();

  @Option(names = "--grid", description = "All 20 settings of the matching, not only the best.")
  boolean grid;

  @Option(names = "--no-align", description = "As for tactus find.")
  boolean noAlign;

  @Option(names = "--plots", paramLabel = "DIR", description = "Write a scape plot for each run.")
  @Nullable Path plots;

  @Option(
      names = "--lengths",
      split = ",",
      defaultValue = "5,10,15,20,25,30,35,40",
      description = "The queries' lengths in bars (default: ${DEFAULT-VALUE}).")
  List<Integer> lengths = new ArrayList<>();

  @Option(names = "--hop", description = "Bars from one query's start to the next (default: 5).")
  int hop = 5;

  private interface Way extends BiFunction<BarSearch, List<BarRange>, List<Match>> {}

  private record Track(Case source, int bars, BarSearch search, List<Query> queries) {}

  private record Verdict(Query query, boolean confused) {}

  @Override
  public void run() {
    if (hop < 1 || lengths.stream().anyMatch(length -> length < 1)) {
      throw new TactusException("--hop and --lengths must be 1 or more.");
    }
    Map<String, List<Track>> sets = new LinkedHashMap<>();
    corpus
        .rows("partita", "repeats")
        .forEach((name, cases) -> sets.put(name, cases.stream().map(this::track).toList()));
    List<String> columns = new ArrayList<>(List.of("Confused, percent"));
    sets.keySet().forEach(name -> columns.addAll(List.of(name, "unique only")));
    Table table = new Table(columns.toArray(String[]::new));
    ways().forEach((name, way) -> table.row(row(name, way, sets).toArray()));
    sets.forEach(
        (name, tracks) -> {
          List<Query> all = tracks.stream().flatMap(track -> track.queries.stream()).toList();
          long alike = all.stream().filter(Query::sameNotesElsewhere).count();
          System.out.println(
              name + ": " + all.size() + " queries, " + alike + " with the same notes elsewhere");
        });
  }

  private Map<String, Way> ways() {
    Map<String, Way> ways = new LinkedHashMap<>(Map.of("default", BarSearch::find));
    for (Steps steps : grid ? List.of(Steps.values()) : List.of(BarSearch.BEST_STEPS)) {
      for (QueryTempo tempo : grid ? List.of(QueryTempo.values()) : List.of(BarSearch.BEST_TEMPO)) {
        ways.put(
            (steps + " " + tempo).toLowerCase(Locale.ROOT),
            (search, bars) -> search.match(bars, steps, tempo));
      }
    }
    return ways;
  }

  /** As in the paper, each track has the same weight in its set. */
  private List<Object> row(String name, Way way, Map<String, List<Track>> sets) {
    List<Object> cells = new ArrayList<>(List.of(name));
    for (List<Track> tracks : sets.values()) {
      List<List<Verdict>> verdicts = tracks.stream().map(track -> judge(name, way, track)).toList();
      cells.add(meanPercent(verdicts, query -> true));
      cells.add(meanPercent(verdicts, query -> !query.sameNotesElsewhere()));
    }
    return cells;
  }

  private List<Verdict> judge(String name, Way way, Track track) {
    List<Verdict> verdicts =
        track.queries.stream()
            .map(q -> new Verdict(q, q.isConfusedBy(way.apply(track.search, List.of(q.bars())))))
            .toList();
    if (plots != null) {
      String file = (track.source.name() + " " + name).replaceAll("[/ ]", "-") + ".svg";
      String svg =
          ScapePlot.svg(
              track.queries, track.bars, hop, q -> verdicts.contains(new Verdict(q, true)));
      OutputFolder.write(plots, Map.of(file, svg.getBytes(UTF_8)));
    }
    return verdicts;
  }

  private static double meanPercent(List<List<Verdict>> tracks, Predicate<Query> counted) {
    return tracks.stream()
        .flatMapToDouble(
            verdicts ->
                verdicts.stream()
                    .filter(verdict -> counted.test(verdict.query))
                    .mapToDouble(verdict -> verdict.confused ? 100 : 0)
                    .average()
                    .stream())
        .average()
        .orElse(Double.NaN);
  }

  private Track track(Case one) {
    Score score = one.score();
    Take take = one.take();
    AlignOptions forced = AlignOptions.DEFAULT.withForce(true);
    BarSearch search =
        noAlign
            ? BarSearch.of(score, take, Progress.NONE)
            : BarSearch.of(Tactus.align(score, take, forced, Progress.NONE), take, Progress.NONE);
    List<Query> queries =
        lengths.stream()
            .flatMap(length -> Query.grid(score, one.trueBars(), length, hop).stream())
            .toList();
    return new Track(one, score.bars().size(), search, queries);
  }
}
