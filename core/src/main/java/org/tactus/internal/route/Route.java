package org.tactus.internal.route;

import java.util.List;

/** The way that a take goes through a score, with rough times. */
public final class Route {
  private final List<Visit> visits;
  private final float[] baseline;
  private final double score;
  private final double ceiling;

  Route(List<Visit> visits, float[] baseline, double score, double ceiling) {
    this.visits = List.copyOf(visits);
    this.baseline = baseline;
    this.score = score;
    this.ceiling = ceiling;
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

  /** The score of a path that could take the best chord of every frame. */
  public double ceiling() {
    return ceiling;
  }
}
