package org.tactus.internal.align.grid;

import java.util.Arrays;
import java.util.Collections;
import org.tactus.score.Metre;

/** Beats that follow each other with no stop. It may start and end in the middle of a bar. */
public final class PulseRun {
  private final double[] seconds;
  private final int[] counts;
  private final int[] barBeats;
  private final double[] votes;
  private final Doubt doubt;
  private final double barScore;
  private final Metre unit;
  private final BeatHarmony harmony;

  /**
   * @param unit any metre that has this run's kind of beat
   */
  PulseRun(
      double[] seconds,
      BarLines.Counted counted,
      double[] votes,
      Doubt doubt,
      Metre unit,
      BeatHarmony harmony) {
    this.seconds = seconds;
    counts = counted.counts;
    barBeats = counted.barBeats.clone();
    this.votes = votes;
    this.doubt = doubt;
    barScore = counted.score;
    this.unit = unit;
    this.harmony = harmony;
    for (int beat = counts.length - 1; beat >= 0; beat--) {
      barBeats[beat] =
          beat == counts.length - 1
              ? Math.max(counts[beat], barBeats[beat])
              : counts[beat + 1] == 1 ? counts[beat] : barBeats[beat + 1];
    }
  }

  public int beats() {
    return counts.length;
  }

  /** When a beat starts; for {@link #beats}, when the last one ends. */
  public double seconds(int beat) {
    return seconds[beat];
  }

  /** A beat's place in its bar, from 1. */
  public int count(int beat) {
    return counts[beat];
  }

  /** The metre of a beat's own bar, which may be an odd one. */
  public Metre metre(int beat) {
    int group = unit.numerator() / unit.beats();
    return new Metre(
        group * barBeats[beat], unit.denominator(), Collections.nCopies(barBeats[beat], group));
  }

  /** The chance that both the time and the count of a beat are right. */
  public double confidence(int beat) {
    return doubt.confidences[beat];
  }

  /** The chance that a beat's time is right, whatever its count. */
  public double clarity(int beat) {
    return doubt.clarities[beat];
  }

  /** The log odds that a bar starts on a beat, against any other beat. */
  public double vote(int beat) {
    return votes[beat];
  }

  double barScore() {
    return barScore;
  }

  public BeatHarmony harmony() {
    return harmony;
  }

  /** The beat that starts nearest to a time. */
  public int nearest(double timeSeconds) {
    return nearest(seconds, timeSeconds);
  }

  /** The same among the starts of some beats, and the end of the last. */
  static int nearest(double[] seconds, double timeSeconds) {
    int at = Arrays.binarySearch(seconds, 0, seconds.length - 1, timeSeconds);
    int after = Math.min(at < 0 ? -at - 1 : at, seconds.length - 2);
    return after > 0 && timeSeconds - seconds[after - 1] < seconds[after] - timeSeconds
        ? after - 1
        : after;
  }
}
