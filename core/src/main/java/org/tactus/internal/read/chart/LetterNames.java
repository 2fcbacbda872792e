package org.tactus.internal.read.chart;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Names chords in English letters as they sound, whatever capo, key or notation they came in. */
public final class LetterNames {
  /** The plainest first. */
  private static final List<String> QUALITIES =
      List.of(
          " m 7 m7 maj7 sus4 sus2 5 dim aug 6 m6 7sus4 m7b5 dim7 add9 madd9 9 m9 maj9"
              .split(" ", -1));

  private static final int OCTAVE = 12;

  private LetterNames() {}

  /** Its own symbol, moved to where it sounds, if that has letters; else the nearest usual one. */
  public static Harmony of(Harmony chord) {
    if (chord.intervals() == 0) {
      return Harmony.NO_CHORD;
    }
    Harmony typed =
        chord.text().matches("[A-G][^H]*") ? ChordSpelling.ENGLISH.parse(chord.text()) : null;
    if (typed != null) {
      Harmony moved =
          ChordSpelling.transposed(typed, Math.floorMod(chord.bass() - typed.bass(), OCTAVE));
      if (moved.equals(ChordSpelling.ENGLISH.parse(moved.text())) && tones(moved) == tones(chord)) {
        return moved;
      }
    }
    return IntStream.range(0, OCTAVE)
        .boxed()
        .flatMap(
            above ->
                QUALITIES.stream()
                    .map(
                        quality ->
                            name(chord.bass() + above)
                                + quality
                                + (above == 0 ? "" : "/" + name(chord.bass()))))
        .map(symbol -> Objects.requireNonNull(ChordSpelling.ENGLISH.parse(symbol)))
        .min(Comparator.comparingInt(other -> Integer.bitCount(tones(other) ^ tones(chord))))
        .orElseThrow();
  }

  /** As most charts have it: C#, Eb, F#, Ab and Bb. */
  static String name(int pitchClass) {
    int pitch = Math.floorMod(pitchClass, OCTAVE);
    return ChordSpelling.noteName(pitch, pitch == 3 || pitch >= 8);
  }

  /** A bit for each pitch class. */
  private static int tones(Harmony chord) {
    int raised = chord.intervals() << chord.root();
    return (raised | raised >> OCTAVE) & ((1 << OCTAVE) - 1);
  }
}
