package org.tactus.bench;

import java.util.List;
import org.tactus.alignment.AlignOptions;
import org.tactus.tempo.MapOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "violin",
    description = "Syue et al.'s Tables 2, 3 and 5: each step's gain, and the costs.")
final class ViolinBench implements Runnable {
  private static final List<String> STEPS =
      List.of("noise-template", "second-stage", "silence", "repeated-notes", "attacks");

  @Mixin Corpus corpus = new Corpus();

  @Override
  public void run() {
    List<Case> cases = corpus.cases("violin");
    Table table = new Table("Steps", "n", "in20", "in40", "in60", "in100", "in200");
    AlignOptions options = AlignOptions.DEFAULT.withMethod("violin");
    for (String step : STEPS) {
      options = options.withSetting(step, "off");
    }
    for (String cost : List.of("euclidean", "kl", "cosine")) {
      row(table, "baseline, " + cost, cases, options.withSetting("cost", cost));
    }
    for (String step : STEPS) {
      options = options.withSetting(step, "on");
      row(table, "+ " + step, cases, options);
    }
  }

  private static void row(Table table, String name, List<Case> cases, AlignOptions options) {
    Errors errors = AccuracyBench.measure(cases, options, MapOptions.DEFAULT).onsets;
    table.row(
        name,
        errors.count(),
        errors.percentWithin(20),
        errors.percentWithin(40),
        errors.percentWithin(60),
        errors.percentWithin(100),
        errors.percentWithin(200));
  }
}
