package org.tactus.internal.read.midi;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.tactus.score.Control;
import org.tactus.score.Note;

/** How far pitch bend, with its range, and coarse tuning move the notes of one part. */
final class PitchBends {
  private static final int DATA_ENTRY = 6;
  private static final int DATA_ENTRY_FINE = 38;
  private static final int UNREGISTERED_LOW = 98;
  private static final int UNREGISTERED_HIGH = 99;
  private static final int REGISTERED_LOW = 100;
  private static final int REGISTERED_HIGH = 101;
  private static final int RESET_CONTROLLERS = 121;

  private static final int BEND_RANGE = 0;
  private static final int COARSE_TUNING = 2;
  private static final int MPE_ZONE = 6;
  private static final int NO_PARAMETER = 0x3FFF;
  private static final int CENTRE = 0x2000;
  private static final int MPE_RANGE_SEMITONES = 48;

  /** A note is known by its start: a bend later than this into it does not count. */
  private static final double HEARD_QUARTERS = 1;

  /** The most changes that are looked at in one note. */
  private static final int MAX_CHANGES = 64;

  private static final class Channel {
    int parameter = NO_PARAMETER;
    double rangeSemitones = 2;
    int tuningSemitones;
    double bend;
    final NavigableMap<Double, Integer> semitones = new TreeMap<>(Map.of(-1.0, 0));
  }

  private final Map<Integer, Channel> channels = new HashMap<>();

  /** Takes one part's controls, in order. */
  PitchBends(List<Control> controls) {
    for (Control control : controls) {
      Channel channel = channel(control.status() & 0x0F);
      if ((control.status() & 0xF0) == MidiEvents.PITCH_BEND) {
        channel.bend = ((control.data2() << 7 | control.data1()) - CENTRE) / (double) CENTRE;
      } else if ((control.status() & 0xF0) == MidiEvents.CONTROLLER) {
        readController(channel, control);
      }
      int now = channel.tuningSemitones + (int) Math.rint(channel.bend * channel.rangeSemitones);
      if (now != channel.semitones.lastEntry().getValue()) {
        channel.semitones.put(control.quarters(), now);
      }
    }
  }

  /** The pitch that is held longest at the start of the note, so a scoop or vibrato is none. */
  int soundingPitch(Note note) {
    NavigableMap<Double, Integer> changes = channel(note.channel()).semitones;
    if (changes.size() == 1) {
      return note.pitch();
    }
    double end = note.startQuarters() + Math.min(note.lengthQuarters(), HEARD_QUARTERS);
    Map<Integer, Double> heldQuarters = new HashMap<>();
    int longest = 0;
    double from = note.startQuarters();
    for (int i = 0; i < MAX_CHANGES && from < end; i++) {
      int semitones = changes.floorEntry(from).getValue();
      Double next = changes.higherKey(from);
      double to = next == null ? end : Math.min(next, end);
      if (heldQuarters.merge(semitones, to - from, Double::sum)
          > heldQuarters.getOrDefault(longest, 0.0)) {
        longest = semitones;
      }
      from = to;
    }
    return Math.max(0, Math.min(127, note.pitch() + longest));
  }

  private Channel channel(int number) {
    return channels.computeIfAbsent(number, key -> new Channel());
  }

  private void readController(Channel channel, Control control) {
    int value = control.data2();
    switch (control.data1()) {
      case REGISTERED_HIGH -> channel.parameter = value << 7 | (channel.parameter & 0x7F);
      case REGISTERED_LOW -> channel.parameter = (channel.parameter & ~0x7F) | value;
      case UNREGISTERED_HIGH, UNREGISTERED_LOW -> channel.parameter = NO_PARAMETER;
      case RESET_CONTROLLERS -> {
        channel.bend = 0;
        channel.parameter = NO_PARAMETER;
      }
      case DATA_ENTRY -> enter(channel, control.status() & 0x0F, value);
      case DATA_ENTRY_FINE -> {
        if (channel.parameter == BEND_RANGE) {
          channel.rangeSemitones = Math.floor(channel.rangeSemitones) + Math.min(value, 99) / 100.0;
        }
      }
      default -> {}
    }
  }

  private void enter(Channel channel, int number, int value) {
    if (channel.parameter == BEND_RANGE) {
      channel.rangeSemitones = value;
    } else if (channel.parameter == COARSE_TUNING) {
      channel.tuningSemitones = value - 64;
    } else if (channel.parameter == MPE_ZONE && (number == 0 || number == 15)) {
      for (int member = 1; member <= Math.min(value, 15); member++) {
        channel(number == 0 ? member : 15 - member).rangeSemitones = MPE_RANGE_SEMITONES;
      }
    }
  }
}
