package org.tactus.internal.papers.violin;

import static org.tactus.internal.papers.violin.LinearLog.STFT;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import org.tactus.common.Progress;
import org.tactus.internal.listen.Bands;
import org.tactus.internal.listen.Vectors;

/** Section 2.1: a template for each pitch, and one for noise, learned on the take by KL-NMF. */
final class LearnedTones {
  private static final int HARMONICS = 4; // the paper's
  private static final double SPREAD_CENTS = 30; // the paper's

  /** The window's own spread, without which a low partial could fall between two bins. */
  private static final double LOBE_BINS = 0.85;

  private static final double GAUSSIAN_REACH = 4; // in deviations
  private static final int ROUNDS = 15; // the templates start near their place
  private static final long SEED = 1;
  private static final double NOISE_LEVEL = 0.05; // of a rest, against a mean of 1

  private final int[] pitches;
  private final float[][] activations;

  /** In linear-log bands with a mean of 1: one for each pitch, then the noise or silence. */
  private final float[][] tones;

  LearnedTones(
      ViolinSpectra take,
      BitSet played,
      double tuningSemitones,
      boolean withNoise,
      Progress progress) {
    pitches = played.stream().toArray();
    int components = pitches.length + (withNoise ? 1 : 0);
    Random dice = new Random(SEED);
    float[][] templates = new float[take.bins.length][components];
    for (int row = 0; row < templates.length; row++) {
      for (int k = 0; k < components; k++) {
        templates[row][k] =
            k < pitches.length
                ? harmonics(pitches[k] + tuningSemitones, ViolinSpectra.FIRST_BIN + row)
                : dice.nextFloat() * (float) NOISE_LEVEL;
      }
    }
    activations = new float[components][take.bands.length];
    for (float[] row : activations) {
      for (int t = 0; t < row.length; t++) {
        row[t] = (float) Math.abs(dice.nextGaussian());
      }
    }
    Nmf nmf = new Nmf(take.bins, templates, activations);
    for (int round = 0; round < ROUNDS; round++) {
      progress.step("Learning the instrument's tones", (double) round / ROUNDS);
      nmf.improveActivations();
      nmf.improveTemplates();
    }
    tones = new float[pitches.length + 1][LinearLog.BANDS];
    for (int k = 0; k < components; k++) {
      fold(templates, k);
    }
  }

  private static float harmonics(double midiPitch, int bin) {
    double sum = 0;
    for (int k = 1; k <= HARMONICS; k++) {
      double centre = k * Bands.hertz(midiPitch) / STFT.binHz();
      double distance =
          (bin - centre) / Math.hypot(LOBE_BINS, centre * (Math.pow(2, SPREAD_CENTS / 1200) - 1));
      sum += Math.abs(distance) < GAUSSIAN_REACH ? Math.exp(-distance * distance / 2) / (k * k) : 0;
    }
    return (float) sum;
  }

  private void fold(float[][] templates, int component) {
    float sum = 0;
    for (float[] row : templates) {
      sum += row[component];
    }
    for (int row = 0; row < templates.length && sum > 0; row++) {
      tones[component][LinearLog.band(ViolinSpectra.FIRST_BIN + row)] +=
          templates[row][component] / sum * LinearLog.BANDS;
    }
  }

  /** A frame of the reference: the mean of the sounding pitches' templates, or the noise. */
  float[] sound(BitSet sounding) {
    float[] frame = new float[LinearLog.BANDS];
    if (sounding.isEmpty()) {
      Vectors.addScaled(frame, (float) NOISE_LEVEL, tones[pitches.length]);
    }
    for (int pitch : sounding.stream().toArray()) {
      float[] tone = tones[Arrays.binarySearch(pitches, pitch)];
      Vectors.addScaled(frame, 1f / sounding.cardinality(), tone);
    }
    return frame;
  }

  /** How strongly a pitch sounds in each frame of the take. */
  EnergyEnvelope envelope(int pitch) {
    return new EnergyEnvelope(activations[Arrays.binarySearch(pitches, pitch)]);
  }
}
