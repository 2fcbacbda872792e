package org.tactus.bench;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.tactus.Tactus;
import org.tactus.audio.Take;
import org.tactus.audio.TimeWarp;
import org.tactus.common.Progress;
import org.tactus.export.WavFile;
import org.tactus.internal.listen.Vectors;
import org.tactus.warp.Stretcher;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "stretch", description = "The sound of warped audio, beside Rubber Band's.")
final class StretchBench implements Runnable {
  private static final double BEAT_SECONDS = 0.5;
  private static final double LONGEST_SECONDS = 30;

  @Mixin Corpus corpus = new Corpus();

  @Option(names = "--depth", description = "The largest change of tempo, in percent (default: 10).")
  double depthPercent = 10;

  @Option(names = "--alone", description = "Leave Rubber Band out.")
  boolean alone;

  /** Warped samples, and the processor time that they took. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Run(float[] samples, double cpuSeconds) {}

  private interface Engine {
    Run warp(float[] samples, int rate, TimeWarp warp);
  }

  @Override
  public void run() {
    Table table =
        new Table(
            "take, engine", "n", "p50_ms", "p95_ms", "in3", "pre_echo_db", "back_db", "x_realtime");
    for (Case one :
        corpus.cases(
            "drums/80srock",
            "drums/rockabilly",
            "stem/80srock-voice",
            "voice/poem-101520",
            "piano/mec-short1",
            "piano/asap-bach-bwv858-fugue",
            "band/shadows",
            "charted/george")) {
      Take take = one.take();
      float[] samples = StretchScores.samples(take, LONGEST_SECONDS);
      // Leaves room for peaks, for which Rubber Band's command would turn its result down.
      Vectors.scale(samples, 0.5f);
      row(table, one.name() + ", Tactus", StretchBench::tactus, samples, take.sampleRate());
      if (!alone) {
        row(table, "  Rubber Band", StretchBench::rubberBand, samples, take.sampleRate());
      }
    }
  }

  private void row(Table table, String name, Engine engine, float[] samples, int rate) {
    TimeWarp warp = wandering((double) samples.length / rate);
    Run there = engine.warp(samples, rate, warp);
    Run back = engine.warp(there.samples, rate, warp.inverse());
    StretchScores scores = new StretchScores(samples, there.samples, rate, warp);
    table.errorRow(
        name,
        scores.onsetErrors,
        scores.preEchoDecibels(),
        StretchScores.spectralDistanceDecibels(samples, back.samples),
        samples.length / back.cpuSeconds / rate);
  }

  /** Each beat gets a ratio of its own, which wanders about 1. */
  private TimeWarp wandering(double seconds) {
    Random dice = new Random(1);
    List<TimeWarp.Point> points = new ArrayList<>(List.of(new TimeWarp.Point(0, 0)));
    int beats = (int) (seconds / BEAT_SECONDS);
    double target = 0;
    for (int beat = 1; beat <= beats; beat++) {
      double swing = 0.75 * Math.sin(beat / 3.0) + 0.25 * dice.nextDouble(-1, 1);
      target += seconds / beats * Math.pow(1 + depthPercent / 100, swing);
      points.add(new TimeWarp.Point(beat * seconds / beats, target));
    }
    return new TimeWarp(points);
  }

  private static Run tactus(float[] samples, int rate, TimeWarp warp) {
    long before = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    Take warped = Stretcher.render(List.of(Take.of("", rate, samples)), warp, Progress.NONE).get(0);
    long after = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    return new Run(StretchScores.samples(warped, warped.seconds()), (after - before) / 1e9);
  }

  private static Run rubberBand(float[] samples, int rate, TimeWarp warp) {
    try {
      Path folder = Files.createTempDirectory("tactus-stretch");
      Path in = folder.resolve("in.wav");
      Path map = folder.resolve("map.txt");
      Path out = folder.resolve("out.wav");
      try {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * samples.length).order(LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(samples);
        WavFile.Format format = new WavFile.Format(rate, 1, Float.SIZE, samples.length);
        WavFile.write(in, format, stream -> stream.write(bytes.array()));
        Files.write(map, warp.points().stream().skip(1).map(at -> keyFrame(at, rate)).toList());
        double length = warp.end().targetSeconds();
        Usage usage = Usage.of(1, "rubberband", "-q", "--fine", "-M", map, "-D", length, in, out);
        Take warped = Tactus.readTake(out);
        return new Run(StretchScores.samples(warped, warped.seconds()), usage.cpuSeconds());
      } finally {
        Stream.of(in, map, out, folder).forEach(path -> path.toFile().delete());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String keyFrame(TimeWarp.Point point, int rate) {
    return Math.round(point.sourceSeconds() * rate)
        + " "
        + Math.round(point.targetSeconds() * rate);
  }
}
