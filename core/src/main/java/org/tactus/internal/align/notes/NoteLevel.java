package org.tactus.internal.align.notes;

import org.tactus.internal.listen.Bands;
import org.tactus.internal.listen.FrontEnd;
import org.tactus.internal.listen.Spectrogram;
import org.tactus.internal.listen.Vectors;

/**
 * A note's level over time: a weighted mean of its partials in decibels, so that one partial which
 * another note shares neither hides its end nor fakes one.
 */
final class NoteLevel {
  private static final int PARTIALS = 6; // higher ones are too weak to follow

  /** The loudness is the highest level within this many frames of the onset. */
  private static final int ATTACK_FRAMES = 10;

  /** A partial is followed down to this share of its level at the attack. */
  private static final float FLOOR_SHARE = 0.02f;

  /** A release is a fall of this many decibels in this many frames, that does not recover. */
  private static final double RELEASE_DECIBELS = 6;

  private static final int RELEASE_FRAMES = 8;
  private static final double RECOVERY_DECIBELS = 4;

  /** Unlike a struck note's first decay, it goes on to this depth within this many frames. */
  private static final double DEPTH_DECIBELS = 12;

  private static final int DEPTH_FRAMES = 25;

  /** Power counts as frequency to this power: a high note played as hard has less of it. */
  private static final double TILT = 1.2;

  private static final float QUIETEST_MAGNITUDE = 1e-9f; // keeps silence finite
  private static final double DECIBELS_PER_NEPER = 20 / Math.log(10);

  private final int frames;
  private final float[] nepers;
  private double attackPower;

  /** Follows a sounding pitch from its onset for at most {@code frames}. */
  NoteLevel(Spectrogram spectrogram, double pitch, int firstFrame, int frames) {
    this.frames = frames;
    nepers = new float[Math.max(frames, ATTACK_FRAMES) + DEPTH_FRAMES];
    Bands bands = spectrogram.bands();
    float[] row = new float[nepers.length];
    float totalWeight = 0;
    for (int partial = 1; partial <= PARTIALS; partial++) {
      int band = bands.nearest(partial * Bands.hertz(pitch));
      spectrogram.read(band, firstFrame, row);
      float attack = QUIETEST_MAGNITUDE;
      for (int k = 0; k < Math.min(ATTACK_FRAMES, Math.max(frames, 1)); k++) {
        attack = Math.max(attack, row[k]);
      }
      // Higher partials are more often another note's, so they count less.
      attackPower += attack * attack * Math.pow(bands.centreHz(band), TILT) / partial;
      float weight = (float) Math.sqrt(attack / partial);
      FrontEnd.compress(row, 1 / (FLOOR_SHARE * attack));
      Vectors.addScaled(nepers, weight, row);
      totalWeight += weight;
    }
    for (int k = 0; k < nepers.length; k++) {
      nepers[k] /= totalWeight;
    }
  }

  /** Comparable between the notes of one take. */
  double loudnessDecibels() {
    return 10 * Math.log10(attackPower);
  }

  /** The frames from the onset to where the note is let go; -1 if it is held to the end. */
  int releaseFrames() {
    double fall = RELEASE_DECIBELS / DECIBELS_PER_NEPER;
    double stillDown = RECOVERY_DECIBELS / DECIBELS_PER_NEPER;
    float loudestLater = 0;
    int release = -1;
    for (int k = frames - 1; k >= 0; k--) {
      int later = k + RELEASE_FRAMES;
      loudestLater = later < frames ? Math.max(loudestLater, nepers[later]) : 0;
      if (nepers[later] < nepers[k] - fall
          && loudestLater < nepers[k] - stillDown
          && framesToFall(k, DEPTH_DECIBELS) < DEPTH_FRAMES) {
        release = k + framesToFall(k, RELEASE_DECIBELS) - 1;
      }
    }
    return release;
  }

  private int framesToFall(int from, double decibels) {
    int count = 0;
    while (count < DEPTH_FRAMES
        && nepers[from + count] > nepers[from] - decibels / DECIBELS_PER_NEPER) {
      count++;
    }
    return count;
  }
}
