package org.tactus.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.TimePoint;
import org.tactus.audio.Take;
import org.tactus.common.TactusException;
import org.tactus.follow.FollowOptions;
import org.tactus.follow.FollowOptions.Decoding;
import org.tactus.follow.FollowOptions.Model;
import org.tactus.internal.papers.huang.OfflineChain;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "follow",
    description =
        "How soon a live follower reports each chord, and whether it knows when it is lost.")
final class FollowBench implements Runnable {
  @Mixin Corpus corpus = new Corpus();

  @Option(names = "--model", description = "As for tactus follow. hmm and hsmm get the mean tempo.")
  Model model = Model.ADAPTIVE;

  @Option(names = "--decoding", description = "As for tactus follow.")
  Decoding decoding = Decoding.FORWARD;

  @Option(names = "--offline", description = "The Markov model, decoded with hindsight.")
  boolean offline;

  @Option(names = "--beam", description = "As for tactus follow.")
  int beamWidth = FollowOptions.DEFAULT.beamWidth();

  @Option(
      names = "--peer",
      paramLabel = "PYTHON",
      description = "Run pymatchmaker in this Python instead. It gets the mean tempo.")
  @Nullable Path python;

  @Option(names = "--peer-method", description = "One of pymatchmaker's (${DEFAULT-VALUE}).")
  String peerMethod = "arzt";

  @Override
  public void run() {
    Map<String, List<Case>> rows = corpus.rows();
    Table table =
        new Table(
            "Set",
            "chords",
            "p50_ms",
            "in50",
            "in100",
            "in300",
            "cpu_percent",
            "lost",
            "misled",
            "held_back");
    rows.forEach(
        (name, cases) -> {
          Errors errors = new Errors();
          FollowTrust trust = new FollowTrust();
          double audioSeconds = 0;
          long nanos = 0;
          for (Case one : cases) {
            NavigableMap<Double, Double> chords = Trace.chords(one);
            if (chords.size() > 1) {
              Take take = one.take();
              float[] mono = Sounds.samples(take);
              nanos -= ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
              trace(one, take.sampleRate(), mono, chords, trust).addErrors(chords, errors);
              nanos += ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
              audioSeconds += take.seconds();
            }
          }
          if (errors.count() > 0) {
            double cpuPercent = python == null ? nanos / 1e7 / audioSeconds : Double.NaN;
            table.errorRow(
                name,
                errors,
                errors.count(),
                cpuPercent,
                trust.lostPercent(),
                trust.misledPercent(),
                trust.heldBackPercent());
          }
        });
  }

  private static double meanTempo(NavigableMap<Double, Double> chords) {
    double seconds = chords.lastEntry().getValue() - chords.firstEntry().getValue();
    return 60 * (chords.lastKey() - chords.firstKey()) / seconds;
  }

  private Trace trace(
      Case one,
      int sampleRate,
      float[] mono,
      NavigableMap<Double, Double> chords,
      FollowTrust trust) {
    double meanTempo = meanTempo(chords);
    if (python != null) {
      return peer(python, one, meanTempo);
    }
    FollowOptions options =
        FollowOptions.DEFAULT
            .withModel(offline ? Model.HMM : model, decoding)
            .withBeamWidth(beamWidth)
            .withQuartersPerMinute(model == Model.ADAPTIVE && !offline ? 0 : meanTempo);
    return offline
        ? Trace.ofHops(OfflineChain.quarters(one.score(), sampleRate, mono, options))
        : Trace.of(one.score(), sampleRate, mono, options, trust.judge(FollowTrust.Truth.of(one)));
  }

  private Trace peer(Path interpreter, Case one, double meanTempo) {
    try {
      Path rows = Files.createTempFile("tactus-peer", ".csv");
      try {
        Path script = Programs.root().resolve("bench/peers/live_peer.py");
        Programs.run(
            List.of(
                    interpreter,
                    script,
                    peerMethod,
                    one.scoreFile(),
                    one.takeFile(),
                    meanTempo,
                    rows)
                .stream()
                .map(String::valueOf)
                .toList());
        return new Trace(
            Files.readAllLines(rows).stream()
                .map(line -> line.split(",", -1))
                .map(row -> new TimePoint(Double.parseDouble(row[1]), Double.parseDouble(row[0])))
                .toList());
      } catch (TactusException e) {
        System.err.println(one.name() + " counts as missed: " + e.getMessage());
        return new Trace(List.of());
      } finally {
        Files.delete(rows);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
