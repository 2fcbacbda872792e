package org.tactus.internal.align.notes;

import static org.tactus.internal.listen.Spectrogram.frameAt;
import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.BarRange;
import org.tactus.alignment.Passage;
import org.tactus.alignment.TakeFacts;
import org.tactus.alignment.TimePoint;
import org.tactus.common.Progress;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.parts.Material;
import org.tactus.internal.align.route.Pins;
import org.tactus.internal.align.route.Route;
import org.tactus.internal.align.route.RouteFinder;
import org.tactus.internal.align.route.RouteGraph;
import org.tactus.internal.align.route.RouteLimits;
import org.tactus.internal.align.route.RoutedTake;
import org.tactus.internal.align.timing.Chain;
import org.tactus.internal.align.timing.RouteFit;
import org.tactus.internal.expect.Event;
import org.tactus.internal.expect.ScoreEvents;
import org.tactus.internal.expect.Templates;
import org.tactus.internal.expect.Timbre;
import org.tactus.score.Score;

/** Lets the route search time what lies between two steady passages, or before or after all. */
final class FreeSpans {
  /** A span's chords keep this far from the steady passage after it. */
  private static final double CLEARANCE_SECONDS = 0.06;

  /** With fewer chords a route has no rhythm to judge, and must earn this share of the ceiling. */
  private static final int FEWEST_JUDGED_CHORDS = 16;

  private static final double LEAST_PITCH_SHARE = 0.7;

  private final Job job;
  private final TakeFacts facts;
  private final List<TimePoint> pins;

  FreeSpans(Job job, TakeFacts facts, List<TimePoint> pins) {
    this.job = job;
    this.facts = facts;
    this.pins = pins;
  }

  /**
   * The span, if the route fits it.
   *
   * @param unclaimed whether the beat search found nothing there
   */
  Optional<TimedPassages> between(
      @Nullable Passage before, @Nullable Passage after, boolean unclaimed) {
    Score score = job.score();
    List<BarRange> order = job.options().order();
    BarRange all = job.options().bars().orElse(new BarRange(1, score.bars().size()));
    double fromQuarters =
        before != null
            ? before.end().quarters()
            : score.bar((order.isEmpty() ? all : order.get(0)).first()).startQuarters();
    double toQuarters =
        after != null
            ? after.start().quarters()
            : score.bar((order.isEmpty() ? all : order.get(order.size() - 1)).last()).endQuarters();
    double fromSeconds = before == null ? 0 : before.end().seconds() - CLEARANCE_SECONDS;
    double toSeconds =
        after == null ? job.take().seconds() : after.start().seconds() - CLEARANCE_SECONDS;
    if (toQuarters < fromQuarters + EPSILON_QUARTERS
        || toSeconds < fromSeconds + 2 * CLEARANCE_SECONDS
        || job.options().maxShiftSeconds().isPresent()) {
      return Optional.empty();
    }
    List<TimePoint> own =
        pins.stream()
            .filter(pin -> pin.seconds() > fromSeconds && pin.seconds() < toSeconds)
            .toList();
    if (own.stream()
        .anyMatch(pin -> pin.quarters() < fromQuarters || pin.quarters() >= toQuarters)) {
      return Optional.empty();
    }
    Material material = Material.of(job);
    List<Event> events =
        ScoreEvents.of(
            score,
            job.options().mutedParts(),
            material.releaseWeight(),
            own.stream().map(TimePoint::quarters).toList());
    RouteGraph graph =
        RouteGraph.span(
            events,
            event ->
                event.quarters() > fromQuarters - EPSILON_QUARTERS
                    && event.quarters() < toQuarters - EPSILON_QUARTERS,
            before == null,
            after == null);
    int[] pitches = Templates.pitchesOf(events);
    if (graph.size() == 0 || pitches.length == 0) {
      return Optional.empty();
    }
    double shift = facts.transpositionSemitones() + facts.tuningCents() / 100;
    Timbre timbre =
        Timbre.harmonic(job.features().spectra(), pitches, shift, material.pitchBlurSemitones());
    RouteLimits limits =
        new RouteLimits(
            frameAt(fromSeconds),
            frameAt(toSeconds),
            Pins.eventsByFrame(own, events),
            Double.POSITIVE_INFINITY);
    Route route = RouteFinder.find(job.features(), graph, events, timbre, limits, Progress.NONE);
    if (route.visits().isEmpty() || !fits(route, events, unclaimed)) {
      return Optional.empty();
    }
    RoutedTake survey = new RoutedTake(facts, material, events, timbre, route, own);
    TimedPassages timed =
        FreeTiming.withDrums(job, FreeTiming.of(job, survey, true, Progress.NONE));
    return Optional.of(timed.within(fromQuarters, toQuarters, before, after));
  }

  private boolean fits(Route route, List<Event> events, boolean unclaimed) {
    Chain chain = new Chain(job.score(), events, route.visits(), List.of());
    double share = RouteFit.pitchShare(job.features(), route);
    double fit = RouteFit.of(job.features(), route, chain);
    return fit >= RouteFit.LEAST
        || (share >= LEAST_PITCH_SHARE && (!unclaimed || chain.size() < FEWEST_JUDGED_CHORDS));
  }
}
