package org.tactus.internal.align.route;

import java.util.List;

/** The way that a take goes through a score, with rough times. */
public final class Route {
  private final List<Visit> visits;
  private final float[] baseline;
  private final double score;
  private final float[] upperBound;

  Route(List<Visit> visits, float[] baseline, float[] upperBound, double score) {
    this.visits = List.copyOf(visits);
    this.baseline = baseline;
    this.score = score;
    this.upperBound = upperBound;
  }

  public List<Visit> visits() {
    return visits;
  }

  /** The sustain cosine that an event must beat, in a frame, to count as heard. */
  public float baseline(int frame) {
    return baseline[Math.min(frame / RouteFinder.POOLED_FRAMES, baseline.length - 1)];
  }

  /** How much better the route explains the take than sound outside the score would. */
  public double score() {
    return score;
  }

  /** What a path would earn over some frames, if it could take the best chord of each. */
  public double upperBound(int fromFrame, int toFrame) {
    double sum = 0;
    int end = Math.min(upperBound.length, toFrame / RouteFinder.POOLED_FRAMES);
    for (int frame = fromFrame / RouteFinder.POOLED_FRAMES; frame < end; frame++) {
      sum += upperBound[frame];
    }
    return sum;
  }
}
