package org.tactus.internal.papers.mahler;

import static org.tactus.internal.papers.mahler.Observation.FRAMES_PER_SECOND;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.tactus.internal.papers.Run;
import org.tactus.internal.papers.Tone;
import org.tactus.internal.papers.ToneTimes;
import org.tactus.internal.read.WrittenClock;
import org.tactus.score.Score;

/** Reads each note's onset, and all else that was inferred about it, from the posterior. */
final class MahlerFindings {
  /** The share of a normal distribution that lies one deviation or more below its mean. */
  private static final double ONE_DEVIATION_BELOW = 0.1587;

  /** An onset with this deviation has a confidence of one half. */
  private static final double DOUBTFUL_SECONDS = 0.05;

  private static final double PROBE_QUARTERS = 1e-3; // for the written tempo's slope
  private static final double QUIETEST_MAGNITUDE = 1e-9; // keeps silence finite

  private final Score score;
  private final WrittenClock clock;
  private final Observation observation;
  private final Inference posterior;
  private final ToneTimes timing;

  private MahlerFindings(Score score, Observation observation, Inference posterior, Run run) {
    this.score = score;
    this.observation = observation;
    this.posterior = posterior;
    clock = new WrittenClock(score);
    timing = new ToneTimes(run);
  }

  static ToneTimes of(
      Score score,
      Observation observation,
      Inference posterior,
      Run run,
      ToIntFunction<Tone> modelOf,
      double[] pauseEnds) {
    MahlerFindings findings = new MahlerFindings(score, observation, posterior, run);
    List<Tone> tones = run.tones();
    for (int i = 0; i < tones.size(); i++) {
      PartModel model = posterior.models.get(modelOf.applyAsInt(tones.get(i)));
      findings.onset(i, tones.get(i), model.chain, pauseEnds);
      findings.sound(i, tones.get(i), model);
      findings.tempo(i, tones.get(i));
    }
    findings.asynchrony(run);
    return findings.timing;
  }

  private void onset(int i, Tone tone, SemiMarkov chain, double[] pauseEnds) {
    int state = posterior.states.at(tone.writtenStart());
    double frames =
        chain.startQuantile(state, 1 - ONE_DEVIATION_BELOW)
            - chain.startQuantile(state, ONE_DEVIATION_BELOW);
    double deviation = frames / 2 / FRAMES_PER_SECOND;
    timing.onsetSeconds[i] =
        Math.max(chain.startQuantile(state, 0.5), pauseEnds[state]) / FRAMES_PER_SECOND;
    timing.confidence[i] = 1 / (1 + Math.pow(deviation / DOUBTFUL_SECONDS, 2));
    timing.column("onset_sd_s")[i] = deviation;
  }

  private void sound(int i, Tone tone, PartModel model) {
    Harmonics note = posterior.instruments.of(tone);
    double magnitude = 0;
    double frames = 0;
    for (int state = posterior.states.at(tone.writtenStart());
        state <= posterior.states.last(tone);
        state++) {
      double start = model.chain.startQuantile(state, 0.5);
      double end = model.chain.startQuantile(state + 1, 0.5);
      magnitude +=
          model.mixtures[state].count(note)
              * observation.magnitudePerCount((int) ((start + end) / 2));
      frames += end - start;
    }
    double[] amplitudes = new double[Harmonics.PARTIALS];
    Arrays.setAll(amplitudes, note::amplitude);
    double whole = Math.sqrt(Arrays.stream(amplitudes).map(one -> one * one).sum());
    timing.column("level_db")[i] =
        20 * Math.log10(Math.max(QUIETEST_MAGNITUDE, whole * magnitude / frames));
    timing.column("pitch_cents")[i] = 100 * (note.pitch() - tone.pitch());
    for (int partial = 0; partial < Harmonics.PARTIALS; partial++) {
      timing.column("overtone_" + (partial + 1))[i] =
          amplitudes[partial] / Arrays.stream(amplitudes).sum();
    }
  }

  private void tempo(int i, Tone tone) {
    int d = posterior.states.at(tone.writtenStart()) - 1;
    double quarters = score.notes().get(tone.note()).startQuarters();
    double writtenPerQuarter =
        (clock.seconds(quarters + PROBE_QUARTERS) - clock.seconds(quarters)) / PROBE_QUARTERS;
    double bpm = 60 * FRAMES_PER_SECOND / Math.exp(posterior.tempo.mean[d]) / writtenPerQuarter;
    timing.column("tempo_bpm")[i] = bpm;
    timing.column("tempo_sd_bpm")[i] = bpm * Math.sqrt(posterior.tempo.variance[d]);
  }

  /** How late each note is against the mean of the notes written with it. */
  private void asynchrony(Run run) {
    double[] lateness = timing.column("asynchrony_s");
    int[] first = run.firstTones();
    for (int visit = 0; visit < run.visits().size(); visit++) {
      double mean =
          Arrays.stream(timing.onsetSeconds, first[visit], first[visit + 1]).average().orElse(0);
      for (int i = first[visit]; i < first[visit + 1]; i++) {
        lateness[i] = timing.onsetSeconds[i] - mean;
      }
    }
  }
}
