package org.tactus.internal.follow;

import org.tactus.internal.expect.Chord;

/** How well each pitch matches one hop, from 0 to about 1. {@link Ear} refills it every hop. */
final class Heard {
  /** The rise over 20 ms in the short window: an attack. */
  static final int ATTACK = 0;

  /** The rise over 30 ms in the long window. */
  static final int RISE = 1;

  /** The rise over 80 ms in the long window: a bowed or sung entry. */
  static final int SWELL = 2;

  static final int RISES = 3;

  final float[] sustain = new float[Chord.MIDI_PITCHES];
  final float[][] rises = new float[RISES][Chord.MIDI_PITCHES];

  /** The length of each rise over all bands, against the recent largest. */
  final float[] riseLengths = new float[RISES];

  /** How well an even spectrum matches, as {@link #sustain} does for a pitch. */
  float noise;

  /** Near 1 where something sounds, and near 0 in silence. */
  float presence;
}
