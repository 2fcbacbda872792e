package org.tactus.internal.read.musicxml;

import java.util.List;
import java.util.Set;
import org.tactus.internal.read.DrumNames;
import org.tactus.score.Note;

/**
 * Gives the notes of one percussion part their General MIDI keys: those that the file states, else
 * by the instrument's name, else by the usual places and heads on a drum set's staff.
 */
final class Percussion {
  private static final int SNARE_DRUM = 38;
  private static final int OPEN_HI_HAT = 46;
  private static final int CLOSED_HI_HAT = 42;
  private static final int RIDE_BELL = 53;
  private static final int COWBELL = 56;

  /** The keys from the space below the staff upwards, for ordinary heads and for crosses. */
  private static final List<Integer> DRUMS =
      List.of(36, 36, 36, 41, 43, 45, 38, 47, 48, 50, 42, 49);

  private static final List<Integer> CYMBALS =
      List.of(44, 44, 44, 44, 51, 51, 37, 42, 42, 51, 42, 49, 57, 55);
  private static final Set<String> CROSSES = Set.of("x", "cross", "circle-x", "slashed");

  private final WrittenPart part;
  private final boolean tuned;
  private final boolean kit;

  /** The key of the one drum that the whole part is for, or -1. */
  private final int onlyKey;

  private Percussion(WrittenPart part) {
    this.part = part;
    tuned = DrumNames.isTuned(part.name);
    int named = DrumNames.key(part.name).orElse(-1);
    kit = DrumNames.isKit(part.name) && !DrumNames.isPitched(part.name) && !tuned;
    Set<Integer> stated = Set.copyOf(part.drumKeys.values());
    onlyKey = stated.size() == 1 && (named >= 0 || !kit) ? stated.iterator().next() : named;
  }

  static void assignKeys(WrittenScore score) {
    List<Percussion> parts = score.parts.stream().map(Percussion::new).toList();
    for (WrittenBar bar : score.bars) {
      for (WrittenNote note : bar.notes) {
        if (!note.silent) {
          note.drumKey = parts.get(note.part).key(note);
        }
      }
    }
  }

  private int key(WrittenNote note) {
    Clef clef = note.signature.clef();
    if (!note.unpitched && (tuned || !(kit || clef.isPercussion()))) {
      return -1;
    }
    Integer stated = part.drumKeys.get(note.instrument);
    if (stated != null) {
      return stated;
    }
    if (!note.unpitched && !clef.isPercussion() && part.channel == Note.DRUM_CHANNEL) {
      // A drum track that came from a MIDI file, with its keys written as pitches.
      return note.soundingPitch();
    }
    if (onlyKey >= 0) {
      return onlyKey;
    }
    return note.degree == WrittenNote.NO_PLACE || part.oneLine
        ? SNARE_DRUM
        : keyAt(note.degree - clef.bottomDegree() + 1, note);
  }

  private static int keyAt(int place, WrittenNote note) {
    if (note.head.equals("diamond")) {
      return RIDE_BELL;
    } else if (note.head.contains("triangle")) {
      return COWBELL;
    }
    List<Integer> keys = CROSSES.contains(note.head) ? CYMBALS : DRUMS;
    int key = keys.get(Math.max(0, Math.min(keys.size() - 1, place)));
    return key == CLOSED_HI_HAT && (note.open || note.head.equals("circle-x")) ? OPEN_HI_HAT : key;
  }
}
