package org.tactus.internal.papers.mahler;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.tactus.internal.papers.Tone;

/** The instrument-pitch pairs. A part is an instrument. */
final class Instruments {
  private record Pair(int part, int pitch) {}

  private final Map<Pair, Harmonics> pairs = new LinkedHashMap<>();
  private final double tuningSemitones;

  Instruments(double tuningSemitones) {
    this.tuningSemitones = tuningSemitones;
  }

  Harmonics of(Tone tone) {
    return pairs.computeIfAbsent(
        new Pair(tone.part(), tone.pitch()), pair -> new Harmonics(pair.pitch + tuningSemitones));
  }

  Collection<Harmonics> all() {
    return pairs.values();
  }
}
