package org.tactus.bench;

import java.util.List;
import org.tactus.Tactus;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.bench.Scoring.Pair;
import org.tactus.common.Progress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "anchors",
    description = "Niedermayer and Widmer's Tables 1 to 3: anchors against other notes.")
final class AnchorsBench implements Runnable {
  private static final AlignOptions ANCHORS = AlignOptions.DEFAULT.withMethod("anchors");

  @Mixin Corpus corpus = new Corpus();

  @Override
  public void run() {
    Table table = new Table("Notes", "n", "p50_ms", "p75_ms", "p95_ms", "in10", "in50");
    corpus.rows("mozart", "piano").forEach((name, cases) -> rows(table, name, cases));
  }

  private static void rows(Table table, String name, List<Case> cases) {
    Errors anchors = new Errors();
    Errors warped = new Errors();
    Errors refined = new Errors();
    Errors all = new Errors();
    for (Case one : cases) {
      add(one, ANCHORS.withSetting("refinement", "off"), anchors, warped, new Errors());
      add(one, ANCHORS, new Errors(), refined, all);
    }
    table.errorRow(name + ": anchors", anchors);
    table.errorRow(name + ": others, DTW", warped);
    table.errorRow(name + ": others, refined", refined);
    table.errorRow(name + ": all", all);
  }

  private static void add(
      Case one, AlignOptions options, Errors anchors, Errors others, Errors all) {
    Alignment alignment = Tactus.align(one.score(), one.take(), options, Progress.NONE);
    List<Double> flags = alignment.findings().noteColumns().getOrDefault("anchor", List.of());
    for (Pair pair : Scoring.pairs(one.trueNotes(), alignment)) {
      boolean anchor =
          pair.found() != null && flags.get(alignment.notes().indexOf(pair.found())) == 1;
      (anchor ? anchors : others).add(pair.errorSeconds());
      all.add(pair.errorSeconds());
    }
  }
}
