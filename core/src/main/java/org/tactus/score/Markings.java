package org.tactus.score;

import java.util.List;

/** What a score says beside its notes. Each list is sorted by position. */
public record Markings(
    List<Marker> markers, List<KeySignature> keys, List<Lyric> lyrics, List<ChordSymbol> chords) {
  public static final Markings NONE = new Markings(List.of(), List.of(), List.of(), List.of());

  public Markings {
    markers = List.copyOf(markers);
    keys = List.copyOf(keys);
    lyrics = List.copyOf(lyrics);
    chords = List.copyOf(chords);
  }
}
