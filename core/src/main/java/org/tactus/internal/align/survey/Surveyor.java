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
import org.tactus.internal.align.judge.Judge;
import org.tactus.internal.align.judge.Verdict;
import org.tactus.internal.align.method.Job;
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

  /**
   * The route in the best key, with the pins met, for a method that has no other decoder.
   *
   * @throws org.tactus.common.MismatchException if it does not fit, and is not forced to
   */
  public RoutedTake survey(Progress progress) {
    RoutedTake routed = inKey(key(false), progress);
    Verdict verdict = Judge.of(job, routed);
    if (!verdict.isSure() && key(true) != routed.facts().transpositionSemitones()) {
      RoutedTake other = inKey(key(true), progress.slice(1, 1));
      routed = Judge.of(job, other).logOdds() > verdict.logOdds() ? other : routed;
      verdict = Judge.of(job, routed);
    }
    double fit = verdict.fit();
    if (fit < Verdict.LEAST_FIT && !options.force()) {
      throw Refusal.ofMethod(job);
    }
    return pinned(routed, fit, progress.slice(1, 1));
  }

  /** The key that the user gave; or the best of the likeliest few, or of all. */
  int key(boolean ofAll) {
    if (options.transpositionSemitones().isPresent()) {
      return options.transpositionSemitones().getAsInt();
    }
    List<Integer> keys = KeySearch.ranked(features, events);
    List<Integer> likely = new ArrayList<>(List.of(0));
    likely.addAll(ofAll ? keys : keys.subList(0, LIKELY_KEYS));
    boolean asWritten = !ofAll && keys.get(0) == 0 && material.pitchDriftSemitones() < 1;
    return asWritten ? 0 : trials().bestAround(likely);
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
    return new RoutedTake(facts(transposition, 1), material, events, timbre, route, List.of());
  }

  private TakeFacts facts(int transposition, double fit) {
    double cents = 100 * features.spectra().tuningSemitones();
    return new TakeFacts(job.take().name(), job.take().seconds(), transposition, cents, fit);
  }

  /** The route through the pins, with the fit that it had without them. */
  RoutedTake pinned(RoutedTake free, double fit, Progress progress) {
    Route route = free.route();
    if (!pins.isEmpty()) {
      Pins.refuseUnheardReturns(pins, route.visits());
      route = RouteFinder.find(features, graph, events, free.timbre(), limits(pins), progress);
    }
    TakeFacts facts = facts(free.facts().transpositionSemitones(), fit);
    return new RoutedTake(facts, material, events, free.timbre(), route, pins);
  }

  private RouteLimits limits(List<TimePoint> held) {
    double maxShift = options.maxShiftSeconds().orElse(Double.POSITIVE_INFINITY);
    return new RouteLimits(
        0, features.frames(), Pins.eventsByFrame(held, events), maxShift * FRAMES_PER_SECOND);
  }
}
