package org.tactus.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.tactus.bench.Scoring.Pair;
import org.tactus.export.AlignmentJson;
import org.tactus.export.OutputFolder;
import org.tactus.export.ResultFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "scale", description = "How time, memory and accuracy hold on long takes.")
final class ScaleBench implements Runnable {
  private static final Renderer.Recipe ROOM = new Renderer.Recipe("FluidR3_GM.sf2", 1.2, -8, -50);
  private static final int JUDGED_NOTES = 1000;

  @Parameters(paramLabel = "MINUTES", description = "The lengths to try (default: 6 60).")
  List<Integer> lengths = new ArrayList<>(List.of(6, 60));

  @Option(names = "--band", description = "A band on a drifting pulse, not a piano with rubato.")
  boolean band;

  @Override
  public void run() {
    Path tactus = Programs.root().resolve("tactus");
    Usage.of(1, tactus, "--version");
    Table table =
        new Table(
            "Take",
            "notes",
            "wall_s",
            "cpu_s",
            "peak_mb",
            "first_p50_ms",
            "last_p50_ms",
            "first_in50",
            "last_in50");
    for (int minutes : lengths) {
      Path folder = Programs.root().resolve("target/scale/" + minutes);
      OutputFolder.write(folder, Map.of());
      Path score = folder.resolve("score.mid");
      Path logged = folder.resolve("logged.mid");
      LongPiece piece = new LongPiece(minutes, band);
      piece.save(score, logged);
      Usage usage =
          Usage.of(1, tactus, "align", score, Renderer.cached(logged, ROOM), "-o", folder);
      Path result = folder.resolve(ResultFile.ALIGNMENT.fileName());
      List<Pair> pairs = Scoring.pairs(piece.truth(), AlignmentJson.read(result));
      Errors first = new Errors();
      Errors last = new Errors();
      for (int i = 0; i < Math.min(JUDGED_NOTES, pairs.size()); i++) {
        first.add(pairs.get(i).errorSeconds());
        last.add(pairs.get(pairs.size() - 1 - i).errorSeconds());
      }
      table.row(
          minutes + " minutes",
          pairs.size(),
          usage.wallSeconds(),
          usage.cpuSeconds(),
          Math.round(usage.peakMegabytes()),
          first.percentileMillis(50),
          last.percentileMillis(50),
          first.percentWithin(50),
          last.percentWithin(50));
    }
  }
}
