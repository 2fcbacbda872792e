package org.tactus.internal.read.chart;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * What a chord symbol means.
 *
 * @param root a pitch class, 0 for C; so is {@code bass}
 * @param intervals a bit for each chord tone, by its semitones above the root; none for no chord
 */
public record Harmony(String text, int root, int intervals, int bass) {
  public static final Harmony NO_CHORD = new Harmony("N.C.", 0, 0, 0);

  private static final int LOWEST_BASS = 36;
  private static final int LOWEST_TONE = 55;

  /** Undoes {@link #voicing}, but for the root, for which the bass stands. */
  public static Harmony ofVoicing(String text, List<Integer> pitches) {
    int bass = Collections.min(pitches) % 12;
    int intervals = 0;
    for (int pitch : pitches) {
      intervals |= pitch >= LOWEST_TONE ? 1 << Math.floorMod(pitch - bass, 12) : 0;
    }
    return new Harmony(text, bass, intervals, bass);
  }

  /** The same symbol, sounding higher. */
  public Harmony up(int semitones) {
    return new Harmony(
        text, Math.floorMod(root + semitones, 12), intervals, Math.floorMod(bass + semitones, 12));
  }

  /** The bass note, and the chord in close position around middle C. */
  List<Integer> voicing() {
    List<Integer> pitches = new ArrayList<>();
    if (intervals != 0) {
      pitches.add(LOWEST_BASS + bass);
    }
    for (int pitch = LOWEST_TONE; pitch < LOWEST_TONE + 12; pitch++) {
      if ((intervals >> Math.floorMod(pitch - root, 12) & 1) != 0) {
        pitches.add(pitch);
      }
    }
    return pitches;
  }
}
