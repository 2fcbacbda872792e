package org.tactus.internal.listen;

import static org.tactus.internal.listen.Spectrogram.CHUNK_FRAMES;

import java.util.Arrays;
import org.tactus.internal.support.work.Parallel;

/**
 * How far each pitch, and each pitch class, stands out from the pitches around it, in each frame of
 * the pooled features. Noise and drums raise all pitches alike, and so leave these near zero.
 */
public final class PitchCurves {
  public static final int PITCHES = 128;
  public static final int OCTAVE = 12;

  static final int LOWEST = 21;
  static final int HIGHEST = 108;

  /** The four octaves that make the pitch classes. */
  public static final int LOWEST_USUAL = 40;

  public static final int HIGHEST_USUAL = 87;

  static final double BLUR_SEMITONES = 0.2;

  private static final int NEIGHBOUR_SEMITONES = 4;

  /** A pitch that lasts this many pooled frames outlasts a drum. */
  private static final int HELD_FRAMES = 4;

  private final double pitchedness;
  private final float[][] byPitch = new float[PITCHES][];
  private final float[][] byClass;
  private final float[][] overlap = new float[PITCHES][PITCHES];

  PitchCurves(Features features) {
    FeatureMatrix sustain = features.pooledSustain();
    float[][] templates = contrastTemplates(features.spectra());
    for (int pitch = LOWEST; pitch <= HIGHEST; pitch++) {
      byPitch[pitch] = new float[sustain.frames()];
      for (int other = LOWEST; other <= pitch; other++) {
        overlap[pitch][other] = Vectors.dot(templates[pitch], templates[other]);
        overlap[other][pitch] = overlap[pitch][other];
      }
    }
    Parallel.forEach(
        sustain.chunks(),
        () -> new float[sustain.bands()][CHUNK_FRAMES],
        (rows, chunk) -> {
          sustain.read(chunk, rows);
          int first = chunk * CHUNK_FRAMES;
          for (int pitch = LOWEST; pitch <= HIGHEST; pitch++) {
            float[] sum = new float[CHUNK_FRAMES];
            Vectors.addWeightedRows(sum, templates[pitch], rows, 0);
            int count = Math.min(CHUNK_FRAMES, sustain.frames() - first);
            System.arraycopy(sum, 0, byPitch[pitch], first, count);
          }
        });
    byClass = new float[OCTAVE][sustain.frames()];
    float share = (float) OCTAVE / (HIGHEST_USUAL - LOWEST_USUAL + 1);
    for (int pitch = LOWEST_USUAL; pitch <= HIGHEST_USUAL; pitch++) {
      Vectors.addScaled(byClass[pitch % OCTAVE], share, byPitch[pitch]);
    }
    pitchedness = meanHeldPeak(features);
  }

  private double meanHeldPeak(Features features) {
    double sum = 0;
    int count = 0;
    for (int frame = 0; frame + HELD_FRAMES < byClass[0].length; frame += HELD_FRAMES + 1) {
      if (features.sounds(frame * Features.POOLED_FRAMES)) {
        float best = 0;
        for (int pitch = LOWEST_USUAL - OCTAVE; pitch <= HIGHEST_USUAL; pitch++) {
          float[] curve = byPitch[pitch];
          float ends = Math.min(curve[frame], curve[frame + HELD_FRAMES]);
          best = Math.max(best, Math.min(ends, curve[frame + HELD_FRAMES / 2]));
        }
        sum += best;
        count++;
      }
    }
    return sum / Math.max(1, count);
  }

  /**
   * How far the clearest held pitch stands out on average: about 0.15 for drums, 0.35 for a band.
   */
  public double pitchedness() {
    return pitchedness;
  }

  /** Each pitch's harmonic template less the mean of its neighbours', at unit length. */
  private static float[][] contrastTemplates(Spectra spectra) {
    float[][] plain = new float[PITCHES][];
    for (int pitch = LOWEST - NEIGHBOUR_SEMITONES;
        pitch <= HIGHEST + NEIGHBOUR_SEMITONES;
        pitch++) {
      plain[pitch] =
          HarmonicPrior.template(
              spectra.fine().bands(), pitch + spectra.tuningSemitones(), BLUR_SEMITONES);
    }
    float[] lessMean = new float[2 * NEIGHBOUR_SEMITONES + 1];
    Arrays.fill(lessMean, -1f / lessMean.length);
    lessMean[NEIGHBOUR_SEMITONES] += 1;
    float[][] templates = new float[PITCHES][spectra.fine().bands().count()];
    for (int pitch = LOWEST; pitch <= HIGHEST; pitch++) {
      Vectors.addWeightedRows(templates[pitch], lessMean, plain, pitch - NEIGHBOUR_SEMITONES);
      Vectors.normalise(templates[pitch]);
    }
    return templates;
  }

  /** The nearest octave of a pitch that has a curve. */
  static int inRange(int pitch) {
    int below = Math.max(0, LOWEST - pitch + OCTAVE - 1) / OCTAVE;
    int above = Math.max(0, pitch - HIGHEST + OCTAVE - 1) / OCTAVE;
    return pitch + OCTAVE * (below - above);
  }

  /** The dot product of two pitches' templates: how much of one's curve the other accounts for. */
  public float overlap(int pitch, int otherPitch) {
    return overlap[inRange(pitch)][inRange(otherPitch)];
  }

  /** Not a copy. */
  public float[] ofPitch(int pitch) {
    return byPitch[inRange(pitch)];
  }

  /** The mean over the octaves of a pitch. Not a copy. */
  public float[] ofClass(int pitch) {
    return byClass[Math.floorMod(pitch, OCTAVE)];
  }
}
