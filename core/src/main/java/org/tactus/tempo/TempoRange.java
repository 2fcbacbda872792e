package org.tactus.tempo;

import java.util.Arrays;
import java.util.List;

/** The tempi that a map may use, as paces: seconds a quarter. */
record TempoRange(double shortestPace, double longestPace) {
  /** A tempo held for this many chords is the music's own, and no pause or rush. */
  private static final int SUSTAINED_CHORDS = 32;

  /** Fewer chords than this say nothing of a passage's tempo. */
  private static final int FEWEST_CHORDS = 6;

  /** Room for rubato around a sustained tempo that lies outside the host's range. */
  private static final double HEADROOM = 1.5;

  /** On each side: a bar or two, so that one fermata is outvoted. */
  private static final int LOCAL_CHORDS = 8;

  private static final double PACE_OF_120_BPM = 0.5;

  /** The host's range, widened where the music itself stays outside it: else it would drift off. */
  static TempoRange of(HostProfile host, List<List<MapTarget>> passages) {
    double hostShortest = 60 / host.maxBpm();
    double hostLongest = 60 / host.minBpm();
    double shortest = hostShortest;
    double longest = hostLongest;
    for (List<MapTarget> chords : passages) {
      int span = Math.min(SUSTAINED_CHORDS, chords.size());
      for (int from = 0; span >= FEWEST_CHORDS && from + span <= chords.size(); from += span / 4) {
        MapTarget first = chords.get(from);
        MapTarget last = chords.get(from + span - 1);
        double mean = (last.seconds() - first.seconds()) / (last.quarters() - first.quarters());
        if (mean > 0 && mean < hostShortest) {
          shortest = Math.min(shortest, mean / HEADROOM);
        }
        if (mean > hostLongest) {
          double median = medianPace(chords.subList(from, from + span));
          longest = median > hostLongest ? Math.max(longest, median * HEADROOM) : longest;
        }
      }
    }
    return new TempoRange(
        Math.max(shortest, 1e-3), Math.min(longest, 60 / HostProfile.SLOWEST_MIDI_BPM));
  }

  /** The typical pace around a chord, which a pause does not sway. */
  double paceNear(List<MapTarget> chords, int index) {
    int from = Math.max(0, index - LOCAL_CHORDS);
    int to = Math.min(chords.size(), index + LOCAL_CHORDS + 1);
    return clamp(to - from < 2 ? PACE_OF_120_BPM : medianPace(chords.subList(from, to)));
  }

  double clamp(double pace) {
    return Math.max(shortestPace, Math.min(longestPace, pace));
  }

  /** By how many seconds the nearest allowed tempo misses covering so many quarters in a time. */
  double missSeconds(double quarters, double seconds) {
    return Math.max(
        0, Math.max(quarters * shortestPace - seconds, seconds - quarters * longestPace));
  }

  private static double medianPace(List<MapTarget> chords) {
    double[] paces = new double[chords.size() - 1];
    for (int i = 0; i < paces.length; i++) {
      MapTarget chord = chords.get(i);
      MapTarget next = chords.get(i + 1);
      paces[i] = (next.seconds() - chord.seconds()) / (next.quarters() - chord.quarters());
    }
    return median(paces);
  }

  /** The lower one of an even count. Sorts the values. */
  static double median(double[] values) {
    Arrays.sort(values);
    return values[(values.length - 1) / 2];
  }
}
