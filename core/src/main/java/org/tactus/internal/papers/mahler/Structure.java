package org.tactus.internal.papers.mahler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tactus.alignment.BarRange;
import org.tactus.common.Progress;
import org.tactus.internal.expect.ScoreGraph;
import org.tactus.internal.listen.Vectors;
import org.tactus.internal.papers.Run;
import org.tactus.internal.papers.Tone;
import org.tactus.internal.read.WrittenClock;
import org.tactus.score.Jump;
import org.tactus.score.Score;

/**
 * Which repeats and cuts a take follows: the one-part chain, with each written jump as a
 * transition.
 */
final class Structure {
  private static final int POOLED_FRAMES = 2; // near the paper's 20 a second
  private static final double POOLED_PER_SECOND = Observation.FRAMES_PER_SECOND / POOLED_FRAMES;
  private static final double SHORTEST_STATE_SECONDS = 0.12; // three frames
  private static final int FRAMES_PER_REPORT = 256;

  /** σ, while the tempo is known only on average. */
  private static final double SIGMA = 0.4;

  /** The music starts and ends this near to where the engine heard it do so. */
  private static final double EDGE_SECONDS = 1;

  private final Score score;
  private final WrittenClock clock;
  private final States states;
  private final ScoreGraph graph;
  private final Mixture[] mixtures;
  private final double stretch;

  /** The tones are the whole score's, on its written clock. */
  Structure(Score score, List<Tone> tones, double tuningSemitones, double stretch) {
    this.score = score;
    this.stretch = stretch;
    clock = new WrittenClock(score);
    List<Double> cuts = new ArrayList<>(List.of(0.0, end(score.bars().size())));
    for (Jump jump : score.jumps()) {
      cuts.add(end(jump.fromBar()));
      cuts.add(jump.toBar() == Jump.END ? 0 : start(jump.toBar()));
    }
    states = new States(tones, cuts, SHORTEST_STATE_SECONDS / stretch);
    BarRange all = new BarRange(1, score.bars().size());
    graph =
        new ScoreGraph(score, all, states.count(), bar -> states.at(bar > 1 ? end(bar - 1) : 0));
    Map<Map<Harmonics, Double>, Mixture> known = new HashMap<>();
    mixtures =
        states.priors(tones, new Instruments(tuningSemitones)).stream()
            .map(priors -> known.computeIfAbsent(priors, Mixture::new))
            .toArray(Mixture[]::new);
  }

  private double start(int bar) {
    return clock.seconds(score.bar(bar).startQuarters());
  }

  private double end(int bar) {
    return clock.seconds(score.bar(bar).endQuarters());
  }

  /** A piece that ends early goes to the last state, which is the silence after the music. */
  private int target(ScoreGraph.Edge edge) {
    return Math.min(edge.to(), states.count() - 1);
  }

  /** The bars in playing order; empty if no path reaches an end of the score. */
  Optional<List<BarRange>> order(Observation observation, Run run, Progress progress) {
    int last = states.count() - 1;
    int[][] next = new int[last + 1][];
    double[] expectedFrames = new double[last + 1];
    for (int state = 0; state <= last; state++) {
      next[state] = graph.successors(state);
      expectedFrames[state] =
          state == 0 || state == last
              ? Double.NaN
              : states.length(state) * stretch * POOLED_PER_SECOND;
    }
    for (ScoreGraph.Edge edge : graph.jumps()) {
      next[edge.from()] =
          IntStream.concat(Arrays.stream(next[edge.from()]), IntStream.of(target(edge)))
              .distinct()
              .toArray();
    }
    JumpSearch search = new JumpSearch(next, expectedFrames, SIGMA);
    double firstSeconds = run.visits().get(0).routeSeconds();
    double lastSeconds = run.visits().get(run.visits().size() - 1).routeSeconds();
    int first = (int) (run.fromSeconds() * POOLED_PER_SECOND);
    int end = (int) (run.toSeconds() * POOLED_PER_SECOND) + 1;
    for (int frame = first; frame < end; frame++) {
      if ((frame - first) % FRAMES_PER_REPORT == 0) {
        progress.step("Finding the repeats", (double) (frame - first) / (end - first));
      }
      float[] counts = new float[Observation.BINS];
      for (int k = 0; k < POOLED_FRAMES; k++) {
        Vectors.addScaled(counts, 1, observation.counts(frame * POOLED_FRAMES + k));
      }
      // Untrained chords fit little better than noise, so the beam must not linger in the silences.
      double seconds = frame / POOLED_PER_SECOND;
      int earliest = seconds > firstSeconds + EDGE_SECONDS ? 1 : 0;
      int latest = seconds < lastSeconds - EDGE_SECONDS ? last - 1 : last;
      search.advance(
          state ->
              state < earliest || state > latest
                  ? Double.NEGATIVE_INFINITY
                  : logLikelihood(counts, mixtures[state]));
    }
    return search.jumps().map(this::bars);
  }

  /** Under κ scaled to sum to 1: before any learning, a fuller chord's κ sums to less. */
  private static double logLikelihood(float[] counts, Mixture mixture) {
    double logLikelihood = 0;
    double total = 0;
    double mass = 0;
    for (int bin = 0; bin < counts.length; bin++) {
      logLikelihood += counts[bin] * mixture.logSpectrum[bin];
      total += counts[bin];
      mass += mixture.spectrum[bin];
    }
    return logLikelihood - total * Math.log(mass);
  }

  private List<BarRange> bars(List<JumpSearch.Transition> transitions) {
    List<BarRange> order = new ArrayList<>();
    int firstBar = 1;
    for (JumpSearch.Transition transition : transitions) {
      Jump jump =
          graph.jumps().stream()
              .filter(edge -> edge.from() == transition.from() && target(edge) == transition.to())
              .findFirst()
              .orElseThrow()
              .jump();
      order.add(new BarRange(firstBar, jump.fromBar()));
      firstBar = jump.toBar();
    }
    if (firstBar != Jump.END) {
      order.add(new BarRange(firstBar, score.bars().size()));
    }
    return order;
  }
}
