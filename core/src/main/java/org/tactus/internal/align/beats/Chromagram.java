package org.tactus.internal.align.beats;

import static org.tactus.internal.listen.PitchCurves.OCTAVE;

import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.PitchCurves;
import org.tactus.internal.listen.Spectrogram;

/** How much of each pitch class sounds in one register, over any span of the pooled frames. */
public final class Chromagram {
  static final double FRAMES_PER_SECOND =
      (double) Spectrogram.FRAMES_PER_SECOND / Features.POOLED_FRAMES;

  /** By pitch class, the sum of all frames before each. */
  private final double[][] sums;

  private Chromagram(PitchCurves curves, int lowestPitch, int octaves) {
    sums = new double[OCTAVE][curves.ofPitch(lowestPitch).length + 1];
    for (int pitchClass = 0; pitchClass < OCTAVE; pitchClass++) {
      float[] level = new float[frames()];
      for (int octave = 0; octave < octaves; octave++) {
        addPositive(level, curves.ofPitch(lowestPitch + octave * OCTAVE + pitchClass));
      }
      accumulate(level, sums[(lowestPitch + pitchClass) % OCTAVE]);
    }
  }

  /** E1 to D#3. */
  public static Chromagram bass(Features features) {
    return new Chromagram(features.pitchCurves(), 28, 2);
  }

  /** E2 to D#6. */
  public static Chromagram chords(Features features) {
    return new Chromagram(features.pitchCurves(), 40, 4);
  }

  /** E4 to D#6. */
  static Chromagram treble(Features features) {
    return new Chromagram(features.pitchCurves(), 64, 2);
  }

  private static void addPositive(float[] sum, float[] x) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += 0.5f * (x[i] + Math.abs(x[i]));
    }
  }

  private static void accumulate(float[] x, double[] sums) {
    for (int i = 0; i < x.length; i++) {
      sums[i + 1] = sums[i] + x[i];
    }
  }

  int frames() {
    return sums[0].length - 1;
  }

  /** The mean between two times, less its mean over the pitch classes. */
  public float[] between(double fromSeconds, double toSeconds) {
    int first = (int) Math.round(fromSeconds * FRAMES_PER_SECOND);
    float[] chroma = new float[OCTAVE];
    centred(first, Math.max(first + 1, (int) Math.round(toSeconds * FRAMES_PER_SECOND)), chroma);
    return chroma;
  }

  /** The same between two frames. Outside the take is silence. */
  void centred(int firstFrame, int endFrame, float[] chroma) {
    int first = Math.max(0, Math.min(firstFrame, frames()));
    int end = Math.max(0, Math.min(endFrame, frames()));
    float mean = 0;
    for (int k = 0; k < OCTAVE; k++) {
      chroma[k] = (float) (sums[k][end] - sums[k][first]) / (endFrame - firstFrame);
      mean += chroma[k] / OCTAVE;
    }
    for (int k = 0; k < OCTAVE; k++) {
      chroma[k] -= mean;
    }
  }
}
