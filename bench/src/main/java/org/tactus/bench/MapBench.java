package org.tactus.bench;

import java.util.ArrayList;
import java.util.List;
import org.tactus.Tactus;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.GridBeat;
import org.tactus.common.MismatchException;
import org.tactus.common.Progress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "map",
    description = "Beats and bar lines from the take alone, and how honest their confidence is.")
final class MapBench implements Runnable {
  private static final double[] CONFIDENCE_EDGES = {0, 0.25, 0.5, 0.75, 0.9, 1.001};

  @Mixin Corpus corpus = new Corpus();

  @Override
  public void run() {
    Table table = new Table("set", "takes", "beat_f", "bar_f", "lines", "line_misled", "doubted");
    GridAccuracy all = new GridAccuracy();
    corpus
        .rows()
        .forEach(
            (name, cases) -> {
              GridAccuracy own = measure(cases, all);
              if (own.takes() > 0) {
                table.row(
                    name,
                    own.takes(),
                    own.beatF(),
                    own.barF(),
                    own.linesPercent(),
                    own.misledPercent(),
                    own.doubtedPercent());
              }
            });
    System.out.println();
    Table honesty = new Table("confidence from", "beats", "mean", "right");
    for (int i = 0; i + 1 < CONFIDENCE_EDGES.length; i++) {
      List<Object> cells = new ArrayList<>(List.of(Table.fine(CONFIDENCE_EDGES[i])));
      cells.addAll(all.calibration(CONFIDENCE_EDGES[i], CONFIDENCE_EDGES[i + 1]));
      honesty.row(cells.toArray());
    }
  }

  static GridAccuracy measure(List<Case> cases) {
    return measure(cases, new GridAccuracy());
  }

  private static GridAccuracy measure(List<Case> cases, GridAccuracy total) {
    GridAccuracy accuracy = new GridAccuracy();
    for (Case one : cases) {
      if (!one.trueGrid().isEmpty()) {
        List<GridBeat> found = mapped(one);
        accuracy.add(one.trueGrid(), found);
        total.add(one.trueGrid(), found);
      }
    }
    return accuracy;
  }

  private static List<GridBeat> mapped(Case one) {
    try {
      return GridBeat.listOf(Tactus.map(one.take(), AlignOptions.DEFAULT, Progress.NONE));
    } catch (MismatchException noPulse) {
      return List.of();
    }
  }
}
