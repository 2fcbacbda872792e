package org.tactus.internal.align.survey;

import static org.tactus.internal.listen.Spectrogram.FRAMES_PER_SECOND;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.BarRange;
import org.tactus.alignment.TakeFacts;
import org.tactus.alignment.TimePoint;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.parts.KeyPrior;
import org.tactus.internal.align.parts.Material;
import org.tactus.internal.align.route.KeyComparison;
import org.tactus.internal.align.route.KeySearch;
import org.tactus.internal.align.route.Pins;
import org.tactus.internal.align.route.Route;
import org.tactus.internal.align.route.RouteFinder;
import org.tactus.internal.align.route.RouteGraph;
import org.tactus.internal.align.route.RouteLimits;
import org.tactus.internal.align.route.RoutedTake;
import org.tactus.internal.align.route.SpuriousJumps;
import org.tactus.internal.align.timing.Chain;
import org.tactus.internal.align.timing.RouteFit;
import org.tactus.internal.expect.Event;
import org.tactus.internal.expect.Templates;
import org.tactus.internal.expect.Timbre;
import org.tactus.internal.listen.Features;
import org.tactus.score.Score;

/** Makes a {@link RoutedTake}: finds the key, then the route. */
public final class Surveyor {
  /** How many of the likeliest keys are tried before all are. */
  private static final int LIKELY_KEYS = 3;

  private final Job job;
  private final Score score;
  private final Features features;
  private final AlignOptions options;
  private final List<TimePoint> pins;
  private final Material material;
  private final List<Event> events;
  private final int[] pitches;
  private final RouteGraph graph;
  private @Nullable KeyComparison trials;

  public Surveyor(Job job) {
    this.job = job;
    score = job.score();
    features = job.features();
    options = job.options();
    pins = Pins.checked(options.pins(), score, job.take().seconds());
    material = Material.of(job);
    events = RoutedTake.events(job, material, pins);
    pitches = Templates.pitchesOf(events);
    graph = graph();
  }

  /** The route in the best key, with the pins met; refuses a take that does not fit. */
  public RoutedTake survey(Progress progress) {
    RoutedTake survey = inAnyKey(inLikelyKey(progress), progress.slice(1, 1));
    if (survey.facts().fit() < Reading.LEAST_FIT && !options.force()) {
      throw Refusal.ofMethod(job);
    }
    return pinned(survey, progress.slice(1, 1));
  }

  /** The route in the key that the user gave, or in the best of the likeliest few. */
  RoutedTake inLikelyKey(Progress progress) {
    if (options.transpositionSemitones().isPresent()) {
      return inKey(options.transpositionSemitones().getAsInt(), progress);
    }
    progress.step("Finding the key", 0);
    List<Integer> keys = KeySearch.ranked(features, events);
    List<Integer> likely = new ArrayList<>(List.of(0));
    likely.addAll(keys.subList(0, LIKELY_KEYS));
    boolean asWritten = keys.get(0) == 0 && material.pitchDriftSemitones() < 1;
    return inKey(asWritten ? 0 : trials().bestAround(likely), progress);
  }

  /** A survey that is not sure, or a better one in another key. */
  RoutedTake inAnyKey(RoutedTake likely, Progress progress) {
    if (likely.facts().fit() >= Reading.SURE_FIT || options.transpositionSemitones().isPresent()) {
      return likely;
    }
    int key = trials().bestAround(KeySearch.ranked(features, events));
    if (key == likely.facts().transpositionSemitones()) {
      return likely;
    }
    RoutedTake other = inKey(key, progress);
    return credit(other) > credit(likely) ? other : likely;
  }

  private static double credit(RoutedTake survey) {
    return KeyPrior.discounted(survey.route().score(), survey.facts().transpositionSemitones());
  }

  private KeyComparison trials() {
    if (trials == null) {
      trials = new KeyComparison(score, features, events, this::timbre);
    }
    return trials;
  }

  /** Refuses bars that the score lacks, and a largest shift that has no meaning in it. */
  public static void checkBars(Job job) {
    AlignOptions options = job.options();
    BarRange all = new BarRange(1, job.score().bars().size());
    List<BarRange> named = new ArrayList<>(options.order());
    options.bars().ifPresent(named::add);
    for (BarRange range : named) {
      if (range.last() > all.last()) {
        throw new TactusException(
            "The score has no bar " + range.last() + "; its bars are " + all + ".");
      }
    }
    if (options.maxShiftSeconds().isPresent()
        && (!options.order().isEmpty() || !job.score().jumps().isEmpty())) {
      throw new TactusException(
          "A largest shift needs a score that is played straight through, such as a MIDI file."
              + " Leave it out, or leave out the order of bars and use such a score.");
    }
  }

  private RouteGraph graph() {
    checkBars(job);
    RouteGraph graph =
        job.mayJump()
            ? RouteGraph.free(score, events, job.bars())
            : RouteGraph.ordered(
                events, options.order().isEmpty() ? List.of(job.bars()) : options.order());
    if (graph.size() == 0 || pitches.length == 0) {
      throw new TactusException(
          "There are no pitched notes to listen for in these bars and parts. Drums alone need the"
              + " default method, with the timing auto or steady.");
    }
    return graph;
  }

  private Timbre timbre(int transposition) {
    double shift = transposition + features.spectra().tuningSemitones();
    return Timbre.harmonic(features.spectra(), pitches, shift, material.pitchBlurSemitones());
  }

  RoutedTake inKey(int transposition, Progress progress) {
    Timbre timbre = timbre(transposition);
    RouteLimits limits = limits(List.of());
    Route route = RouteFinder.find(features, graph, events, timbre, limits, progress);
    if (job.mayJump()) {
      route =
          SpuriousJumps.resolve(
              route,
              () -> {
                RouteGraph unbroken = RouteGraph.unbroken(score, events, job.bars());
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
            RouteFit.of(features, route, new Chain(score, events, route.visits(), List.of())));
    return new RoutedTake(facts, material, events, timbre, route, List.of());
  }

  /** The route again, through the pins. */
  RoutedTake pinned(RoutedTake free, Progress progress) {
    if (pins.isEmpty()) {
      return free;
    }
    Pins.refuseUnheardReturns(pins, free.route().visits());
    Route route = RouteFinder.find(features, graph, events, free.timbre(), limits(pins), progress);
    return new RoutedTake(free.facts(), material, events, free.timbre(), route, pins);
  }

  private RouteLimits limits(List<TimePoint> held) {
    double maxShift = options.maxShiftSeconds().orElse(Double.POSITIVE_INFINITY);
    return new RouteLimits(
        0, features.frames(), Pins.eventsByFrame(held, events), maxShift * FRAMES_PER_SECOND);
  }
}
