package org.tactus.internal.read.midi;

import java.util.Arrays;
import org.tactus.internal.read.midi.MidiEvents.Track;

/**
 * Finds where each note of a track ends. Overlapping notes of one key end in the order in which
 * they began. Where a key has fewer ends than starts, that rule would stretch every later note, so
 * there a new strike ends the note before it.
 */
final class NoteEnds {
  /** Stands for a note that the file never ends. */
  static final long NEVER = -1;

  private static final int KEYS = 128 * MidiEvents.CHANNELS;
  private static final int NONE = -1;
  private static final int ALL_SOUND_OFF = 120;
  private static final int ALL_NOTES_OFF = 123;

  private final Track track;
  private final long[] endTicks;

  /** The sounding notes of each key, oldest first, as linked lists of message indices. */
  private final int[] oldest = new int[KEYS];

  private final int[] newest = new int[KEYS];
  private final int[] following;

  private NoteEnds(Track track) {
    this.track = track;
    endTicks = new long[track.size()];
    following = new int[track.size()];
    Arrays.fill(endTicks, NEVER);
    Arrays.fill(oldest, NONE);
  }

  /** The end tick for each message that starts a note, by the message's index. */
  static long[] of(Track track) {
    NoteEnds ends = new NoteEnds(track);
    ends.pair();
    return ends.endTicks;
  }

  private void pair() {
    int[] unended = new int[KEYS];
    for (int i = 0; i < track.size(); i++) {
      if (track.isNote(i)) {
        unended[key(i)] = Math.max(0, unended[key(i)] + (track.startsNote(i) ? 1 : -1));
      }
    }
    for (int i = 0; i < track.size(); i++) {
      int key = key(i);
      if (track.startsNote(i)) {
        if (unended[key] > 0 && oldest[key] != NONE) {
          unended[key]--;
          oldest[key] = following[oldest[key]];
        }
        start(key, i);
      } else if (track.isNote(i)) {
        endOldest(key, track.tick(i));
      } else if (track.command(i) == MidiEvents.CONTROLLER
          && (track.data1(i) == ALL_NOTES_OFF || track.data1(i) == ALL_SOUND_OFF)) {
        for (int other = 128 * track.channel(i); other < 128 * (track.channel(i) + 1); other++) {
          if (unended[other] > 0 && oldest[other] != NONE) {
            unended[other]--;
            endOldest(other, track.tick(i));
          }
        }
      }
    }
  }

  private void start(int key, int index) {
    following[index] = NONE;
    if (oldest[key] == NONE) {
      oldest[key] = index;
    } else {
      following[newest[key]] = index;
    }
    newest[key] = index;
  }

  private void endOldest(int key, long tick) {
    if (oldest[key] != NONE) {
      endTicks[oldest[key]] = tick;
      oldest[key] = following[oldest[key]];
    }
  }

  private int key(int index) {
    return 128 * track.channel(index) + track.data1(index);
  }
}
