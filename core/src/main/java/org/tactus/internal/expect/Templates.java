package org.tactus.internal.expect;

import java.util.BitSet;
import java.util.function.IntFunction;
import org.tactus.internal.listen.Vectors;

/**
 * A unit-length template for each pitch. A chord's template is the weighted sum of its pitches'.
 */
public final class Templates {
  private final float[][] byPitch = new float[Chord.MIDI_PITCHES][0];
  private final float[][] overlap = new float[Chord.MIDI_PITCHES][Chord.MIDI_PITCHES];
  private final int[] pitches;

  /** Makes the templates of the given pitches. */
  public Templates(int[] pitches, IntFunction<float[]> template) {
    this.pitches = pitches.clone();
    for (int i = 0; i < pitches.length; i++) {
      int pitch = pitches[i];
      byPitch[pitch] = template.apply(pitch);
      for (int j = 0; j <= i; j++) {
        overlap[pitch][pitches[j]] = Vectors.dot(byPitch[pitch], byPitch[pitches[j]]);
        overlap[pitches[j]][pitch] = overlap[pitch][pitches[j]];
      }
    }
  }

  /** The pitches that sound in any of some events, rising. */
  public static int[] pitchesOf(Iterable<Event> events) {
    BitSet used = new BitSet();
    for (Event event : events) {
      for (int i = 0; i < event.sounds().size(); i++) {
        used.set(event.sounds().pitch(i));
      }
    }
    return used.stream().toArray();
  }

  public int[] pitches() {
    return pitches.clone();
  }

  /** The template itself, not a copy. */
  public float[] of(int pitch) {
    return byPitch[pitch];
  }

  /** What brings a chord's template to unit length; 0 for an empty one. */
  public float inverseLength(Chord chord) {
    float square = 0;
    for (int i = 0; i < chord.size(); i++) {
      for (int j = 0; j < chord.size(); j++) {
        square += chord.weight(i) * chord.weight(j) * overlap[chord.pitch(i)][chord.pitch(j)];
      }
    }
    return square > 0 ? (float) (1 / Math.sqrt(square)) : 0;
  }

  /** How well one pitch matches each frame of rows[band][frame]. */
  public float[] project(int pitch, float[][] rows) {
    float[] match = new float[rows[0].length];
    Vectors.addWeightedRows(match, byPitch[pitch], rows, 0);
    return match;
  }
}
