package org.tactus.internal.route;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import org.tactus.common.Progress;
import org.tactus.internal.events.Event;
import org.tactus.internal.events.Timbre;
import org.tactus.internal.features.FeatureMatrix;
import org.tactus.internal.features.Features;
import org.tactus.internal.features.Spectrogram;

/** Scores a take's frames against a score's events at a low frame rate, and finds the route. */
public final class RouteFinder {
  public static final int POOLED_FRAMES = Features.POOLED_FRAMES;

  private static final float ROUTE_SUSTAIN_WEIGHT = 0.7f;
  private static final float ROUTE_ENTRY_WEIGHT = 2.5f;

  /** The baseline lies this far from the mean chord's score toward the best chord's. */
  private static final float BASELINE_SHARE = 0.3f;

  private static final float BASELINE_MARGIN = 0.02f;
  private static final float ENTRY_BASELINE_SHARE = 0.2f;
  private static final float ENTRY_MARGIN = 0.05f;
  private static final int FRAMES_PER_REPORT = 256;

  private final Features features;
  private final FeatureMatrix sustain;
  private final FeatureMatrix rise;

  public RouteFinder(Features features) {
    this.features = features;
    sustain = features.pooledSustain();
    rise = features.pooledRise();
  }

  /** Finds the best route. It has no visits if the graph has no way that respects the limits. */
  public Route find(
      RouteGraph graph, List<Event> events, Timbre timbre, Limits limits, Progress progress) {
    List<Event> nodes = Arrays.stream(graph.event).mapToObj(events::get).toList();
    ChordScores sounds =
        new ChordScores(sustain, timbre.sustain(), nodes.stream().map(Event::sounds).toList());
    ChordScores starts =
        new ChordScores(rise, timbre.rise(), nodes.stream().map(Event::starts).toList());
    RouteSearch search = new RouteSearch(graph, sounds.slots(), starts.slots());
    int first = limits.firstFrame() / POOLED_FRAMES;
    int end = Math.min(sustain.frames(), (limits.endFrame() + POOLED_FRAMES - 1) / POOLED_FRAMES);
    double[] writtenFrame = writtenFrames(nodes, limits);
    float[] baseline = new float[sustain.frames()];
    double ceiling = 0;
    for (int frame = first; frame < end; frame++) {
      if (frame % FRAMES_PER_REPORT == 0) {
        progress.step("Finding the way through the score", (double) frame / end);
      }
      float[] sustainScores = sounds.score(frame);
      float[] entryScores = starts.score(frame);
      float presence = features.presence(frame * POOLED_FRAMES);
      baseline[frame] = between(sounds, BASELINE_SHARE) + BASELINE_MARGIN * presence;
      ceiling += ROUTE_SUSTAIN_WEIGHT * Math.max(0, sounds.best() - baseline[frame]);
      rescale(sustainScores, baseline[frame], ROUTE_SUSTAIN_WEIGHT);
      rescale(
          entryScores, between(starts, ENTRY_BASELINE_SHARE) + ENTRY_MARGIN, ROUTE_ENTRY_WEIGHT);
      search.advance(sustainScores, entryScores);
      restrict(search, graph, limits, writtenFrame, frame * POOLED_FRAMES);
    }
    return new Route(search.finish(first, POOLED_FRAMES), baseline, search.total(), ceiling);
  }

  /**
   * When each node is due at the written tempo, with one more for the end; none without a limit.
   */
  private static double[] writtenFrames(List<Event> nodes, Limits limits) {
    if (Double.isInfinite(limits.maxShiftFrames())) {
      return new double[0];
    }
    double[] frames = new double[nodes.size() + 1];
    Arrays.setAll(
        frames,
        n ->
            n < nodes.size()
                ? nodes.get(n).writtenSeconds() * Spectrogram.FRAMES_PER_SECOND
                : Double.POSITIVE_INFINITY);
    return frames;
  }

  private static void restrict(
      RouteSearch search, RouteGraph graph, Limits limits, double[] writtenFrame, int frame) {
    SortedMap<Integer, Integer> pins = limits.pinnedEvents();
    if (!pins.isEmpty() && !pins.subMap(frame, frame + POOLED_FRAMES).isEmpty()) {
      int event = pins.getOrDefault(pins.headMap(frame + POOLED_FRAMES).lastKey(), -1);
      search.restrict(node -> graph.event[node] == event);
      search.keepInside();
    }
    if (writtenFrame.length > 0) {
      double shift = limits.maxShiftFrames() + POOLED_FRAMES;
      search.restrict(
          n -> frame >= writtenFrame[n] - shift && frame <= writtenFrame[n + 1] + shift);
    }
  }

  private static float between(ChordScores scores, float share) {
    return scores.mean() + share * (scores.best() - scores.mean());
  }

  private static void rescale(float[] scores, float zero, float weight) {
    for (int i = 0; i < scores.length; i++) {
      scores[i] = weight * (scores[i] - zero);
    }
  }
}
