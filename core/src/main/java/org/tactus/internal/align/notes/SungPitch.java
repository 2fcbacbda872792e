package org.tactus.internal.align.notes;

import org.tactus.internal.listen.Bands;
import org.tactus.internal.listen.Features;

/** Finds how far off its written pitch a note of a single line sounds. */
final class SungPitch {
  private static final double STEP_SEMITONES = 0.2; // finer than a band
  private static final int PARTIALS = 8; // up to a vowel's second formant
  private static final int MOST_FRAMES = 30; // later, a long note drifts on

  /** The share of its level that a pitch loses for each semitone off, squared. */
  private static final double PULL = 0.04;

  private SungPitch() {}

  /** The offset in semitones whose partials are loudest early in the note, past its attack. */
  static double offset(Features features, double pitch, double reach, int start, int frames) {
    int steps = (int) (reach / STEP_SEMITONES);
    if (steps == 0) {
      return 0;
    }
    int looked = Math.min(frames, MOST_FRAMES);
    float[] heard = new float[features.sustain().bands()];
    for (int frame = start + looked / 4; frame <= start + looked * 3 / 4; frame++) {
      features.sustain().addFrame(Math.min(frame, features.frames() - 1), heard);
    }
    double best = 0;
    double loudest = 0;
    for (int step = -steps; step <= steps; step++) {
      double offset = step * STEP_SEMITONES;
      double level = level(features.spectra().fine().bands(), heard, pitch + offset);
      level *= 1 - PULL * offset * offset;
      if (level > loudest) {
        loudest = level;
        best = offset;
      }
    }
    return best;
  }

  private static double level(Bands bands, float[] heard, double pitch) {
    double level = 0;
    for (int partial = 1; partial <= PARTIALS; partial++) {
      level += heard[bands.nearest(partial * Bands.hertz(pitch))];
    }
    return level;
  }
}
