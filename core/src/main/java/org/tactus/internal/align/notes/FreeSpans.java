package org.tactus.internal.align.notes;

import static org.tactus.internal.listen.Spectrogram.frameAt;
import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.Passage;
import org.tactus.alignment.TakeFacts;
import org.tactus.alignment.TimePoint;
import org.tactus.common.Progress;
import org.tactus.internal.align.judge.Judge;
import org.tactus.internal.align.judge.Term;
import org.tactus.internal.align.judge.Verdict;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.route.Route;
import org.tactus.internal.align.route.RouteGraph;
import org.tactus.internal.align.route.RoutedTake;
import org.tactus.internal.align.route.Visit;
import org.tactus.internal.expect.Event;

/** Lets the route search time what lies between two steady passages, or before or after all. */
final class FreeSpans {
  /** A span's chords keep this far from the steady passage after it. */
  private static final double CLEARANCE_SECONDS = 0.06;

  /**
   * With fewer chords a route has no rhythm to judge, and must earn this share of the upper bound.
   */
  private static final int FEWEST_JUDGED_CHORDS = 16;

  private static final double LEAST_PITCH_SHARE = 0.7;

  /** Where no chord of the score suits the take, beating them all proves little. */
  private static final double LEAST_BOUND_PER_FRAME = 0.022;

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
    double fromQuarters = before == null ? job.fromQuarters() : before.end().quarters();
    double toQuarters = after == null ? job.toQuarters() : after.start().quarters();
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
    Predicate<Event> inside =
        event ->
            event.quarters() > fromQuarters - EPSILON_QUARTERS
                && event.quarters() < toQuarters - EPSILON_QUARTERS;
    return RoutedTake.between(
            job,
            facts,
            own,
            events -> RouteGraph.span(events, inside, before == null, after == null),
            frameAt(fromSeconds),
            frameAt(toSeconds))
        .filter(routed -> fits(routed, unclaimed))
        .map(routed -> FreeTiming.withDrums(job, FreeTiming.of(job, routed, true, Progress.NONE)))
        .map(timed -> timed.within(fromQuarters, toQuarters, before, after))
        .filter(timed -> !startsBeforeEarlierPin(timed, fromQuarters));
  }

  /** A span that overlaps the passage before it cuts that short, and must not cut a pin off. */
  private boolean startsBeforeEarlierPin(TimedPassages timed, double fromQuarters) {
    return pins.stream()
        .filter(pin -> pin.quarters() < fromQuarters)
        .anyMatch(
            pin ->
                timed.passages().stream()
                    .anyMatch(
                        one ->
                            one.start().seconds() <= pin.seconds()
                                && pin.seconds() < one.end().seconds()));
  }

  /** What lies outside the span is the steady passages' to play. */
  private boolean fits(RoutedTake routed, boolean unclaimed) {
    Verdict verdict = Judge.of(job, routed);
    Route route = routed.route();
    double upperBound = 0;
    for (Visit visit : route.visits()) {
      double least =
          LEAST_BOUND_PER_FRAME * job.features().soundingFrames(visit.frame(), visit.endFrame());
      upperBound += Math.max(least, route.upperBound(visit.frame(), visit.endFrame()));
    }
    return verdict.logOdds() > verdict.logOddsOf(Term.UNPLAYED_SOUND, Term.UNPLAYED_SCORE)
        || (route.score() > LEAST_PITCH_SHARE * upperBound
            && (!unclaimed || route.visits().size() < FEWEST_JUDGED_CHORDS));
  }
}
