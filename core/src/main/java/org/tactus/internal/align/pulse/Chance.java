package org.tactus.internal.align.pulse;

import java.util.List;

/**
 * What each beat of the score earns at any beat of the take. Once a path is on the pulse, any notes
 * earn something: only what a beat earns beyond this, its contrast, says that it is in its place.
 */
final class Chance {
  private static final int SAMPLED_BEATS = 48; // the mean is good to a seventh of a deviation

  /** Stepping by this share of a list visits every place in the bar alike. */
  private static final double GOLDEN_RATIO = 0.6180339887;

  /** That cost is this much of what chance earns, and this much of the usual contrast. */
  private static final double CHANCE_SHARE = 0.9;

  private static final double CONTRAST_SHARE = 0.15;

  private final Gains gains;
  private final ScoreBeats beats;
  private final float[] mean;
  private final float[] meanSquare;

  /** Takes the beats of the take from a path. */
  Chance(Gains gains, ScoreBeats beats, List<FoundBeat> path) {
    this.gains = gains;
    this.beats = beats;
    mean = new float[beats.grid().beats()];
    meanSquare = new float[mean.length];
    int samples = path.isEmpty() ? 0 : SAMPLED_BEATS;
    for (int i = 0; i < samples; i++) {
      FoundBeat at = path.get((int) (i * GOLDEN_RATIO % 1 * path.size()));
      for (int beat = 0; beat < mean.length; beat++) {
        float gain = beats.rests(beat) ? 0 : gains.ofNotes(beat, at);
        mean[beat] += gain / samples;
        meanSquare[beat] += gain * gain / samples;
      }
    }
  }

  double mean(int beat) {
    return mean[beat];
  }

  double variance(int beat) {
    return Math.max(0, meanSquare[beat] - mean[beat] * mean[beat]);
  }

  /** 0 for a rest. */
  double contrast(FoundBeat found) {
    return beats.rests(found.beat()) ? 0 : gains.ofNotes(found.beat(), found) - mean[found.beat()];
  }

  /** The mean over the beats of a path that are not rests. */
  double usualContrast(List<FoundBeat> path) {
    return path.stream()
        .filter(found -> !beats.rests(found.beat()))
        .mapToDouble(this::contrast)
        .average()
        .orElse(0);
  }

  /** What each beat must pay in a search that may jump, or it would leave rests for busy bars. */
  float[] chanceCosts(List<FoundBeat> path) {
    double contrast = usualContrast(path);
    float[] chanceCosts = new float[mean.length];
    for (int beat = 0; beat < chanceCosts.length; beat++) {
      double cost = CHANCE_SHARE * mean[beat] + CONTRAST_SHARE * contrast;
      chanceCosts[beat] = beats.rests(beat) ? 0 : (float) Math.max(0, cost);
    }
    return chanceCosts;
  }
}
