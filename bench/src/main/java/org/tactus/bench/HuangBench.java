package org.tactus.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.tactus.alignment.TimePoint;
import org.tactus.follow.FollowOptions;
import org.tactus.internal.listen.Bands;
import org.tactus.internal.papers.huang.ChainFilter;
import org.tactus.internal.papers.huang.Durations;
import org.tactus.internal.papers.huang.OfflineViterbi;
import org.tactus.score.Bar;
import org.tactus.score.Metre;
import org.tactus.score.Note;
import org.tactus.score.Part;
import org.tactus.score.Score;
import picocli.CommandLine.Command;

/**
 * Huang (2016), section 4. The paper's models see a noisy pitch in each frame. The adaptive model
 * hears the same performance as tones, and so has their attacks too.
 */
@Command(name = "huang", description = "The synthetic experiments on online following. No corpus.")
final class HuangBench implements Runnable {
  private static final int FRAMES_PER_SECOND = 20;
  private static final double QUARTERS_PER_MINUTE = 120;
  private static final double QUARTER_FRAMES = 60 / QUARTERS_PER_MINUTE * FRAMES_PER_SECOND;
  private static final double PITCH_NOISE_SEMITONES = 0.5;
  private static final double LENGTH_JITTER = 0.1;
  private static final int TOLERATED_FRAMES = 2;
  private static final int PERFORMANCES = 50;
  private static final int SAMPLE_RATE = 16_000;
  private static final double EXACT = 1e-300;
  private static final int WIDE = 200;

  private static final List<Note> SCALE =
      IntStream.rangeClosed(0, 24).mapToObj(step -> note(60 + step, step, 1)).toList();

  /** "Ah! vous dirai-je, maman"; a dash holds the note before it. */
  private static final List<Note> SONG = tune("CCGGAAG-FFEEDDC-GGFFEED-GGFFEED-CCGGAAG-FFEEDDC-");

  /** One playing: the note that sounds in each frame, and the pitch that is observed. */
  private static final class Playing {
    final List<Note> notes;
    final int[] truth;
    final double[] observed;

    Playing(List<Note> notes, Random random) {
      this.notes = notes;
      IntStream.Builder frames = IntStream.builder();
      for (int i = 0; i < notes.size(); i++) {
        double length = notes.get(i).lengthQuarters() * QUARTER_FRAMES;
        for (long n = Math.round(length * (1 + LENGTH_JITTER * random.nextGaussian()));
            n > 0;
            n--) {
          frames.add(i);
        }
      }
      truth = frames.build().toArray();
      observed =
          Arrays.stream(truth)
              .mapToDouble(
                  i -> notes.get(i).pitch() + PITCH_NOISE_SEMITONES * random.nextGaussian())
              .toArray();
    }

    IntToDoubleFunction logLikelihood(int frame) {
      return state ->
          -Math.pow((observed[frame] - notes.get(state).pitch()) / PITCH_NOISE_SEMITONES, 2) / 2;
    }

    double[][] hazards(double tempoRatio, double leastSurvival, boolean poisson) {
      return notes.stream()
          .map(note -> note.lengthQuarters() * QUARTER_FRAMES / tempoRatio)
          .map(mean -> poisson ? Durations.poisson(mean, leastSurvival) : Durations.geometric(mean))
          .toArray(double[][]::new);
    }

    double online(ChainFilter filter, boolean monotonic) {
      int[] path = new int[truth.length];
      for (int frame = 0; frame < path.length; frame++) {
        filter.step(logLikelihood(frame));
        path[frame] =
            monotonic && frame > 0 ? filter.likeliestFrom(path[frame - 1]) : filter.likeliest();
      }
      return errorPercent(path);
    }

    double offline(double[][] hazards) {
      OfflineViterbi viterbi = new OfflineViterbi(hazards);
      IntStream.range(0, truth.length).forEach(frame -> viterbi.step(logLikelihood(frame)));
      return errorPercent(viterbi.path());
    }

    double adaptive(double tempoRatio, int beamWidth) {
      FollowOptions options =
          FollowOptions.DEFAULT
              .withQuartersPerMinute(tempoRatio * QUARTERS_PER_MINUTE)
              .withBeamWidth(beamWidth);
      int[] path = new int[truth.length];
      for (TimePoint point : Trace.of(score(notes), SAMPLE_RATE, tones(), options).points()) {
        path[(int) (point.seconds() * FRAMES_PER_SECOND - 1e-6)] =
            (int) notes.stream().filter(note -> note.startQuarters() <= point.quarters()).count()
                - 1;
      }
      return errorPercent(path);
    }

    /** Five partials with a 20 ms attack and a slow decay, over noise. */
    private float[] tones() {
      Random noise = new Random(1);
      float[] samples = new float[truth.length * SAMPLE_RATE / FRAMES_PER_SECOND];
      for (int i = 0, start = 0; i < samples.length; i++) {
        int note = truth[i * FRAMES_PER_SECOND / SAMPLE_RATE];
        start = note == truth[start * FRAMES_PER_SECOND / SAMPLE_RATE] ? start : i;
        double seconds = (double) (i - start) / SAMPLE_RATE;
        double phase = 2 * Math.PI * Bands.hertz(notes.get(note).pitch()) * seconds;
        double sum = 0;
        for (int partial = 1; partial <= 5; partial++) {
          sum += Math.sin(partial * phase) / partial;
        }
        double level = 0.3 * Math.min(1, seconds / 0.02) * Math.exp(-2 * seconds);
        samples[i] = (float) (level * sum + 0.02 * noise.nextGaussian());
      }
      return samples;
    }

    /** The frames that lie over 100 ms from the note that is reported for them. */
    private double errorPercent(int[] path) {
      int wrong = 0;
      for (int frame = 0; frame < path.length; frame++) {
        int earliest = truth[Math.max(0, frame - TOLERATED_FRAMES)];
        int latest = truth[Math.min(path.length - 1, frame + TOLERATED_FRAMES)];
        wrong += path[frame] < earliest || path[frame] > latest ? 1 : 0;
      }
      return 100.0 * wrong / path.length;
    }
  }

  @Override
  public void run() {
    Table table =
        new Table(
            "Error, percent of frames",
            "hmm",
            "hmm viterbi",
            "hmm offline",
            "hsmm",
            "hsmm monotonic",
            "adaptive");
    row(table, "Rising scale", SCALE, 1, EXACT, WIDE);
    row(table, "Repeated notes", SONG, 1, EXACT, WIDE);
    for (double ratio : new double[] {0.5, 0.8, 1.2, 2}) {
      row(table, "Assumed tempo x " + ratio, SONG, ratio, EXACT, WIDE);
    }
    for (double survival : new double[] {1e-6, 0.01, 0.5}) {
      row(table, "Cut off at survival " + survival, SONG, 1, survival, WIDE);
    }
    for (int width : new int[] {20, 5, 2}) {
      row(table, "Beam of " + width, SONG, 1, EXACT, width);
    }
  }

  private static void row(
      Table table, String name, List<Note> notes, double ratio, double survival, int width) {
    Random random = new Random(1);
    List<Playing> all =
        IntStream.range(0, PERFORMANCES).mapToObj(i -> new Playing(notes, random)).toList();
    double[][] markov = all.get(0).hazards(ratio, survival, false);
    double[][] poisson = all.get(0).hazards(ratio, survival, true);
    table.row(
        name,
        mean(all, one -> one.online(new ChainFilter(markov, width, false), false)),
        mean(all, one -> one.online(new ChainFilter(markov, width, true), false)),
        mean(all, one -> one.offline(markov)),
        mean(all, one -> one.online(new ChainFilter(poisson, width, false), false)),
        mean(all, one -> one.online(new ChainFilter(poisson, width, false), true)),
        survival == EXACT
            ? mean(all.subList(0, 5), one -> one.adaptive(ratio, width))
            : Double.NaN);
  }

  private static double mean(List<Playing> playings, ToDoubleFunction<Playing> error) {
    return playings.stream().mapToDouble(error).average().orElseThrow();
  }

  private static Note note(int pitch, double start, double length) {
    return new Note(0, 0, pitch, 80, start, length, Note.Kind.PLAIN);
  }

  private static List<Note> tune(String letters) {
    List<Note> notes = new ArrayList<>();
    for (int i = 0; i < letters.length(); i++) {
      if (letters.charAt(i) != '-') {
        int pitch = 60 + "C D EF G A B".indexOf(letters.charAt(i));
        notes.add(note(pitch, i, letters.startsWith("-", i + 1) ? 2 : 1));
      }
    }
    return notes;
  }

  private static Score score(List<Note> notes) {
    double length = notes.get(notes.size() - 1).endQuarters();
    List<Bar> bars = List.of(new Bar(1, "1", 1, 0, length, Metre.COMMON_TIME));
    return new Score(
        "Tune",
        List.of(new Part("Tune")),
        bars,
        notes,
        List.of(),
        List.of(),
        List.of(),
        List.of(1));
  }
}
