package org.tactus.internal.align.onsets;

import java.util.List;

/**
 * One note to listen for.
 *
 * @param firstFrame where the stretch to look at starts
 * @param pitch as it sounds in the take, in MIDI semitones
 * @param formerPitch that of the note that it follows; NaN for none
 * @param matches {@link #MATCHES} template matches over the stretch: the rise of the note, its
 *     chord, the chord before and the chord after; the sustain of the note, its chord and the one
 *     before
 * @param context what {@link Context} makes of the notes around it
 */
public record Cue(
    int firstFrame, double pitch, double formerPitch, List<float[]> matches, Context context) {
  public static final int MATCHES = 7;

  public int frames() {
    return matches.get(0).length;
  }
}
