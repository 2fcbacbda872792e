package org.tactus.internal.papers.mahler;

import static org.tactus.internal.papers.mahler.Observation.FRAMES_PER_SECOND;

import java.util.Arrays;
import java.util.List;
import org.tactus.internal.align.timing.FrameBand;
import org.tactus.internal.listen.Vectors;
import org.tactus.internal.papers.Run;
import org.tactus.internal.papers.Tone;
import org.tactus.internal.support.work.Parallel;

/** Variational Bayes for one run. At a fixed σ, no round lowers the bound on the evidence. */
final class Inference {
  /** Added to σ in quadrature: a short state's length varies by this much at any tempo. */
  private static final double JITTER_SECONDS = 0.04;

  /** An offset gets a state of its own only if it is this far from every onset. */
  private static final double SHORTEST_STATE_SECONDS = 0.08;

  final States states;
  final Instruments instruments;
  final Tempo tempo;
  List<PartModel> models;

  private final Observation observation;
  private final Bounds bounds;
  private final double[] expectedSeconds;
  private Balance balance;

  /** Starts the one-part model, with every path through the windows equally likely. */
  Inference(Observation observation, Run run, double tuningSemitones) {
    this.observation = observation;
    states =
        new States(
            run.tones(),
            run.visits().stream().map(Run.Visit::written).toList(),
            SHORTEST_STATE_SECONDS / run.stretch());
    instruments = new Instruments(tuningSemitones);
    double[] lengths = new double[states.count() - 2];
    Arrays.setAll(lengths, d -> states.length(d + 1));
    expectedSeconds = Arrays.stream(lengths).map(length -> length * run.stretch()).toArray();
    tempo = new Tempo(lengths, Math.log(run.stretch() * FRAMES_PER_SECOND));
    bounds = new Bounds(run, states);
    FrameBand windows = bounds.initial();
    SemiMarkov flat = new SemiMarkov(windows, windows.table(), (state, logFrames) -> 0);
    models = List.of(new PartModel(states, run.tones(), instruments, flat));
    balance = new Balance(observation, models, windows.first[0], windows.endFrame());
  }

  /** Gives each part a chain of its own, which starts as the one-part model's. */
  void split(List<List<Tone>> parts) {
    SemiMarkov shared = models.get(0).chain;
    models =
        parts.stream().map(tones -> new PartModel(states, tones, instruments, shared)).toList();
    balance = new Balance(observation, models, shared.windows.first[0], shared.windows.endFrame());
  }

  /** Updates the volumes, overtones and pitches. */
  void learnSound() {
    FrameBand windows = models.get(0).chain.windows;
    for (int frame = windows.first[0]; frame < windows.endFrame(); frame++) {
      balance.share(frame);
      for (int part = 0; part < models.size(); part++) {
        models.get(part).hear(frame, balance.counts[part]);
      }
    }
    models.forEach(model -> Arrays.stream(model.mixtures).forEach(Mixture::update));
    instruments.all().forEach(Harmonics::update);
    Parallel.forEach(
        models.size(), part -> Arrays.stream(models.get(part).mixtures).forEach(Mixture::draw));
  }

  /** Updates q(T) and q(λ) from the chains' durations. */
  void learnTempo(double sigma) {
    double[] readings = new double[expectedSeconds.length];
    double[] precisions = new double[readings.length];
    for (int d = 0; d < readings.length; d++) {
      for (PartModel model : models) {
        readings[d] +=
            (model.chain.meanLogFrames[d + 1] - Math.log(states.length(d + 1))) / models.size();
      }
      precisions[d] = models.size() / spread(d, sigma);
    }
    tempo.smooth(readings, precisions);
    tempo.learnSteadiness();
  }

  /** Updates the chains (equation 15), and returns the bound. */
  double decode(double sigma) {
    List<FrameBand> windows = models.stream().map(model -> bounds.around(model.chain)).toList();
    List<double[][]> emissions = windows.stream().map(FrameBand::table).toList();
    double bound = 0;
    for (int frame = windows.get(0).first[0]; frame < windows.get(0).endFrame(); frame++) {
      bound += balance.share(frame);
      for (int part = 0; part < models.size(); part++) {
        FrameBand own = windows.get(part);
        for (int state = own.firstAt(frame), last = own.lastAt(frame); state <= last; state++) {
          emissions.get(part)[state][frame - own.first[state]] =
              Vectors.dot(balance.counts[part], models.get(part).mixtures[state].logSpectrum);
        }
      }
    }
    Parallel.forEach(
        models.size(),
        part ->
            models.get(part).chain =
                new SemiMarkov(windows.get(part), emissions.get(part), durations(sigma)));
    for (PartModel model : models) {
      bound +=
          model.chain.logEvidence
              - Arrays.stream(model.mixtures).mapToDouble(Mixture::divergence).sum();
    }
    return bound
        - instruments.all().stream().mapToDouble(Harmonics::divergence).sum()
        - tempo.divergence();
  }

  /** Lets each chain in turn leave the others. It gives {@link #decode} a better start. */
  void loosen(double sigma) {
    Solo solo = new Solo(observation, models);
    for (int part = 0; part < models.size(); part++) {
      FrameBand windows = bounds.around(models.get(part).chain);
      models.get(part).chain =
          new SemiMarkov(windows, solo.emissions(part, windows), durations(sigma));
    }
  }

  /** The silences before and after the music may have any length. */
  private SemiMarkov.Durations durations(double sigma) {
    return (state, logFrames) ->
        state == 0 || state == states.count() - 1
            ? 0
            : tempo.expectedLogDensity(
                state - 1, logFrames - Math.log(states.length(state)), spread(state - 1, sigma));
  }

  private double spread(int d, double sigma) {
    double jitter = JITTER_SECONDS / expectedSeconds[d];
    return sigma * sigma + jitter * jitter;
  }
}
