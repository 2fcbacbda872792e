package org.tactus.internal.route;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.tactus.common.Progress;
import org.tactus.internal.events.Event;
import org.tactus.internal.events.Timbre;
import org.tactus.internal.features.FeatureMatrix;
import org.tactus.internal.features.Features;

/** Scores a take's frames against a score's events at a low frame rate, and finds the route. */
public final class RouteFinder {
  public static final int POOLED_FRAMES = 4;

  private static final float ROUTE_SUSTAIN_WEIGHT = 1.0f;
  private static final float ROUTE_ENTRY_WEIGHT = 1.5f;

  /** The baseline lies this far from the mean chord's score toward the best chord's. */
  private static final float BASELINE_SHARE = 0.3f;

  private static final float BASELINE_MARGIN = 0.02f;
  private static final float ENTRY_BASELINE_SHARE = 0.2f;
  private static final float ENTRY_MARGIN = 0.1f;
  private static final int FRAMES_PER_REPORT = 256;

  private final Features features;
  private final FeatureMatrix sustain;
  private final FeatureMatrix rise;

  public RouteFinder(Features features) {
    this.features = features;
    sustain = features.sustain().pooled(POOLED_FRAMES);
    rise = features.rise().pooled(POOLED_FRAMES);
  }

  /**
   * Finds the best route between two frames.
   *
   * @param pinnedEvents the event that must sound at a frame, by frame
   */
  public Route find(
      RouteGraph graph,
      List<Event> events,
      Timbre timbre,
      int firstFrame,
      int endFrame,
      Map<Integer, Integer> pinnedEvents,
      Progress progress) {
    List<Event> nodes = Arrays.stream(graph.event).mapToObj(events::get).toList();
    ChordScores sounds =
        new ChordScores(sustain, timbre.sustain(), nodes.stream().map(Event::sounds).toList());
    ChordScores starts =
        new ChordScores(rise, timbre.rise(), nodes.stream().map(Event::starts).toList());
    RouteSearch search = new RouteSearch(graph, sounds.slots(), starts.slots());
    int first = firstFrame / POOLED_FRAMES;
    int end = Math.min(sustain.frames(), (endFrame + POOLED_FRAMES - 1) / POOLED_FRAMES);
    int[] pinned = new int[sustain.frames()];
    Arrays.fill(pinned, -1);
    pinnedEvents.forEach((frame, event) -> pinned[frame / POOLED_FRAMES] = event);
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
      if (pinned[frame] >= 0) {
        search.hold(pinned[frame]);
      }
    }
    return new Route(search.finish(POOLED_FRAMES), baseline, search.total(), ceiling);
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
