package org.tactus.internal.align;

import static org.tactus.internal.listen.Spectrogram.FRAMES_PER_SECOND;

import java.util.ArrayList;
import java.util.List;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.BarRange;
import org.tactus.alignment.TakeFacts;
import org.tactus.alignment.TimePoint;
import org.tactus.common.MismatchException;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.route.KeySearch;
import org.tactus.internal.align.route.Limits;
import org.tactus.internal.align.route.Route;
import org.tactus.internal.align.route.RouteFinder;
import org.tactus.internal.align.route.RouteGraph;
import org.tactus.internal.align.route.Twins;
import org.tactus.internal.expect.Event;
import org.tactus.internal.expect.ScoreEvents;
import org.tactus.internal.expect.Templates;
import org.tactus.internal.expect.Timbre;
import org.tactus.internal.listen.Features;
import org.tactus.score.Score;

/** Makes a {@link Survey}: finds the key, then the route. */
final class Surveyor {
  /** How many of the likeliest keys are tried before all are. */
  private static final int LIKELY_KEYS = 3;

  /** A fit this good ends the search for the key. */
  private static final double SURE_FIT = 0.99;

  private final Job job;
  private final Score score;
  private final Features features;
  private final AlignOptions options;
  private final List<TimePoint> pins;
  private final Material material;
  private final List<Event> events;
  private final int[] pitches;

  Surveyor(Job job) {
    this.job = job;
    score = job.score();
    features = job.features();
    options = job.options();
    pins = Pins.checked(options.pins(), score, job.take().seconds());
    material = MaterialChoice.of(job);
    events =
        ScoreEvents.of(
            score,
            options.mutedParts(),
            material.releaseWeight(),
            pins.stream().map(TimePoint::quarters).toList());
    pitches = Templates.pitchesOf(events);
  }

  Survey survey(Progress progress) {
    RouteGraph graph = graph();
    progress.step("Finding the key", 0);
    List<Integer> keys = KeySearch.ranked(features, events);
    KeyTrials trials = new KeyTrials(score, features, events, this::timbre);
    List<Integer> likely = new ArrayList<>(List.of(0));
    likely.addAll(keys.subList(0, LIKELY_KEYS));
    boolean asWritten = keys.get(0) == 0 && material.pitchDriftSemitones() < 1;
    Survey survey = surveyIn(asWritten ? 0 : trials.bestAround(likely), graph, progress);
    if (survey.facts().fit() < SURE_FIT) {
      int key = trials.bestAround(keys);
      if (key != survey.facts().transpositionSemitones()) {
        Survey other = surveyIn(key, graph, progress.slice(1, 1));
        survey = other.route().score() > survey.route().score() ? other : survey;
      }
    }
    if (survey.facts().fit() < Fit.LEAST && !options.force()) {
      throw mismatch();
    }
    return pins.isEmpty() ? survey : pinned(survey, graph, progress.slice(1, 1));
  }

  private RouteGraph graph() {
    BarRange all = new BarRange(1, score.bars().size());
    List<BarRange> named = new ArrayList<>(options.order());
    options.bars().ifPresent(named::add);
    for (BarRange range : named) {
      if (range.last() > all.last()) {
        throw new TactusException(
            "The score has no bar " + range.last() + "; its bars are " + all + ".");
      }
    }
    boolean shiftLimited = options.maxShiftSeconds().isPresent();
    if (shiftLimited && (!options.order().isEmpty() || !score.jumps().isEmpty())) {
      throw new TactusException(
          "A largest shift needs a score that is played straight through, such as a MIDI file."
              + " Leave it out, or leave out the order of bars and use such a score.");
    }
    BarRange bars = options.bars().orElse(all);
    RouteGraph graph =
        !options.order().isEmpty()
            ? RouteGraph.ordered(events, options.order())
            : shiftLimited
                ? RouteGraph.ordered(events, List.of(bars))
                : RouteGraph.free(score, events, bars);
    if (graph.size() == 0 || pitches.length == 0) {
      throw new TactusException(
          "There are no pitched notes to listen for in these bars and parts. Drums alone cannot"
              + " be aligned; add a pitched part.");
    }
    return graph;
  }

  private Timbre timbre(int transposition) {
    double shift = transposition + features.spectra().tuningSemitones();
    return Timbre.harmonic(features.spectra(), pitches, shift, material.pitchBlurSemitones());
  }

  private Survey surveyIn(int transposition, RouteGraph graph, Progress progress) {
    Timbre timbre = timbre(transposition);
    Limits limits = limits(List.of());
    Route route = RouteFinder.find(features, graph, events, timbre, limits, progress);
    if (options.order().isEmpty() && options.maxShiftSeconds().isEmpty()) {
      BarRange bars = options.bars().orElse(new BarRange(1, score.bars().size()));
      route =
          Twins.resolve(
              route,
              () -> {
                RouteGraph unbroken = RouteGraph.unbroken(score, events, bars);
                return RouteFinder.find(
                    features, unbroken, events, timbre, limits, progress.slice(1, 1));
              });
    }
    TakeFacts facts =
        new TakeFacts(
            job.take().name(),
            job.take().seconds(),
            transposition,
            100 * features.spectra().tuningSemitones(),
            Fit.of(features, route, new Chain(score, events, route.visits(), List.of())));
    return new Survey(facts, material, events, timbre, route, List.of());
  }

  private Survey pinned(Survey free, RouteGraph graph, Progress progress) {
    Pins.refuseUnheardReturns(pins, free.route().visits());
    Route route = RouteFinder.find(features, graph, events, free.timbre(), limits(pins), progress);
    return new Survey(free.facts(), material, events, free.timbre(), route, pins);
  }

  private Limits limits(List<TimePoint> held) {
    double maxShift = options.maxShiftSeconds().orElse(Double.POSITIVE_INFINITY);
    return new Limits(
        0, features.frames(), Pins.eventsByFrame(held, events), maxShift * FRAMES_PER_SECOND);
  }

  private MismatchException mismatch() {
    return new MismatchException(
        features.silent()
            ? "The take " + job.take().name() + " is silent. Check that it is the right file."
            : "The take "
                + job.take().name()
                + " does not fit the score. Check that both are the same piece"
                + (score.parts().size() > 1 ? ", and mute any part that it does not hold." : "."));
  }
}
