package org.tactus.internal.papers.huang;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.tactus.follow.FollowOptions;
import org.tactus.follow.FollowOptions.Decoding;
import org.tactus.follow.FollowOptions.Model;
import org.tactus.internal.follow.Estimate;
import org.tactus.internal.follow.FollowedScore;
import org.tactus.internal.follow.Likelihood;
import org.tactus.internal.follow.Tracker;
import org.tactus.internal.listen.Hops;

/** Huang's fixed-tempo models on real audio: a wait, then the chords in their default order. */
public final class ChainTracker implements Tracker {
  /** What a cosine counts for as a log-likelihood, in a model that has nothing else to go by. */
  private static final double MATCH_WEIGHT = 6;

  private static final double MEAN_WAIT_HOPS = 500;
  private static final double LEAST_SURVIVAL = 1e-12;

  /** A longer chord is modelled as this long, to bound the work of a hop. */
  private static final int LONGEST_MEAN_HOPS = 2000;

  private final FollowedScore score;
  private final int[] order;
  final double[][] hazards;
  final IntToDoubleFunction logLikelihood;
  private final ChainFilter filter;
  private final FollowOptions options;
  private final double stretch;
  private int state;

  public ChainTracker(FollowedScore score, Likelihood likelihood, FollowOptions options) {
    this.score = score;
    this.options = options;
    stretch = score.stretchAt(options.quartersPerMinute());
    order = score.defaultOrder();
    hazards = new double[order.length + 1][];
    hazards[0] = Durations.geometric(MEAN_WAIT_HOPS);
    Map<Integer, double[]> byMean = new HashMap<>();
    for (int i = 0; i < order.length; i++) {
      double hops = stretch * score.writtenSeconds(order[i]) * Hops.PER_SECOND;
      hazards[i + 1] =
          byMean.computeIfAbsent(
              (int) Math.max(2, Math.min(LONGEST_MEAN_HOPS, Math.rint(hops))),
              mean ->
                  options.model() == Model.HSMM
                      ? Durations.poisson(mean, LEAST_SURVIVAL)
                      : Durations.geometric(mean));
    }
    logLikelihood = index -> MATCH_WEIGHT * likelihood.cosine(nodeOf(index));
    filter = new ChainFilter(hazards, options.beamWidth(), options.decoding() == Decoding.VITERBI);
  }

  @Override
  public void step(Estimate estimate) {
    filter.step(logLikelihood);
    int next =
        options.decoding() == Decoding.MONOTONIC ? filter.likeliestFrom(state) : filter.likeliest();
    estimate.confidence = next == 0 ? 0 : filter.probability(next);
    estimate.elapsedSeconds = next == state ? estimate.elapsedSeconds + 1.0 / Hops.PER_SECOND : 0;
    estimate.node = nodeOf(next);
    estimate.stretch = stretch;
    state = next;
  }

  /** Where a state starts; NaN for the wait. */
  double quarters(int index) {
    return index == 0 ? Double.NaN : score.quarters(nodeOf(index));
  }

  private int nodeOf(int index) {
    return index == 0 ? score.waiting() : order[index - 1];
  }
}
