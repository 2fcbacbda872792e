package org.tactus.internal.align.route;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.tactus.alignment.TakeFacts;
import org.tactus.alignment.TimePoint;
import org.tactus.common.Progress;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.parts.Material;
import org.tactus.internal.expect.Event;
import org.tactus.internal.expect.ScoreEvents;
import org.tactus.internal.expect.Templates;
import org.tactus.internal.expect.Timbre;

/**
 * What is known of a take before its notes are timed: its key, its kind and its route.
 *
 * @param events the score's events, which the route's visits index
 * @param timbre the harmonic prior, in the take's key
 * @param pins the user's pins, checked and in time order
 */
public record RoutedTake(
    TakeFacts facts,
    Material material,
    List<Event> events,
    Timbre timbre,
    Route route,
    List<TimePoint> pins) {

  /** Routes some frames of a take whose key is known, through some pins; empty if no way exists. */
  public static Optional<RoutedTake> between(
      Job job,
      TakeFacts facts,
      List<TimePoint> pins,
      Function<List<Event>, RouteGraph> graphOf,
      int firstFrame,
      int endFrame) {
    Material material = Material.of(job);
    List<Event> events = events(job, material, pins);
    RouteGraph graph = graphOf.apply(events);
    int[] pitches = Templates.pitchesOf(events);
    if (graph.size() == 0 || pitches.length == 0) {
      return Optional.empty();
    }
    double shift = facts.transpositionSemitones() + facts.tuningCents() / 100;
    Timbre timbre =
        Timbre.harmonic(job.features().spectra(), pitches, shift, material.pitchBlurSemitones());
    RouteLimits limits =
        new RouteLimits(
            firstFrame, endFrame, Pins.eventsByFrame(pins, events), Double.POSITIVE_INFINITY);
    Route route = RouteFinder.find(job.features(), graph, events, timbre, limits, Progress.NONE);
    return route.visits().isEmpty()
        ? Optional.empty()
        : Optional.of(new RoutedTake(facts, material, events, timbre, route, pins));
  }

  /** The events of the parts that are not muted, and one at each pin. */
  public static List<Event> events(Job job, Material material, List<TimePoint> pins) {
    List<Double> pinned = pins.stream().map(TimePoint::quarters).toList();
    return ScoreEvents.of(
        job.score(), job.options().mutedParts(), material.releaseWeight(), pinned);
  }

  /** How far above the score the take sounds, tuning included. */
  public double shiftSemitones() {
    return facts.transpositionSemitones() + facts.tuningCents() / 100;
  }
}
