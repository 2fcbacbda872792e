package org.tactus.internal.align.drift;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tactus.common.Progress;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.route.RouteFinder;
import org.tactus.internal.align.route.RouteGraph;
import org.tactus.internal.align.route.RouteLimits;
import org.tactus.internal.align.route.Visit;
import org.tactus.internal.expect.Event;
import org.tactus.internal.expect.ScoreEvents;
import org.tactus.internal.expect.Templates;
import org.tactus.internal.expect.Timbre;
import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.PitchShift;

/**
 * Finds the route and the key together, for a take that loses a route in any one key. The score is
 * laid out once in each key, and a path may cross to another at any chord.
 */
public final class KeyRoute {
  private static final int FARTHEST_SEMITONES = 5; // each key is a copy of the score

  /** In the route search's units, in which a note of half a second earns about three. */
  private static final float CHANGE_COST = 2.5f;

  private static final float COST_PER_SEMITONE = 0.5f;
  private static final int LARGEST_STEP_SEMITONES = 4; // a singer slips by a third
  private static final float RELEASE_WEIGHT = 0.1f; // as in the preset for a voice

  /** Wide enough to leave no gap between the keys. */
  private static final double BLUR_SEMITONES = 0.4;

  private KeyRoute() {}

  /**
   * How far the take moves from the key in which it starts, around the job's; empty if it stays.
   */
  public static Optional<Modulation> of(Job job, Progress progress) {
    Features features = job.features();
    List<Event> written =
        ScoreEvents.of(job.score(), job.options().mutedParts(), RELEASE_WEIGHT, List.of());
    List<Event> events = new ArrayList<>();
    for (int key = -FARTHEST_SEMITONES; key <= FARTHEST_SEMITONES; key++) {
      for (Event event : written) {
        events.add(event.transposed(key));
      }
    }

    RouteGraph plain =
        job.options().order().isEmpty()
            ? RouteGraph.free(job.score(), written, job.bars())
            : RouteGraph.ordered(written, job.options().order());
    RouteGraph graph =
        plain.inKeys(
            events, written.size(), LARGEST_STEP_SEMITONES, CHANGE_COST, COST_PER_SEMITONE);
    double tuning = features.spectra().tuningSemitones();
    double shift = job.options().transpositionSemitones().orElse(0) + tuning;
    Timbre timbre =
        Timbre.harmonic(features.spectra(), Templates.pitchesOf(events), shift, BLUR_SEMITONES);
    List<Visit> visits =
        RouteFinder.find(
                features,
                graph,
                events,
                timbre,
                RouteLimits.between(0, features.frames()),
                progress)
            .visits();
    int[] keys = visits.stream().mapToInt(visit -> visit.event() / written.size()).toArray();
    if (Arrays.stream(keys).allMatch(key -> key == keys[0])) {
      return Optional.empty();
    }
    int[] frames = visits.stream().mapToInt(Visit::frame).toArray();
    return Optional.of(
        new Modulation(
            keys[0] - FARTHEST_SEMITONES,
            new PitchShift(
                frame -> {
                  int found = Arrays.binarySearch(frames, frame);
                  return keys[Math.max(0, found < 0 ? -found - 2 : found)] - keys[0];
                },
                tuning)));
  }
}
