package org.tactus.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.tactus.Tactus;
import org.tactus.alignment.PlayedNote;
import org.tactus.common.TactusException;
import org.tactus.export.AlignmentJson;
import org.tactus.export.ResultFile;
import org.tactus.score.Score;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "speed",
    description = "Time, memory and accuracy of whole processes, beside peers.")
final class SpeedBench implements Runnable {
  private static final Path TACTUS = Programs.root().resolve("tactus");
  private static final Path EXAMPLES = Programs.root().resolve("examples");
  private static final Path SCRATCH = Programs.root().resolve("target/speed");

  @Mixin Corpus corpus = new Corpus();

  @Option(
      names = "--peers",
      split = ",",
      arity = "0..1",
      description = "Some of synctoolbox and parangonar, or none (default: both).")
  List<Peer> peers = new ArrayList<>(List.of(Peer.values()));

  @Option(names = "--runs", description = "How many runs to take the median of (default: 3).")
  int runs = 3;

  @Override
  public void run() {
    if (runs < 1) {
      throw new TactusException("--runs must be 1 or more.");
    }
    List<Case> cases = corpus.cases("mozart/k332-1", "song/better");
    Path demo = EXAMPLES.resolve("score.musicxml");
    Path demoTake = EXAMPLES.resolve("take.wav");
    // The first run of each program builds it or fills its caches, so it is not counted.
    Usage.of(1, TACTUS, "--version");
    peers.forEach(peer -> peer.align(Tactus.readScore(demo), demoTake, 1, SCRATCH));

    Table table = new Table("Process", "wall_s", "cpu_s", "peak_mb", "x_tactus", "in50");
    row(table, "start-up alone", Usage.of(runs, TACTUS, "--version"), Double.NaN, Double.NaN);
    Usage onDemo = Usage.of(runs, TACTUS, "align", demo, demoTake, "-o", SCRATCH);
    row(table, "the demo", onDemo, Double.NaN, Double.NaN);
    cases.forEach(one -> compare(one, table));
  }

  private void compare(Case one, Table table) {
    Score score = one.score();
    Path take = one.takeFile();
    Usage ours = Usage.of(runs, TACTUS, "align", one.scoreFile(), take, "-o", SCRATCH);
    List<PlayedNote> notes =
        AlignmentJson.read(SCRATCH.resolve(ResultFile.ALIGNMENT.fileName())).notes();
    row(table, one.name() + ", Tactus", ours, ours.wallSeconds(), within50(one, score, notes));
    Path launcher = Path.of(System.getProperty("tactus.home", ""), "bin/tactus");
    Usage floor = Usage.of(runs, "env", "TACTUS_MAIN=" + Floor.class.getName(), launcher, take);
    row(table, one.name() + ", the floor", floor, ours.wallSeconds(), Double.NaN);
    for (Peer peer : peers) {
      try {
        Peer.Result result = peer.align(score, take, runs, SCRATCH);
        double within = within50(one, score, result.notes());
        row(table, one.name() + ", " + peer.title(), result.usage(), ours.wallSeconds(), within);
      } catch (TactusException e) {
        System.err.println(e.getMessage());
        table.row(one.name() + ", " + peer.title(), "failed");
      }
    }
  }

  private static double within50(Case one, Score score, List<PlayedNote> notes) {
    return new Errors().addAll(Scoring.pairs(one.trueNotes(), score, notes)).percentWithin(50);
  }

  private static void row(Table table, String name, Usage usage, double ourSeconds, double in50) {
    table.row(
        name,
        Table.fine(usage.wallSeconds()),
        Table.fine(usage.cpuSeconds()),
        Math.round(usage.peakMegabytes()),
        usage.wallSeconds() / ourSeconds,
        in50);
  }
}
