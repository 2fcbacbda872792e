package org.tactus.internal.align.judge;

import static org.tactus.internal.listen.PitchCurves.PITCHES;

import java.util.Arrays;
import java.util.List;
import org.tactus.alignment.Passage;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.PitchCurves;
import org.tactus.internal.listen.Spectrogram;
import org.tactus.internal.listen.Vectors;
import org.tactus.score.Bar;

/**
 * How well the written pitches are heard along some passages, and how well other bars of the score
 * would be in their place. The sums are in deviations of the take's pitch curves, times seconds.
 */
final class PitchMatch {
  private static final int STEP_FRAMES = 2; // pooled frames overlap by half
  private static final double FRAME_SECONDS =
      (double) Features.POOLED_FRAMES / Spectrogram.FRAMES_PER_SECOND;
  private static final double STEP_SECONDS = STEP_FRAMES * FRAME_SECONDS;
  private static final int RIVAL_BARS = 24; // each costs as much as the passages themselves

  /** The time in which something is written to sound. */
  double seconds;

  double written;

  /** The same pitches at their means over the take. */
  double common;

  /** The rivals' mean, and the best of them at each moment. */
  double random;

  double best;

  /** The best of them for each whole bar. */
  double bestBars;

  private final float[][] curves = new float[WrittenPitches.CURVES][];
  private final float[] scales = new float[curves.length];
  private final double[] rivals;
  private final float[] means = new float[curves.length];

  /** Listens for the job's unmuted parts, in its key. */
  PitchMatch(Job job, List<Passage> passages) {
    PitchCurves heard = job.features().pitchCurves();
    Arrays.setAll(curves, k -> k < PITCHES ? heard.ofPitch(k) : heard.ofClass(k - PITCHES));
    normalise(job.features());
    WrittenPitches score = new WrittenPitches(job);
    rivals = score.barStarts(RIVAL_BARS);
    float[] row = new float[curves.length];
    double[] inBar = new double[rivals.length + 1];
    for (Passage passage : passages) {
      Bar before = null;
      int first = (int) Math.ceil(Math.max(0, passage.start().seconds()) / STEP_SECONDS);
      for (int frame = STEP_FRAMES * first; frame < curves[0].length; frame += STEP_FRAMES) {
        double quarters = passage.quartersAt((frame + 0.5) * FRAME_SECONDS);
        if (quarters >= passage.end().quarters()) {
          break;
        }
        Bar bar = job.score().barAt(quarters);
        if (before == null || bar.number() != before.number()) {
          closeBar(inBar);
        }
        before = bar;
        if (!score.at(quarters).isRest()) {
          read(frame, row);
          add(score.at(quarters), score, quarters - bar.startQuarters(), row, inBar);
        }
      }
    }
    closeBar(inBar);
  }

  private void closeBar(double[] inBar) {
    bestBars += Arrays.stream(inBar).max().orElse(0);
    Arrays.fill(inBar, 0);
  }

  /** Pitches share one deviation and classes another, so that a silent pitch stays near zero. */
  private void normalise(Features features) {
    float[] squares = new float[curves.length];
    float[] row = new float[curves.length];
    Arrays.fill(scales, 1);
    int steps = 0;
    for (int frame = 0; frame < curves[0].length; frame += STEP_FRAMES) {
      if (features.sounds(frame * Features.POOLED_FRAMES)) {
        read(frame, row);
        Vectors.addScaled(means, 1, row);
        Vectors.addSquares(squares, row);
        steps++;
      }
    }
    float[] usual =
        Arrays.copyOfRange(squares, PitchCurves.LOWEST_USUAL, PitchCurves.HIGHEST_USUAL + 1);
    Arrays.fill(scales, 0, PITCHES, inverseDeviation(usual, steps));
    float[] classes = Arrays.copyOfRange(squares, PITCHES, squares.length);
    Arrays.fill(scales, PITCHES, scales.length, inverseDeviation(classes, steps));
    for (int k = 0; k < means.length; k++) {
      means[k] *= scales[k] / Math.max(1, steps);
    }
  }

  private static float inverseDeviation(float[] squares, int steps) {
    double sum = 0;
    for (float square : squares) {
      sum += square;
    }
    return sum > 0 ? (float) Math.sqrt((double) steps * squares.length / sum) : 0;
  }

  private void read(int frame, float[] row) {
    for (int k = 0; k < row.length; k++) {
      row[k] = scales[k] * curves[k][frame];
    }
  }

  /** Adds one moment. The bar's sums are each rival's, and last its own. */
  private void add(
      WrittenPitches.Sonority sounding,
      WrittenPitches score,
      double intoBar,
      float[] row,
      double[] inBar) {
    float own = sounding.match(row);
    float highest = own;
    for (int i = 0; i < rivals.length; i++) {
      float match = score.at(rivals[i] + intoBar).match(row);
      highest = Math.max(highest, match);
      inBar[i] += STEP_SECONDS * match;
      random += STEP_SECONDS * match / rivals.length;
    }
    inBar[rivals.length] += STEP_SECONDS * own;
    seconds += STEP_SECONDS;
    written += STEP_SECONDS * own;
    common += STEP_SECONDS * sounding.match(means);
    best += STEP_SECONDS * highest;
  }
}
