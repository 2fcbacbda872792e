package org.tactus.internal.papers;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Music that is played without a break, with its repeats written out. Its written clock counts
 * seconds at the score's own tempo marks, from the first visit.
 *
 * @param fromSeconds the start of the part of the take that holds the run, with a margin
 * @param visits one or more, in playing order
 * @param tones sorted by visit
 * @param writtenEnd when the last visit is over
 */
public record Run(
    double fromSeconds, double toSeconds, List<Visit> visits, List<Tone> tones, double writtenEnd) {

  /**
   * Notes that start together.
   *
   * @param routeSeconds where the route search heard it, or the user's pin; good only to bound a
   *     search
   */
  public record Visit(double written, double routeSeconds, boolean pinned) {}

  /** The tones of visit i are those from element i to just before element i + 1. */
  public int[] firstTones() {
    int[] first = new int[visits.size() + 1];
    tones.forEach(tone -> first[tone.visit() + 1]++);
    Arrays.parallelPrefix(first, Integer::sum);
    return first;
  }

  /** Where each tone's written end falls in the take, between the onsets of the tones around it. */
  public double[] endSeconds(double[] onsetSeconds) {
    NavigableMap<Double, Double> played = new TreeMap<>();
    for (int i = 0; i < onsetSeconds.length; i++) {
      played.put(tones.get(i).writtenStart(), onsetSeconds[i]);
    }
    double[] ends = new double[onsetSeconds.length];
    for (int i = 0; i < ends.length; i++) {
      double end = tones.get(i).writtenEnd();
      Map.Entry<Double, Double> before = Objects.requireNonNull(played.floorEntry(end));
      Map.Entry<Double, Double> after = played.higherEntry(end);
      double stretch =
          after == null
              ? stretch()
              : (after.getValue() - before.getValue()) / (after.getKey() - before.getKey());
      ends[i] = Math.max(onsetSeconds[i], before.getValue() + stretch * (end - before.getKey()));
    }
    return ends;
  }

  /** The take's seconds for each written second, on average. */
  public double stretch() {
    Visit last = visits.get(visits.size() - 1);
    double played = last.routeSeconds() - visits.get(0).routeSeconds();
    return last.written() > 0 && played > 0 ? played / last.written() : 1;
  }
}
