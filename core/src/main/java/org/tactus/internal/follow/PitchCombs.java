package org.tactus.internal.follow;

import static org.tactus.internal.listen.LiveFeatures.FARTHEST_TUNING_SEMITONES;

import java.util.stream.IntStream;
import org.tactus.internal.expect.Chord;
import org.tactus.internal.expect.Templates;
import org.tactus.internal.listen.Bands;
import org.tactus.internal.listen.FrontEnd;
import org.tactus.internal.listen.HarmonicPrior;
import org.tactus.internal.listen.LiveFeatures;

/** A harmonic template for each pitch, at each of a few tunings. */
final class PitchCombs {
  /** A seventh of a semitone apart, which is within the blur. */
  private static final int TUNINGS = 11;

  private static final int[] PITCHES = IntStream.rangeClosed(21, 108).toArray();
  private static final double BLUR_SEMITONES = 0.2;

  /** Template values under this are left out of the sums. */
  private static final float FAINTEST = 0.01f;

  static final PitchCombs FINE = new PitchCombs(FrontEnd.FINE);
  private static final PitchCombs QUICK = new PitchCombs(FrontEnd.QUICK);

  private final Templates inTune;
  private final int[][][] teeth = new int[TUNINGS][Chord.MIDI_PITCHES][];
  private final float[][][] heights = new float[TUNINGS][Chord.MIDI_PITCHES][];

  private PitchCombs(Bands bands) {
    inTune = new Templates(PITCHES, p -> HarmonicPrior.template(bands, p, BLUR_SEMITONES));
    for (int tuning = 0; tuning < TUNINGS; tuning++) {
      double shift = FARTHEST_TUNING_SEMITONES * (2.0 * tuning / (TUNINGS - 1) - 1);
      for (int pitch : PITCHES) {
        float[] template = HarmonicPrior.template(bands, pitch + shift, BLUR_SEMITONES);
        int[] used =
            IntStream.range(0, template.length).filter(b -> template[b] > FAINTEST).toArray();
        teeth[tuning][pitch] = used;
        heights[tuning][pitch] = new float[used.length];
        for (int i = 0; i < used.length; i++) {
          heights[tuning][pitch][i] = template[used[i]];
        }
      }
    }
  }

  static PitchCombs ofRise(int rise) {
    return rise == LiveFeatures.ATTACK ? QUICK : FINE;
  }

  /** What brings a chord's template to unit length. */
  float inverseLength(Chord chord) {
    return inTune.inverseLength(chord);
  }

  /** Sets each pitch's match to template · values. */
  void match(float[] values, double tuningSemitones, float[] matchByPitch) {
    int tuning =
        (int) Math.rint((tuningSemitones / FARTHEST_TUNING_SEMITONES + 1) * (TUNINGS - 1) / 2);
    for (int pitch : PITCHES) {
      int[] bands = teeth[tuning][pitch];
      float[] height = heights[tuning][pitch];
      float sum = 0;
      for (int i = 0; i < bands.length; i++) {
        sum += height[i] * values[bands[i]];
      }
      matchByPitch[pitch] = sum;
    }
  }
}
