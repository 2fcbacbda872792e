package org.tactus.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tactus.Tactus;
import org.tactus.alignment.Alignment;
import org.tactus.tempo.HostProfile;
import org.tactus.tempo.MapOptions;
import org.tactus.tempo.MapOptions.Resolution;
import org.tactus.tempo.TempoMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "tempo-map", description = "The map's accuracy against its number of events.")
final class TempoMapBench implements Runnable {
  @Mixin Corpus corpus = new Corpus();

  @Override
  public void run() {
    Map<String, MapOptions> shapes = new LinkedHashMap<>();
    shapes.put("default", MapOptions.DEFAULT);
    shapes.put("--map-tolerance 10", MapOptions.DEFAULT.withToleranceSeconds(0.01));
    shapes.put("--map-tolerance 60", MapOptions.DEFAULT.withToleranceSeconds(0.06));
    shapes.put("--map-resolution beat", MapOptions.DEFAULT.withResolution(Resolution.BEAT));
    shapes.put("--map-resolution bar", MapOptions.DEFAULT.withResolution(Resolution.BAR));
    shapes.put("--host ardour", MapOptions.DEFAULT.withHost(HostProfile.named("ardour")));

    Map<String, List<Case>> sets = corpus.rows("piano", "mozart", "rubato");
    List<String> columns = new ArrayList<>(List.of("map_in50, events a bar"));
    sets.keySet().forEach(name -> columns.addAll(List.of(name, "events")));
    Table table = new Table(columns.toArray(String[]::new));
    Map<Case, Alignment> aligned = new LinkedHashMap<>();
    shapes.forEach(
        (name, options) -> {
          List<Object> cells = new ArrayList<>(List.of(name));
          for (List<Case> cases : sets.values()) {
            Accuracy accuracy = new Accuracy();
            for (Case one : cases) {
              Alignment alignment =
                  aligned.computeIfAbsent(one, key -> Tactus.align(key.score(), key.take()));
              accuracy.add(one, TempoMap.of(alignment, options));
            }
            cells.add(accuracy.playback.percentWithin(50));
            cells.add(accuracy.tempoEventsPerBar());
          }
          table.row(cells.toArray());
        });
  }
}
