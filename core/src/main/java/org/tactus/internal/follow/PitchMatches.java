package org.tactus.internal.follow;

import static org.tactus.internal.listen.LiveFeatures.RISES;

import org.tactus.internal.expect.Chord;
import org.tactus.internal.listen.LiveAccents;
import org.tactus.internal.listen.LiveFeatures;

/** How well each pitch matches one hop, from 0 to about 1. It is refilled every hop. */
final class PitchMatches {
  final float[] sustain = new float[Chord.MIDI_PITCHES];
  final float[][] rises = new float[RISES][Chord.MIDI_PITCHES];
  final float[] riseLengths = new float[RISES];
  final float[] accents = new float[LiveAccents.COUNT];

  /** How well an even spectrum matches, as {@link #sustain} does for a pitch. */
  float noise;

  float presence;
  boolean still;

  void match(LiveFeatures features) {
    double tuning = features.tuningSemitones();
    PitchCombs.FINE.match(features.sustain(), tuning, sustain);
    for (int rise = 0; rise < RISES; rise++) {
      PitchCombs.ofRise(rise).match(features.rise(rise), tuning, rises[rise]);
      riseLengths[rise] = features.riseLength(rise);
    }
    for (int curve = 0; curve < accents.length; curve++) {
      accents[curve] = features.accents().score(curve);
    }
    float sum = 0;
    for (float value : features.sustain()) {
      sum += value;
    }
    noise = sum / (float) Math.sqrt(features.sustain().length);
    presence = features.presence();
    still = features.still();
  }
}
