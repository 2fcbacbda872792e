package org.tactus.internal.method;

import java.util.List;

/**
 * Music that is played without a break, with its repeats written out. Its written clock counts
 * seconds at the score's own tempo marks, from the first step.
 *
 * @param fromSeconds the start of the part of the take that holds the run, with a margin
 * @param steps one or more, in playing order
 * @param tones sorted by step
 * @param writtenEnd when the last step is over
 */
public record Run(
    double fromSeconds, double toSeconds, List<Step> steps, List<Tone> tones, double writtenEnd) {

  /**
   * Notes that start together.
   *
   * @param routeSeconds where the route search heard it, or the user's pin; good only to bound a
   *     search
   */
  public record Step(double written, double routeSeconds, boolean pinned) {}

  /** The take's seconds for each written second, on average. */
  public double pace() {
    Step last = steps.get(steps.size() - 1);
    double played = last.routeSeconds() - steps.get(0).routeSeconds();
    return last.written() > 0 && played > 0 ? played / last.written() : 1;
  }
}
