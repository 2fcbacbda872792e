package org.tactus.bench;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tactus.Tactus;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.common.MismatchException;
import org.tactus.common.Progress;
import org.tactus.tempo.HostProfile;
import org.tactus.tempo.MapOptions;
import org.tactus.tempo.TempoMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "accuracy", description = "Onsets, bars, the tempo map and confidence, by set.")
final class AccuracyBench implements Runnable {
  @Mixin Corpus corpus = new Corpus();

  @Option(names = "--method", description = "As for tactus align.")
  String method = AlignOptions.DEFAULT.method();

  @Option(names = "--preset", description = "As for tactus align.")
  String preset = AlignOptions.DEFAULT.preset();

  @Option(names = "--set", paramLabel = "NAME=VALUE", description = "As for tactus align.")
  Map<String, String> settings = new LinkedHashMap<>();

  @Option(names = "--host", description = "As for tactus align.")
  String host = MapOptions.DEFAULT.host().name();

  @Override
  public void run() {
    AlignOptions options = AlignOptions.DEFAULT.withMethod(method).withPreset(preset);
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      options = options.withSetting(setting.getKey(), setting.getValue());
    }
    MapOptions mapOptions = MapOptions.DEFAULT.withHost(HostProfile.named(host));
    Map<String, List<Case>> rows = corpus.rows();
    Table table =
        new Table(
            "Set",
            "n",
            "p50_ms",
            "p95_ms",
            "in10",
            "in50",
            "in100",
            "in300",
            "extra",
            "map_in50",
            "beat_in50",
            "beat_in100",
            "tempi_bar",
            "misled",
            "bars",
            "flagged");
    for (Map.Entry<String, List<Case>> row : rows.entrySet()) {
      Accuracy accuracy = measure(row.getValue(), options, mapOptions);
      table.errorRow(
          row.getKey(),
          accuracy.onsets,
          accuracy.extraPercent(),
          accuracy.playback.percentWithin(50),
          accuracy.beats.percentWithin(50),
          accuracy.beats.percentWithin(100),
          accuracy.tempoEventsPerBar(),
          accuracy.misledPercent(),
          accuracy.barsPercent(),
          accuracy.flaggedPercent());
    }
  }

  static Accuracy measure(List<Case> cases, AlignOptions options, MapOptions mapOptions) {
    Accuracy accuracy = new Accuracy();
    for (Case one : cases) {
      try {
        Alignment alignment = Tactus.align(one.score(), one.take(), options, Progress.NONE);
        accuracy.add(one, TempoMap.of(alignment, mapOptions));
      } catch (MismatchException e) {
        System.err.println(one.name() + ": " + e.getMessage());
        accuracy.addFailure(one);
      }
    }
    return accuracy;
  }
}
