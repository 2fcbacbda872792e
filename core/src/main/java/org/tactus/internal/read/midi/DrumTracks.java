package org.tactus.internal.read.midi;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.tactus.internal.read.DrumNames;
import org.tactus.score.Note;

/**
 * Tells drums that are not on a drum channel, as a DAW exports the track of a drum plugin. A name
 * is believed if the notes allow it; without one, the notes must be a kit's beyond doubt.
 */
final class DrumTracks {
  private static final List<Integer> KICKS = List.of(35, 36);
  private static final List<Integer> SNARES = List.of(37, 38, 39, 40);
  private static final List<Integer> TOMS = List.of(41, 43, 45, 47, 48, 50);
  private static final List<Integer> TIMEKEEPERS = List.of(42, 44, 46, 51, 59);

  /** General MIDI's mallets and bells, timpani and steel drums. No drum kit has these numbers. */
  private static final Set<Integer> TUNED_PROGRAMS = Set.of(9, 10, 11, 12, 13, 14, 47, 108, 114);

  private static final int LOWEST_DRUM_KEY = 35;
  private static final int HIGHEST_DRUM_KEY = 59;

  /** A track for one drum uses no more keys, one for each way of striking it. */
  private static final int MAX_KEYS_OF_ONE_DRUM = 3;

  /** Two bars of the plainest beat. */
  private static final int MIN_KIT_NOTES = 24;

  /** Fills and crashes are the rest. */
  private static final double MIN_BEAT_SHARE = 0.75;

  /** Of all notes, for the kick and for the snare. */
  private static final double MIN_DRUM_SHARE = 0.05;

  /** Of kicks, and of snares, that one and the same cymbal is struck with. */
  private static final double MIN_TOGETHER_SHARE = 0.35;

  /** A drummer's limbs are this close, 40 ms at 120 BPM, on one stroke. */
  private static final double TOGETHER_QUARTERS = 0.08;

  /** So many keys, all of one major scale, are a tune. */
  private static final int MIN_TUNE_KEYS = 5;

  private static final int MAJOR_SCALE_BITS = 0b1010_1011_0101;

  private final String name;
  private final List<Note> notes;
  private final int[] keys;
  private final OptionalInt namedKey;

  /** {@code notes} are those of one channel of one track, in order. */
  DrumTracks(String name, List<Note> notes) {
    this.name = name;
    this.notes = notes;
    keys = notes.stream().mapToInt(Note::pitch).distinct().toArray();
    namedKey = DrumNames.key(name);
  }

  /**
   * Whether the notes are drum hits.
   *
   * @param program the channel's first program, or -1
   * @param drumBank whether it selects a bank that holds drums on some devices
   */
  boolean holdsDrums(int program, boolean drumBank) {
    if (DrumNames.isTuned(name) || TUNED_PROGRAMS.contains(program)) {
      return false;
    }
    boolean named = DrumNames.isKit(name);
    if (DrumNames.isPitched(name)) {
      return named && playsBeat();
    }
    boolean oneDrum = namedKey.isPresent();
    return named
        || ((drumBank || DrumNames.isPercussion(name)) && !playsTune())
        || (oneDrum && keys.length <= MAX_KEYS_OF_ONE_DRUM)
        || (oneDrum && share(TOMS) == 1)
        || playsBeat();
  }

  /** The General MIDI key for a sampler that plays the track's one drum from some other key. */
  int drumKey(int key) {
    boolean asInGeneralMidi = key >= LOWEST_DRUM_KEY && key <= HIGHEST_DRUM_KEY && keys.length > 1;
    if (keys.length > MAX_KEYS_OF_ONE_DRUM || asInGeneralMidi) {
      return key;
    }
    return namedKey.orElse(key);
  }

  /** Kick and snare under one cymbal. As pitches these are clashes that no bass line holds. */
  private boolean playsBeat() {
    double kicks = share(KICKS);
    double snares = share(SNARES);
    return notes.size() >= MIN_KIT_NOTES
        && Math.min(kicks, snares) >= MIN_DRUM_SHARE
        && kicks + snares + share(TIMEKEEPERS) >= MIN_BEAT_SHARE
        && !playsTune()
        && TIMEKEEPERS.stream()
            .anyMatch(
                cymbal ->
                    Math.min(together(KICKS, cymbal), together(SNARES, cymbal))
                        >= MIN_TOGETHER_SHARE);
  }

  private boolean playsTune() {
    return keys.length >= MIN_TUNE_KEYS
        && IntStream.range(0, 12)
            .anyMatch(
                tonic ->
                    IntStream.of(keys)
                        .allMatch(key -> (MAJOR_SCALE_BITS >> ((key + tonic) % 12) & 1) != 0));
  }

  private double share(List<Integer> someKeys) {
    return notes.stream().filter(note -> someKeys.contains(note.pitch())).count()
        / (double) notes.size();
  }

  private double together(List<Integer> drums, int cymbal) {
    double[] cymbals =
        notes.stream().filter(n -> n.pitch() == cymbal).mapToDouble(Note::startQuarters).toArray();
    int next = 0;
    int hits = 0;
    int joined = 0;
    for (Note note : notes) {
      if (drums.contains(note.pitch())) {
        while (next < cymbals.length && cymbals[next] < note.startQuarters() - TOGETHER_QUARTERS) {
          next++;
        }
        hits++;
        if (next < cymbals.length && cymbals[next] <= note.startQuarters() + TOGETHER_QUARTERS) {
          joined++;
        }
      }
    }
    return joined / (double) hits;
  }
}
