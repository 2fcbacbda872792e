package org.tactus.bench;

import java.util.List;
import java.util.Map;
import org.tactus.Tactus;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.GridBeat;
import org.tactus.alignment.PlayedNote;
import org.tactus.common.MismatchException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "calibration",
    description = "The share of bar lines and of notes that is right, in each bin of confidence.")
final class CalibrationBench implements Runnable {
  /** A note's confidence is the chance of an onset this near. */
  private static final double NOTE_SECONDS = 0.05;

  private static final double[] BIN_EDGES = {0, 0.5, 0.7, 0.85, 0.95, 1};

  @Mixin Corpus corpus = new Corpus();

  @Option(
      names = "--splices",
      description = "Also the bar lines of so many changes to each case, as in splice.")
  int splicesPerCase;

  final Claims lines = new Claims();
  final Claims notes = new Claims();

  @Override
  public void run() {
    Table table = new Table("Confidence", "n", "shown", "right");
    for (Map.Entry<String, List<Case>> row : corpus.rows().entrySet()) {
      CalibrationBench own = measure(row.getValue(), splicesPerCase);
      own.addRows(table, row.getKey());
      lines.addAll(own.lines);
      notes.addAll(own.notes);
    }
    addRows(table, "all");
  }

  private void addRows(Table table, String name) {
    addRows(table, name + " lines ", lines);
    addRows(table, name + " notes ", notes);
  }

  private static void addRows(Table table, String name, Claims claims) {
    for (int bin = 1; bin < BIN_EDGES.length; bin++) {
      Claims own =
          claims.within(
              BIN_EDGES[bin - 1],
              bin + 1 < BIN_EDGES.length ? BIN_EDGES[bin] : Double.POSITIVE_INFINITY);
      if (own.count() > 0) {
        String range = Table.fine(BIN_EDGES[bin - 1]) + "-" + Table.fine(BIN_EDGES[bin]);
        table.row(name + range, own.count(), own.shownPercent(), own.rightPercent());
      }
    }
  }

  /** A refused take claims nothing. */
  static CalibrationBench measure(List<Case> cases, int splicesPerCase) {
    CalibrationBench bench = new CalibrationBench();
    for (Case one : cases) {
      try {
        bench.add(one, Tactus.align(one.score(), one.take()));
      } catch (MismatchException e) {
        System.err.println(one.name() + ": " + e.getMessage());
      }
    }
    if (splicesPerCase > 0) {
      SpliceBench.measure(
          cases, splicesPerCase, 0, run -> bench.addLines(run.splice().lines(), run.grid()));
    }
    return bench;
  }

  private void add(Case one, Alignment alignment) {
    addLines(GridAccuracy.lineSeconds(one.trueGrid()), GridBeat.listOf(alignment));
    for (Scoring.Pair pair : Scoring.pairs(one.trueNotes(), alignment)) {
      PlayedNote found = pair.found();
      if (found != null) {
        notes.add(found.confidence(), Math.abs(pair.errorSeconds()) <= NOTE_SECONDS);
      }
    }
  }

  /** The found bar lines that lie among the true ones. */
  private void addLines(List<Double> truth, List<GridBeat> grid) {
    double reach = GridAccuracy.LINE_SECONDS;
    for (GridBeat beat : grid) {
      if (beat.beat() == 1
          && !truth.isEmpty()
          && beat.seconds() >= truth.get(0) - reach
          && beat.seconds() <= truth.get(truth.size() - 1) + reach) {
        lines.add(
            beat.confidence(),
            truth.stream().anyMatch(line -> Math.abs(line - beat.seconds()) <= reach));
      }
    }
  }
}
