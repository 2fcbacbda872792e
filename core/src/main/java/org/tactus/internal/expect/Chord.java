package org.tactus.internal.expect;

import java.util.Arrays;

/** Pitches, each with a weight. Equal chords are equal objects, so each is scored once. */
public final class Chord {
  public static final int MIDI_PITCHES = 128;
  public static final Chord NONE = new Chord(new float[0]);

  private final int[] pitches;
  private final float[] weights;

  /** Keeps the pitches whose weight is above zero. */
  Chord(float[] weightByPitch) {
    int count = 0;
    for (float weight : weightByPitch) {
      count += weight > 0 ? 1 : 0;
    }
    pitches = new int[count];
    weights = new float[count];
    for (int pitch = 0, i = 0; i < count; pitch++) {
      if (weightByPitch[pitch] > 0) {
        pitches[i] = pitch;
        weights[i++] = weightByPitch[pitch];
      }
    }
  }

  public int size() {
    return pitches.length;
  }

  /** The pitches rise with the index. */
  public int pitch(int index) {
    return pitches[index];
  }

  public float weight(int index) {
    return weights[index];
  }

  /** 0 for a pitch that is not in the chord. */
  public float weightOf(int pitch) {
    int index = Arrays.binarySearch(pitches, pitch);
    return index < 0 ? 0 : weights[index];
  }

  /** Pitches that leave MIDI's range are lost. */
  Chord transposed(int semitones) {
    float[] weightByPitch = new float[MIDI_PITCHES];
    for (int i = 0; i < pitches.length; i++) {
      if (pitches[i] + semitones >= 0 && pitches[i] + semitones < MIDI_PITCHES) {
        weightByPitch[pitches[i] + semitones] = weights[i];
      }
    }
    return new Chord(weightByPitch);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Chord chord
        && Arrays.equals(pitches, chord.pitches)
        && Arrays.equals(weights, chord.weights);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(pitches) + Arrays.hashCode(weights);
  }
}
