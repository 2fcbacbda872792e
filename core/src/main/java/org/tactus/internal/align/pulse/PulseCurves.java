package org.tactus.internal.align.pulse;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.OnsetCurves;
import org.tactus.internal.listen.PitchCurves;
import org.tactus.internal.listen.Spectrogram;
import org.tactus.internal.listen.Vectors;

/**
 * The take as the beat search reads it, in ticks of 20 ms. The onset curves come first, by their
 * own numbers, widened to forgive a tick. Then come running sums of how well each pitch, and each
 * pitch class, is heard: the harmony over any stretch is the difference of two of their values.
 */
public final class PulseCurves {
  static final int FRAMES_PER_TICK = 2;
  static final int TICKS_PER_SECOND = Spectrogram.FRAMES_PER_SECOND / FRAMES_PER_TICK;

  private static final int FIRST_PITCH = OnsetCurves.COUNT;
  private static final int FIRST_CLASS = FIRST_PITCH + PitchCurves.PITCHES;
  static final int COUNT = FIRST_CLASS + PitchCurves.OCTAVE;

  private static final int TICKS_PER_POOLED_FRAME = Features.POOLED_FRAMES / FRAMES_PER_TICK;
  private static final int MEAN_REACH_TICKS = 3 * TICKS_PER_SECOND / 4; // a mean over 1.5 s

  /** An onset this many frames from a tick still counts for it, a little less with each. */
  private static final int WIDENING_FRAMES = 2;

  private static final float LOSS_PER_FRAME_SQUARED = 0.05f;

  /** How well a pitch is heard levels off toward this z-score. */
  private static final float HIGHEST_SCORE = 3;

  /** Keeps the curves of a silent take at zero. */
  private static final double LEAST_DEVIATION = 1e-3;

  private static final float LEAST_ATTACK = 1; // a z-score
  private static final int ATTACK_RING_TICKS = 2 * TICKS_PER_SECOND / 5; // to the next eighth
  private static final int LONGEST_RING_TICKS = 3 * TICKS_PER_SECOND; // a fermata
  private static final int SCALE_REACH_FRAMES = 12; // about a beat each way
  private static final int LOWEST_USUAL_PITCH = 36; // four octaves from C2
  private static final int HIGHEST_USUAL_PITCH = 83;

  private final Features features;
  private final int ticks;
  private final int[] soundingSums;
  private final float[] pitchScale;
  private final float[] classScale;
  private final AtomicReferenceArray<float[]> curves = new AtomicReferenceArray<>(COUNT);

  public PulseCurves(Features features) {
    this.features = features;
    ticks = (features.frames() + FRAMES_PER_TICK - 1) / FRAMES_PER_TICK;
    soundingSums = soundingSums(features, ticks);
    PitchCurves pitches = features.pitchCurves();
    List<float[]> usual = new ArrayList<>();
    List<float[]> classes = new ArrayList<>();
    for (int pitch = LOWEST_USUAL_PITCH; pitch <= HIGHEST_USUAL_PITCH; pitch++) {
      usual.add(pitches.ofPitch(pitch));
    }
    for (int pitchClass = 0; pitchClass < PitchCurves.OCTAVE; pitchClass++) {
      classes.add(pitches.ofClass(pitchClass));
    }
    pitchScale = inverseDeviations(usual);
    classScale = inverseDeviations(classes);
  }

  /**
   * One over the curves' deviation near each frame, so that thin and dense passages weigh alike.
   */
  private static float[] inverseDeviations(List<float[]> curves) {
    float[] variance = new float[curves.get(0).length];
    curves.forEach(curve -> Vectors.addSquares(variance, curve));
    Vectors.scale(variance, 1f / curves.size());
    float[] excess = Vectors.lessRunningMean(variance, SCALE_REACH_FRAMES);
    double floor = 0;
    for (float value : variance) {
      floor += value / variance.length;
    }
    float[] scale = new float[variance.length];
    for (int i = 0; i < scale.length; i++) {
      double near = Math.max(0, variance[i] - excess[i]);
      scale[i] = (float) (1 / (Math.sqrt(Math.max(near, floor)) + LEAST_DEVIATION));
    }
    return scale;
  }

  /** A dense mix has few clear peaks and a drum none, so the time after any attack sounds too. */
  private static int[] soundingSums(Features features, int ticks) {
    float[] attacks = features.onsetCurves().curve(OnsetCurves.BROADBAND);
    int[] sums = new int[ticks + 1];
    int ringsUntil = 0;
    for (int tick = 0; tick < ticks; tick++) {
      int frame = tick * FRAMES_PER_TICK;
      ringsUntil = attacks[frame] > LEAST_ATTACK ? tick + ATTACK_RING_TICKS : ringsUntil;
      sums[tick + 1] =
          sums[tick] + (tick < ringsUntil ? 1 : features.soundingFrames(frame, frame + 1));
    }
    return sums;
  }

  static int ofPitch(int pitch) {
    return FIRST_PITCH + OnsetCurves.ofPitch(pitch);
  }

  static int ofClass(int pitch) {
    return FIRST_CLASS + Math.floorMod(pitch, PitchCurves.OCTAVE);
  }

  static int tickAt(double seconds) {
    return (int) Math.round(seconds * TICKS_PER_SECOND);
  }

  Features features() {
    return features;
  }

  /** Whether more sounds between two beats than a fermata's ring. */
  boolean soundsBetween(FoundBeat before, FoundBeat after) {
    return soundingTicksUpTo(after.firstTick()) - soundingTicksUpTo(before.endTick())
        > LONGEST_RING_TICKS;
  }

  /** In how many ticks, up to and with one, something sounds. */
  int soundingTicksUpTo(int tick) {
    return soundingSums[Math.max(0, Math.min(ticks, tick + 1))];
  }

  /** A curve's value. Outside the take nothing starts, and no sum grows. */
  float at(int curve, int tick) {
    float[] values = curve(curve);
    return values[Math.max(0, Math.min(ticks + 1, tick + 1))];
  }

  float at(Blend blend, int tick) {
    float sum = 0;
    for (int i = 0; i < blend.curves.length; i++) {
      sum += blend.weights[i] * at(blend.curves[i], tick);
    }
    return sum;
  }

  /** What a blend of running sums would gain in a tick, had their means not been taken off. */
  double mean(Blend blend) {
    double sum = 0;
    for (int i = 0; i < blend.curves.length; i++) {
      sum += blend.weights[i] * curve(blend.curves[i])[ticks + 2];
    }
    return sum;
  }

  /** A curve from a tick on. */
  float[] read(int curve, int firstTick, int count) {
    float[] values = curve(curve);
    float[] row = new float[count];
    for (int i = 0; i < count; i++) {
      row[i] = values[Math.max(0, Math.min(ticks + 1, firstTick + i + 1))];
    }
    return row;
  }

  /**
   * Tick t is at index t + 1; its neighbours stand for all time outside the take. A running sum has
   * its mean after them.
   */
  private float[] curve(int curve) {
    float[] values = curves.get(curve);
    if (values == null) {
      PitchCurves pitches = features.pitchCurves();
      values =
          curve < FIRST_PITCH
              ? widened(features.onsetCurves().curve(curve))
              : curve < FIRST_CLASS
                  ? summed(pitches.ofPitch(curve - FIRST_PITCH), pitchScale)
                  : summed(pitches.ofClass(curve - FIRST_CLASS), classScale);
      curves.set(curve, values);
    }
    return values;
  }

  private float[] widened(float[] byFrame) {
    float[] wide = new float[ticks];
    for (int tick = 0; tick < ticks; tick++) {
      int centre = tick * FRAMES_PER_TICK;
      float largest = byFrame[centre];
      int last = Math.min(byFrame.length - 1, centre + WIDENING_FRAMES);
      for (int frame = Math.max(0, centre - WIDENING_FRAMES); frame <= last; frame++) {
        float value =
            byFrame[frame] * (1 - LOSS_PER_FRAME_SQUARED * (frame - centre) * (frame - centre));
        largest = value > largest ? value : largest;
      }
      wide[tick] = largest;
    }
    float[] values = new float[ticks + 2];
    System.arraycopy(Vectors.lessRunningMean(wide, MEAN_REACH_TICKS), 0, values, 1, ticks);
    return values;
  }

  private float[] summed(float[] pooled, float[] scale) {
    float[] scores = new float[pooled.length];
    double mean = 0;
    for (int i = 0; i < scores.length; i++) {
      float share = scale[i] * pooled[i] / HIGHEST_SCORE;
      scores[i] = HIGHEST_SCORE * share / (float) Math.sqrt(1 + share * share);
      mean += scores[i] / scores.length;
    }
    float[] sums = new float[ticks + 3];
    sums[ticks + 2] = (float) mean;
    double sum = 0;
    for (int tick = 0; tick < ticks; tick++) {
      sum += scores[tick / TICKS_PER_POOLED_FRAME] - mean;
      sums[tick + 2] = (float) sum;
    }
    return sums;
  }
}
