package org.tactus.bench;

import java.util.ArrayList;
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
    corpus.rows("quartet", "hall").forEach((name, cases) -> compare(table, name, cases));
  }

  private static void compare(Table table, String name, List<Case> cases) {
    if (cases.stream().allMatch(one -> one.recipe().isPresent())) {
      AlignOptions untreated = MAHLER.withSetting("dereverberation", "off");
      rows(table, name + ", dry", cases, MahlerBench::dry, untreated);
      rows(table, name + ", reverberant", cases, Case::take, untreated);
      rows(table, name + ", dereverberated", cases, Case::take, MAHLER);
    } else {
      rows(table, name + ", dtw", cases, Case::take, AlignOptions.DEFAULT.withMethod("dtw"));
      rows(table, name + ", one chain", cases, Case::take, MAHLER.withSetting("parts", "off"));
      rows(table, name + ", mahler", cases, Case::take, MAHLER);
    }
  }

  private static Take dry(Case one) {
    return Tactus.readTake(Renderer.cached(one.folder().resolve("performance.mid"), Piano.DRY));
  }

  /** A row against the true onsets, and one against the tapped beats if the cases have them. */
  private static void rows(
      Table table, String name, List<Case> cases, Function<Case, Take> take, AlignOptions options) {
    Errors played = new Errors();
    Errors tapped = new Errors();
    List<Double> decays = new ArrayList<>();
    for (Case one : cases) {
      Alignment alignment = Tactus.align(one.score(), take.apply(one), options, Progress.NONE);
      played.addAll(Scoring.pairs(one.trueNotes(), alignment));
      tapped.addAll(Scoring.pairs(one.trueNotes(TAPPED_TRUTH), alignment));
      decays.addAll(alignment.findings().series().getOrDefault("reverb_decay_s", List.of()));
    }
    table.errorRow(
        name, played, decays.stream().mapToDouble(decay -> decay).average().orElse(Double.NaN));
    if (tapped.count() > 0) {
      table.errorRow(name + ", tapped", tapped, Double.NaN);
    }
  }
}
