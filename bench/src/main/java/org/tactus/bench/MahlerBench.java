package org.tactus.bench;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import org.tactus.Tactus;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.audio.Take;
import org.tactus.common.Progress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "mahler",
    description = "Maezawa and Okuno's Tables 1 and 4: Bach10, and reverberation.")
final class MahlerBench implements Runnable {
  static final AlignOptions MAHLER = AlignOptions.DEFAULT.withMethod("mahler");

  private static final String TAPPED_TRUTH = "official-notes.csv";

  @Mixin Corpus corpus = new Corpus();

  @Override
  public void run() {
    Table table =
        new Table(
            "Take and method",
            "n",
            "p25_ms",
            "p50_ms",
            "p75_ms",
            "p90_ms",
            "p95_ms",
            "Decay found, s");
    corpus
        .rows("quartet", "hall")
        .forEach(
            (name, cases) -> {
              if (cases.stream().allMatch(one -> one.recipe().isPresent())) {
                rows(
                    table,
                    name + ", dry",
                    cases,
                    MahlerBench::dry,
                    MAHLER.withSetting("dereverberation", "off"));
                rows(
                    table,
                    name + ", reverberant",
                    cases,
                    Case::take,
                    MAHLER.withSetting("dereverberation", "off"));
                rows(table, name + ", dereverberated", cases, Case::take, MAHLER);
              } else {
                rows(
                    table,
                    name + ", dtw",
                    cases,
                    Case::take,
                    AlignOptions.DEFAULT.withMethod("dtw"));
                rows(
                    table,
                    name + ", one chain",
                    cases,
                    Case::take,
                    MAHLER.withSetting("parts", "off"));
                rows(table, name + ", mahler", cases, Case::take, MAHLER);
              }
            });
  }

  private static Take dry(Case one) {
    return Tactus.readTake(Renderer.cached(one.folder().resolve("performance.mid"), Piano.DRY));
  }

  /** A row against the true onsets, and one against the tapped beats if the cases have them. */
  private static void rows(
      Table table, String name, List<Case> cases, Function<Case, Take> take, AlignOptions options) {
    Errors played = new Errors();
    Errors tapped = new Errors();
    DoubleSummaryStatistics decay = new DoubleSummaryStatistics();
    for (Case one : cases) {
      Alignment alignment = Tactus.align(one.score(), take.apply(one), options, Progress.NONE);
      Scoring.pairs(one.trueNotes(), alignment).forEach(pair -> played.add(pair.errorSeconds()));
      Scoring.pairs(one.trueNotes(TAPPED_TRUTH), alignment)
          .forEach(pair -> tapped.add(pair.errorSeconds()));
      alignment
          .findings()
          .series()
          .getOrDefault("reverb_decay_s", List.of())
          .forEach(decay::accept);
    }
    row(table, name, played, decay.getCount() > 0 ? decay.getAverage() : Double.NaN);
    if (tapped.count() > 0) {
      row(table, name + ", tapped", tapped, Double.NaN);
    }
  }

  private static void row(Table table, String name, Errors errors, double decaySeconds) {
    table.row(
        name,
        errors.count(),
        errors.percentileMillis(25),
        errors.percentileMillis(50),
        errors.percentileMillis(75),
        errors.percentileMillis(90),
        errors.percentileMillis(95),
        decaySeconds);
  }
}
