package org.tactus.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.tactus.Tactus;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.GridBeat;
import org.tactus.alignment.PlayedBar;
import org.tactus.common.MismatchException;
import org.tactus.export.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "splice",
    description = "How often a spliced take or a damaged score gets wrong bar lines and no doubt.")
final class SpliceBench implements Runnable {
  static final List<String> SETS = List.of("band", "drums", "guitar", "charted");

  /** A bar counts only if the untouched case has it this near, so that no near miss decides. */
  private static final double SURELY_RIGHT_SECONDS = 0.07;

  @Mixin Corpus corpus = new Corpus();

  @Option(
      names = "--runs",
      description = "Changes to each case, of each kind in turn (default: 6).")
  int runsPerCase = Splice.Kind.values().length;

  @Option(names = "--seed", description = "Picks the changes.")
  long seed;

  /**
   * What became of one changed case.
   *
   * @param alignment empty if it was refused
   * @param wrong the bars that the change made wrong: no bar line at their start, or one within
   */
  record Run(Splice splice, Optional<Alignment> alignment, List<Integer> wrong) {
    List<GridBeat> grid() {
      return alignment.map(GridBeat::listOf).orElse(List.of());
    }

    /** Whether a wrong bar has no doubt shown, at the nearest beat or within a bar of its line. */
    boolean misled() {
      List<GridBeat> grid = grid();
      return wrong.stream()
          .anyMatch(bar -> !isDoubted(grid, splice.lines().get(bar), splice.lines().get(bar + 1)));
    }

    private static boolean isDoubted(List<GridBeat> grid, double start, double end) {
      double nearest =
          grid.stream().mapToDouble(beat -> Math.abs(beat.seconds() - start)).min().orElse(0);
      double reach = Math.max(nearest, end - start);
      return grid.stream()
          .anyMatch(beat -> beat.doubtful() && Math.abs(beat.seconds() - start) <= reach);
    }

    @Override
    public String toString() {
      return splice.name()
          + alignment
              .map(
                  found ->
                      ": wrong at "
                          + Words.listed(
                              wrong.stream()
                                  .map(bar -> Words.clock(splice.lines().get(bar)))
                                  .toList())
                          + "; found "
                          + PlayedBar.sequenceInWords(found)
                          + " "
                          + Words.timing(found)
                          + " "
                          + Words.differenceLines(found))
              .orElse(": refused");
    }
  }

  @Override
  public void run() {
    Table table = new Table("Set", "runs", "refused", "wrong", "misled");
    List<Verdict> all = new ArrayList<>();
    for (Map.Entry<String, List<Case>> row : corpus.rows(SETS.toArray(String[]::new)).entrySet()) {
      List<Verdict> verdicts = new ArrayList<>();
      measure(
          row.getValue(),
          runsPerCase,
          seed,
          run -> {
            verdicts.add(new Verdict(run.alignment.isEmpty(), !run.wrong.isEmpty(), run.misled()));
            if (run.misled() || run.alignment.isEmpty()) {
              System.err.println(run);
            }
          });
      addRow(table, row.getKey(), verdicts);
      all.addAll(verdicts);
    }
    addRow(table, "all", all);
  }

  private record Verdict(boolean refused, boolean wrong, boolean misled) {}

  private static void addRow(Table table, String name, List<Verdict> runs) {
    table.row(
        name,
        runs.size(),
        100.0 * runs.stream().filter(Verdict::refused).count() / runs.size(),
        100.0 * runs.stream().filter(Verdict::wrong).count() / runs.size(),
        100.0 * runs.stream().filter(Verdict::misled).count() / runs.size());
  }

  /** Changes each case that has enough true bar lines. Its changes depend on no other case. */
  static void measure(List<Case> cases, int runsPerCase, long seed, Consumer<Run> runs) {
    for (Case one : cases) {
      List<Double> lines = GridAccuracy.lineSeconds(one.trueGrid());
      if (lines.size() <= Splice.FEWEST_BARS) {
        continue;
      }
      Splice whole = Splice.untouched(one, lines);
      List<Integer> wrongAnyway =
          aligned(whole)
              .map(found -> wrongBars(whole, found, SURELY_RIGHT_SECONDS))
              .orElse(List.of());
      Random dice = new Random(new Random(seed).nextLong() ^ one.name().hashCode());
      Splice.Kind[] kinds = Splice.Kind.values();
      int first = dice.nextInt(kinds.length);
      for (int i = 0; i < runsPerCase; i++) {
        Splice splice = whole.changed(kinds[(first + i) % kinds.length], dice);
        Optional<Alignment> alignment = aligned(splice);
        List<Integer> wrong =
            alignment.stream()
                .flatMap(found -> wrongBars(splice, found, GridAccuracy.LINE_SECONDS).stream())
                .filter(bar -> !wrongAnyway.contains(splice.sources().get(bar)))
                .toList();
        runs.accept(new Run(splice, alignment, wrong));
      }
    }
  }

  private static Optional<Alignment> aligned(Splice splice) {
    try {
      return Optional.of(Tactus.align(splice.score(), splice.take()));
    } catch (MismatchException refused) {
      return Optional.empty();
    }
  }

  static List<Integer> wrongBars(Splice truth, Alignment alignment, double reachSeconds) {
    List<Double> found = GridAccuracy.lineSeconds(GridBeat.listOf(alignment));
    return IntStream.range(0, truth.sources().size())
        .filter(
            bar -> {
              double start = truth.lines().get(bar);
              double end = truth.lines().get(bar + 1) - 2 * reachSeconds;
              List<Double> own =
                  found.stream()
                      .filter(line -> line >= start - reachSeconds && line < end)
                      .toList();
              return own.size() != 1 || own.get(0) > start + reachSeconds;
            })
        .boxed()
        .toList();
  }
}
