package org.tactus.internal.align.route;

import static org.tactus.internal.listen.Spectrogram.FRAMES_PER_SECOND;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.tactus.alignment.BarRange;
import org.tactus.common.Progress;
import org.tactus.internal.align.parts.KeyPrior;
import org.tactus.internal.expect.Event;
import org.tactus.internal.expect.Timbre;
import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.PitchCurves;
import org.tactus.internal.support.work.Parallel;
import org.tactus.score.Score;

/** Compares transpositions by the route that each finds through a sample of the take. */
public final class KeyComparison {
  private static final int SAMPLE_FRAMES = 20 * FRAMES_PER_SECOND; // a few phrases

  private final Features features;
  private final List<Event> events;
  private final IntFunction<Timbre> timbre;
  private final RouteGraph anywhere;
  private final RouteLimits sample;
  private final Map<Integer, Double> scoreByKey = new LinkedHashMap<>();

  public KeyComparison(
      Score score, Features features, List<Event> events, IntFunction<Timbre> timbre) {
    this.features = features;
    this.events = events;
    this.timbre = timbre;
    anywhere = RouteGraph.free(score, events, new BarRange(1, score.bars().size()));
    int first = features.fullestStretch(SAMPLE_FRAMES);
    sample = RouteLimits.between(first, first + SAMPLE_FRAMES);
  }

  /** The best of these keys, those tried before, and the winner's neighbours. */
  public int bestAround(List<Integer> keys) {
    int key = bestWith(keys);
    return bestWith(List.of(key - 1, key + 1, key - PitchCurves.OCTAVE, key + PitchCurves.OCTAVE));
  }

  private int bestWith(List<Integer> keys) {
    List<Integer> untried =
        keys.stream().distinct().filter(key -> !scoreByKey.containsKey(key)).toList();
    double[] scores = new double[untried.size()];
    Parallel.forEach(scores.length, k -> scores[k] = score(untried.get(k)));
    for (int k = 0; k < scores.length; k++) {
      scoreByKey.put(untried.get(k), scores[k]);
    }
    return scoreByKey.entrySet().stream().max(Map.Entry.comparingByValue()).orElseThrow().getKey();
  }

  private double score(int key) {
    double score =
        RouteFinder.find(features, anywhere, events, timbre.apply(key), sample, Progress.NONE)
            .score();
    return KeyPrior.discounted(score, key);
  }
}
