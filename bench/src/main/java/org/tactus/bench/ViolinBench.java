package org.tactus.bench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.tactus.Aligner;
import org.tactus.alignment.AlignOptions;
import org.tactus.audio.Take;
import org.tactus.bench.Case.TrueNote;
import org.tactus.common.Progress;
import org.tactus.internal.listen.Bands;
import org.tactus.score.Score;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "violin",
    description = "Syue et al.'s Tables 2, 3 and 5: each step's gain, and the costs.")
final class ViolinBench implements Runnable {
  private static final List<String> STEPS =
      List.of("noise-template", "second-stage", "silence", "repeated-notes", "attacks");

  private static final double RAMP_SECONDS = 0.02;
  private static final double VIBRATO_SEMITONES = 0.15;
  private static final double VIBRATO_HZ = 5.5;

  @Mixin Corpus corpus = new Corpus();

  @Option(
      names = "--exact",
      paramLabel = "MS",
      description =
          "Synthesize the takes from their true onsets, each note ringing this long into the next.")
  @Nullable Double ringMillis;

  private record Line(Score score, List<TrueNote> truth, Aligner take) {}

  @Override
  public void run() {
    List<Line> lines = corpus.cases("violin").stream().map(this::line).toList();
    Table table =
        new Table(
            "Steps",
            "n",
            "in20",
            "in60",
            "in100",
            "Median lag, ms",
            "Early",
            "Late",
            "Of those, repeated");
    row(table, "method dtw", lines, AlignOptions.DEFAULT.withMethod("dtw"));
    AlignOptions options = AlignOptions.DEFAULT.withMethod("violin");
    for (String step : STEPS) {
      options = options.withSetting(step, "off");
    }
    for (String cost : List.of("euclidean", "kl", "cosine")) {
      row(table, "baseline, " + cost, lines, options.withSetting("cost", cost));
    }
    for (String step : STEPS) {
      options = options.withSetting(step, "on");
      row(table, "+ " + step, lines, options);
    }
  }

  private Line line(Case one) {
    List<TrueNote> truth =
        one.trueNotes().stream()
            .sorted(Comparator.comparingDouble(TrueNote::onsetSeconds))
            .toList();
    Take take = ringMillis == null ? one.take() : bowed(truth, ringMillis / 1000);
    return new Line(one.score(), truth, Aligner.listen(take, Progress.NONE));
  }

  /** Legato sawtooth tones with vibrato, over faint noise. The last note lasts a second. */
  private static Take bowed(List<TrueNote> notes, double ringSeconds) {
    int rate = Renderer.SAMPLE_RATE;
    double lastSeconds = notes.get(notes.size() - 1).onsetSeconds() + 1;
    float[] sound = new float[(int) ((lastSeconds + ringSeconds + 1) * rate)];
    Random dice = new Random(1);
    for (int i = 0; i < sound.length; i++) {
      sound[i] = (float) (1e-4 * dice.nextGaussian());
    }
    for (int n = 0; n < notes.size(); n++) {
      double onset = notes.get(n).onsetSeconds();
      double length =
          (n + 1 < notes.size() ? notes.get(n + 1).onsetSeconds() : lastSeconds)
              + ringSeconds
              - onset;
      double phase = 0;
      for (int i = 0; i < length * rate; i++) {
        double at = (double) i / rate;
        double pitch =
            notes.get(n).pitch() + VIBRATO_SEMITONES * Math.sin(2 * Math.PI * VIBRATO_HZ * at);
        phase += Bands.hertz(pitch) / rate;
        double level = 0.2 * Math.min(1, Math.min(at, length - at) / RAMP_SECONDS);
        sound[(int) (onset * rate) + i] += (float) (level * (phase % 1 - 0.5));
      }
    }
    return Take.of("bowed", rate, sound);
  }

  /** Early and late count the notes that are over 100 ms off. */
  private static void row(Table table, String name, List<Line> lines, AlignOptions options) {
    Errors errors = new Errors();
    List<Double> lags = new ArrayList<>();
    int repeated = 0;
    for (Line line : lines) {
      int pitchBefore = -1;
      for (Scoring.Pair pair :
          Scoring.pairs(line.truth, line.take.align(line.score, options, Progress.NONE))) {
        errors.add(pair.errorSeconds());
        lags.add(1000 * pair.errorSeconds());
        repeated +=
            Math.abs(pair.errorSeconds()) > 0.1 && pair.truth().pitch() == pitchBefore ? 1 : 0;
        pitchBefore = pair.truth().pitch();
      }
    }
    lags.sort(null);
    table.errorRow(
        name,
        errors,
        lags.get(lags.size() / 2),
        lags.stream().filter(lag -> lag < -100).count(),
        lags.stream().filter(lag -> lag > 100).count(),
        repeated);
  }
}
