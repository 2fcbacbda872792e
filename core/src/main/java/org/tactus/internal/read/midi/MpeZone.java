package org.tactus.internal.read.midi;

import java.util.HashSet;
import java.util.Set;
import org.tactus.internal.read.midi.MidiEvents.Track;

/** The channels over which an MPE keyboard spreads one part, a note to each. */
final class MpeZone {
  private static final int DATA_ENTRY = 6;
  private static final int REGISTERED_LOW = 100;
  private static final int REGISTERED_HIGH = 101;
  private static final int ZONE_PARAMETER = 6;

  /** Hosts drop the zone's message, and leave notes that go round the channels. */
  private static final int FEWEST_CHANNELS = 8;

  private static final double LEAST_ROUND_SHARE = 0.75;

  private MpeZone() {}

  /** A bit for each channel of a zone that the file declares, or that a track goes round. */
  static int channels(MidiEvents events) {
    int channels = 0;
    for (Track track : events.tracks) {
      channels |= declared(track) | (goesRound(track) ? track.noteChannels : 0);
    }
    return channels;
  }

  private static int declared(Track track) {
    int channels = 0;
    int[] parameters = new int[MidiEvents.CHANNELS];
    for (int i = 0; i < track.size(); i++) {
      int channel = track.channel(i);
      if (track.command(i) != MidiEvents.CONTROLLER || (channel != 0 && channel != 15)) {
        continue;
      }
      if (track.data1(i) == REGISTERED_HIGH) {
        parameters[channel] = track.data2(i) << 7 | (parameters[channel] & 0x7F);
      } else if (track.data1(i) == REGISTERED_LOW) {
        parameters[channel] = (parameters[channel] & ~0x7F) | track.data2(i);
      } else if (track.data1(i) == DATA_ENTRY
          && parameters[channel] == ZONE_PARAMETER
          && track.data2(i) > 0) {
        int members = Math.min(track.data2(i), 15);
        channels |= ((2 << members) - 1) << (channel == 0 ? 0 : 15 - members);
      }
    }
    return channels;
  }

  /** Most notes take the channel after the last, and no channel has a sound of its own. */
  private static boolean goesRound(Track track) {
    int notes = 0;
    int onNext = 0;
    int last = -1;
    Set<Integer> programs = new HashSet<>();
    for (int i = 0; i < track.size(); i++) {
      if (track.startsNote(i)) {
        notes++;
        onNext += track.channel(i) == last + 1 ? 1 : 0;
        last = track.channel(i);
      } else if (track.command(i) == MidiEvents.PROGRAM_CHANGE) {
        programs.add(track.data1(i));
      }
    }
    return Integer.bitCount(track.noteChannels) >= FEWEST_CHANNELS
        && programs.size() < 2
        && onNext >= LEAST_ROUND_SHARE * notes;
  }
}
