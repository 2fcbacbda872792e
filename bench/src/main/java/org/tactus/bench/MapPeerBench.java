package org.tactus.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.tactus.alignment.GridBeat;
import org.tactus.internal.support.text.TextFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "map-peer", description = "tactus map beside Essentia, as whole processes.")
final class MapPeerBench implements Runnable {
  private static final Path TACTUS = Programs.root().resolve("tactus");
  private static final Path SCRATCH = Programs.root().resolve("target/speed");

  @Mixin Corpus corpus = new Corpus();

  /** What one program made of a set. */
  private static final class Tally {
    private final GridAccuracy accuracy = new GridAccuracy();
    private final List<Usage> usages = new ArrayList<>();

    /** Each row starts with a time. Only the beats are judged, so each counts as a first. */
    void add(Case one, Usage usage, List<String> rows) {
      usages.add(usage);
      accuracy.add(
          one.trueGrid(),
          rows.stream()
              .map(row -> new GridBeat(Double.parseDouble(row.split(",", -1)[0]), 1, 1))
              .toList());
    }

    void print(Table table, String name) {
      table.row(
          name,
          accuracy.takes(),
          accuracy.beatF(),
          usages.stream().mapToDouble(Usage::cpuSeconds).sum(),
          Math.round(usages.stream().mapToDouble(Usage::peakMegabytes).max().orElse(0)));
    }
  }

  @Override
  public void run() {
    Path python = Peer.python("beat-peer", "beat-requirements.txt");
    Usage.of(1, TACTUS, "--version"); // It may have to build first.
    Table table = new Table("Set, program", "takes", "beat_f", "cpu_s", "peak_mb");
    corpus
        .rows("band", "charted", "drums", "guitar")
        .forEach((name, cases) -> compare(name, cases, python, table));
  }

  private static void compare(String name, List<Case> cases, Path python, Table table) {
    Tally ours = new Tally();
    Tally theirs = new Tally();
    for (Case one : cases.stream().filter(each -> !each.trueGrid().isEmpty()).toList()) {
      Usage usage = Usage.of(1, TACTUS, "map", one.takeFile(), "--force", "-o", SCRATCH);
      Path grid = SCRATCH.resolve("grid.csv");
      ours.add(one, usage, TextFiles.read(grid).lines().skip(1).toList());
      Path beats = SCRATCH.resolve("beats.txt");
      usage = Usage.of(1, python, Peer.SCRIPTS.resolve("beat_peer.py"), one.takeFile(), beats);
      theirs.add(one, usage, TextFiles.read(beats).lines().toList());
    }
    ours.print(table, name + ", Tactus");
    theirs.print(table, name + ", Essentia");
  }
}
