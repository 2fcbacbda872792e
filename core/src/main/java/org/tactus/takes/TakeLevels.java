package org.tactus.takes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.tactus.audio.SampleReader;
import org.tactus.audio.Take;
import org.tactus.common.Progress;

/** Compares the levels of takes on the same bars, so that a soft passage is not turned up. */
final class TakeLevels {
  /** Two performances differ by up to this much; more is a change of gain. */
  private static final double PLAYING_DECIBELS = 2;

  /** Enough for a median, and quick to read. */
  private static final int MOST_BARS = 12;

  private static final int BLOCK_FRAMES = 1 << 13;

  private TakeLevels() {}

  /** A take that shares no bar with the main one is compared with another that is matched. */
  static List<Double> gains(Comp comp, List<Take> takes) {
    Map<Integer, Double> seconds = new HashMap<>();
    comp.clips().forEach(clip -> seconds.merge(clip.take(), clip.lengthSeconds(), Double::sum));
    List<Integer> waiting = new ArrayList<>(seconds.keySet());
    waiting.sort(Comparator.comparing(take -> -seconds.getOrDefault(take, 0.0)));
    Map<Integer, Double> decibels = new LinkedHashMap<>();
    while (!waiting.isEmpty()) {
      List<Integer> matched = new ArrayList<>(List.of(waiting.remove(0)));
      decibels.put(matched.get(0), 0.0);
      for (int i = 0; i < matched.size(); i++) {
        int guide = matched.get(i);
        for (Integer take : List.copyOf(waiting)) {
          OptionalDouble under = decibelsUnder(comp.coverage(), takes, take, guide);
          if (under.isPresent()) {
            double change =
                Math.abs(under.getAsDouble()) > PLAYING_DECIBELS ? under.getAsDouble() : 0;
            decibels.put(take, decibels.getOrDefault(guide, 0.0) + change);
            matched.add(take);
            waiting.remove(take);
          }
        }
      }
    }
    List<Double> gains = new ArrayList<>(Collections.nCopies(takes.size(), 1.0));
    decibels.forEach((take, change) -> gains.set(take, Math.pow(10, change / 20)));
    return List.copyOf(gains);
  }

  private static OptionalDouble decibelsUnder(
      Coverage coverage, List<Take> takes, int take, int guide) {
    Map<Integer, TakeBar> ofGuide = new HashMap<>();
    coverage.bars(guide).forEach(bar -> ofGuide.put(bar.bar(), bar));
    List<TakeBar> shared =
        coverage.bars(take).stream().filter(bar -> ofGuide.containsKey(bar.bar())).toList();
    int count = Math.min(MOST_BARS, shared.size());
    List<Double> differences = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      TakeBar own = shared.get(i * shared.size() / count);
      double ratio =
          power(takes.get(guide), ofGuide.getOrDefault(own.bar(), own))
              / power(takes.get(take), own);
      if (ratio > 0 && Double.isFinite(ratio)) {
        differences.add(10 * Math.log10(ratio));
      }
    }
    return differences.stream()
        .mapToDouble(x -> x)
        .sorted()
        .skip(differences.size() / 2)
        .findFirst();
  }

  /** The mean over the channels, since their mix may cancel. */
  private static double power(Take take, TakeBar bar) {
    long first = Math.round(bar.startSeconds() * take.sampleRate());
    long frames = Math.round(bar.endSeconds() * take.sampleRate()) - first;
    float[] block = new float[BLOCK_FRAMES];
    double sum = 0;
    for (int channel = 0; channel < take.channels(); channel++) {
      try (SampleReader reader = take.openChannel(channel, first)) {
        for (long left = frames; left > 0; left -= block.length) {
          Progress.checkInterrupt();
          int count = reader.read(block, 0, (int) Math.min(left, block.length));
          for (int i = 0; i < count; i++) {
            sum += block[i] * block[i];
          }
        }
      }
    }
    return sum / frames / take.channels();
  }
}
