package org.tactus.internal.follow;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.tactus.follow.FollowOptions;
import org.tactus.follow.FollowOptions.Decoding;
import org.tactus.follow.FollowOptions.Model;

/** Huang's fixed-tempo models on real audio: a wait, then the chords in their default order. */
final class ChainTracker implements Tracker {
  private static final double MEAN_WAIT_HOPS = 500;
  private static final double LEAST_SURVIVAL = 1e-12;

  /** A longer chord is modelled as this long, to bound the work of a hop. */
  private static final int LONGEST_MEAN_HOPS = 2000;

  private final Course course;
  private final int[] order;
  private final double[][] hazards;
  private final IntToDoubleFunction logLikelihood;
  private final ChainFilter filter;
  private final FollowOptions options;
  private final double stretch;
  private int state;

  ChainTracker(Course course, Evidence evidence, FollowOptions options) {
    this.course = course;
    this.options = options;
    stretch = course.stretchAt(options.quartersPerMinute());
    order = course.defaultOrder();
    hazards = new double[order.length + 1][];
    hazards[0] = Durations.geometric(MEAN_WAIT_HOPS);
    Map<Integer, double[]> byMean = new HashMap<>();
    for (int i = 0; i < order.length; i++) {
      double hops = stretch * course.writtenSeconds(order[i]) * Hops.PER_SECOND;
      hazards[i + 1] =
          byMean.computeIfAbsent(
              (int) Math.max(2, Math.min(LONGEST_MEAN_HOPS, Math.rint(hops))),
              mean ->
                  options.model() == Model.HSMM
                      ? Durations.poisson(mean, LEAST_SURVIVAL)
                      : Durations.geometric(mean));
    }
    logLikelihood = index -> evidence.ofSounding(nodeOf(index));
    filter = new ChainFilter(hazards, options.beamWidth(), options.decoding() == Decoding.VITERBI);
  }

  @Override
  public void step(Heard heard, Place place) {
    filter.step(logLikelihood);
    int next =
        options.decoding() == Decoding.MONOTONIC ? filter.likeliestFrom(state) : filter.likeliest();
    place.confidence = next == 0 ? 0 : filter.probability(next);
    place.elapsedSeconds = next == state ? place.elapsedSeconds + 1.0 / Hops.PER_SECOND : 0;
    place.node = nodeOf(next);
    place.stretch = stretch;
    state = next;
  }

  double[][] hazards() {
    return hazards;
  }

  IntToDoubleFunction logLikelihood() {
    return logLikelihood;
  }

  int nodeOf(int index) {
    return index == 0 ? course.waiting() : order[index - 1];
  }
}
