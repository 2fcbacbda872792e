package org.tactus.internal.align.route;

import static org.tactus.internal.align.route.Trail.BLOCK_FRAMES;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SortedMap;
import org.tactus.common.Progress;
import org.tactus.internal.expect.Chord;
import org.tactus.internal.expect.Event;
import org.tactus.internal.expect.Timbre;
import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.Spectrogram;

/**
 * Scores a take's frames against a score's events at a low frame rate, and finds the route.
 *
 * <p>In a long score it follows only the best paths while they explain the take well. When they
 * stop doing so, it goes back a few seconds and searches the whole score until they do again.
 */
public final class RouteFinder {
  public static final int POOLED_FRAMES = Features.POOLED_FRAMES;

  private static final float ROUTE_SUSTAIN_WEIGHT = 0.7f; // earned in every frame
  private static final float ROUTE_ENTRY_WEIGHT = 2.5f; // earned once, so it weighs more

  /** The baseline lies this far from the mean chord's score toward the best chord's. */
  private static final float BASELINE_SHARE = 0.3f;

  private static final float BASELINE_MARGIN = 0.02f; // other sound wins a tie
  private static final float ENTRY_BASELINE_SHARE = 0.2f; // a start must not be free

  /** Where even the best chord's cosine is below this, starting a chord costs up to the margin. */
  private static final float TONAL_COSINE = 0.45f;

  private static final float TONELESS_ENTRY_MARGIN = 0.3f;

  /** Up to this many nodes, the whole score is always searched. */
  private static final int FEW_NODES = 800;

  /** The paths are judged over this many blocks, by the share of the upper bound that they earn. */
  private static final int JUDGED_BLOCKS = 3;

  /** A good share is at least the first of these, and the second times the share so far. */
  private static final double LEAST_GOOD_SHARE = 0.5;

  private static final double GOOD_SHARE_OF_USUAL = 0.65;

  /** The whole score is searched for this many judgements before and after a bad one. */
  private static final int WIDE_JUDGEMENTS = 2;

  /**
   * A path that may not jump cannot find its way again, however wide the search, so that stops
   * after this much work: about a second's.
   */
  private static final long MOST_UNBROKEN_NODE_FRAMES = 100_000_000;

  private final Features features;
  private final RouteGraph graph;
  private final List<Event> events;
  private final RouteLimits limits;
  private final ChordScores sounds;
  private final ChordScores starts;
  private final int first;
  private final int frames;
  private final float[] baseline;
  private final float[] upperBound;
  private final double[] ceilingSum;

  private RouteFinder(
      Features features, RouteGraph graph, List<Event> events, Timbre timbre, RouteLimits limits) {
    this.features = features;
    this.graph = graph;
    this.events = events;
    this.limits = limits;
    List<Chord> sounding = new ArrayList<>();
    List<Chord> starting = new ArrayList<>();
    for (int event : graph.event) {
      sounding.add(events.get(event).sounds());
      starting.add(events.get(event).starts());
    }
    sounds = new ChordScores(features.pooledSustain(), timbre.sustain(), sounding);
    starts = new ChordScores(features.pooledRise(), timbre.rise(), starting);
    baseline = new float[features.pooledSustain().frames()];
    upperBound = new float[baseline.length];
    ceilingSum = new double[baseline.length + 1];
    first = Math.min(baseline.length, limits.firstFrame() / POOLED_FRAMES);
    frames =
        Math.min(baseline.length, (limits.endFrame() + POOLED_FRAMES - 1) / POOLED_FRAMES) - first;
  }

  /** Finds the best route. It has no visits if the graph has no way that respects the limits. */
  public static Route find(
      Features features,
      RouteGraph graph,
      List<Event> events,
      Timbre timbre,
      RouteLimits limits,
      Progress progress) {
    return new RouteFinder(features, graph, events, timbre, limits).find(progress);
  }

  private Route find(Progress progress) {
    boolean mayNarrow = graph.size() > FEW_NODES && graph.open && limits.pinnedEvents().isEmpty();
    int judgedFrames = JUDGED_BLOCKS * BLOCK_FRAMES;
    int wideUntil = mayNarrow ? WIDE_JUDGEMENTS * judgedFrames : Integer.MAX_VALUE;
    RouteSearch search = new RouteSearch(graph, sounds.slots(), starts.slots());
    long wideNodeFrames = 0;
    Deque<RouteSearch.Checkpoint> earlier = new ArrayDeque<>();
    while (search.frames() < frames) {
      int from = search.frames();
      progress.step("Finding the way through the score", (double) from / frames);
      boolean wide = from < wideUntil;
      if (!wide) {
        earlier.addLast(search.new Checkpoint());
        if (earlier.size() > WIDE_JUDGEMENTS + 1) {
          earlier.removeFirst();
        }
      }
      double lead = search.lead();
      for (int block = 0; block < JUDGED_BLOCKS; block++) {
        searchBlock(search, wide);
      }
      wideNodeFrames += wide ? (long) judgedFrames * graph.size() : 0;
      boolean mayWiden = graph.mayReturn || wideNodeFrames < MOST_UNBROKEN_NODE_FRAMES;
      if (mayNarrow && !isGood(lead, search.lead(), from, search.frames()) && mayWiden) {
        wideUntil = Math.max(wideUntil, search.frames() + WIDE_JUDGEMENTS * judgedFrames);
        if (!wide) {
          earlier.getFirst().restore();
        }
        earlier.clear();
      }
    }
    List<Visit> visits = search.finish(first, POOLED_FRAMES);
    return new Route(visits, baseline, upperBound, search.total());
  }

  private void searchBlock(RouteSearch search, boolean wide) {
    int[] nodes = search.beginBlock(wide);
    sounds.select(nodes);
    starts.select(nodes);
    for (int k = 0; k < BLOCK_FRAMES && search.frames() < frames; k++) {
      int frame = first + search.frames();
      float margin = BASELINE_MARGIN * features.presence(frame * POOLED_FRAMES);
      baseline[frame] = sounds.between(frame, BASELINE_SHARE) + margin;
      upperBound[frame] =
          ROUTE_SUSTAIN_WEIGHT * Math.max(0, sounds.between(frame, 1) - baseline[frame]);
      float toneless = Math.max(0, 1 - sounds.between(frame, 1) / TONAL_COSINE);
      float entryBaseline =
          starts.between(frame, ENTRY_BASELINE_SHARE) + TONELESS_ENTRY_MARGIN * toneless;
      search.advance(
          sounds.score(frame, baseline[frame], ROUTE_SUSTAIN_WEIGHT),
          starts.score(frame, entryBaseline, ROUTE_ENTRY_WEIGHT));
      restrict(search, frame * POOLED_FRAMES);
    }
  }

  private boolean isGood(double leadBefore, double lead, int from, int to) {
    for (int frame = from; frame < to; frame++) {
      ceilingSum[frame + 1] = ceilingSum[frame] + upperBound[first + frame];
    }
    double usual = ceilingSum[to] > 0 ? lead / ceilingSum[to] : 0;
    double share = Math.max(LEAST_GOOD_SHARE, GOOD_SHARE_OF_USUAL * usual);
    return lead - leadBefore >= share * (ceilingSum[to] - ceilingSum[from]);
  }

  private void restrict(RouteSearch search, int frame) {
    SortedMap<Integer, Integer> pins = limits.pinnedEvents();
    if (!pins.isEmpty() && !pins.subMap(frame, frame + POOLED_FRAMES).isEmpty()) {
      int event = pins.getOrDefault(pins.headMap(frame + POOLED_FRAMES).lastKey(), -1);
      search.restrict(node -> graph.event[node] == event);
      search.keepInside();
    }
    if (Double.isFinite(limits.maxShiftFrames())) {
      double shift = limits.maxShiftFrames() + POOLED_FRAMES;
      search.restrict(node -> frame >= due(node) - shift && frame <= due(node + 1) + shift);
    }
  }

  /** The frame in which a node comes at the written tempo. */
  private double due(int node) {
    return node < graph.size()
        ? events.get(graph.event[node]).writtenSeconds() * Spectrogram.FRAMES_PER_SECOND
        : Double.POSITIVE_INFINITY;
  }
}
