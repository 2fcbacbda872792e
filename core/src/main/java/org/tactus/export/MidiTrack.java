package org.tactus.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MetaMessage;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiMessage;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;
import org.tactus.score.Metre;
import org.tactus.tempo.HostProfile;

/** Collects one track's events in any order, and writes tracks as a Standard MIDI File. */
final class MidiTrack {
  private static final int TRACK_NAME = 0x03;
  private static final int MARKER = 0x06;
  private static final int END_OF_TRACK = 0x2F;
  private static final int TEMPO = 0x51;
  private static final int TIME_SIGNATURE = 0x58;
  private static final int CLOCKS_PER_QUARTER = 24;

  /** The order of events on one tick. */
  private enum Turn {
    META,
    NOTE_OFF,
    CONTROL,
    NOTE_ON
  }

  private record Event(long tick, Turn turn, MidiMessage message) implements Comparable<Event> {
    @Override
    public int compareTo(Event other) {
      return tick != other.tick ? Long.compare(tick, other.tick) : turn.compareTo(other.turn);
    }
  }

  private record Key(long on, long off, int channel, int pitch, int velocity)
      implements Comparable<Key> {
    @Override
    public int compareTo(Key other) {
      return on != other.on ? Long.compare(on, other.on) : Long.compare(off, other.off);
    }
  }

  private final String name;
  private final List<Event> events = new ArrayList<>();
  private final List<Key> keys = new ArrayList<>();

  MidiTrack(String name) {
    this.name = name;
  }

  void note(long onTick, long offTick, int channel, int pitch, int velocity) {
    int audible = Math.max(1, Math.min(127, velocity));
    keys.add(new Key(onTick, Math.max(offTick, onTick + 1), channel, pitch, audible));
  }

  void control(long tick, int status, int data1, int data2) {
    events.add(new Event(tick, Turn.CONTROL, shortMessage(status, data1, data2)));
  }

  void marker(long tick, String text) {
    events.add(new Event(tick, Turn.META, meta(MARKER, text.getBytes(UTF_8))));
  }

  void tempo(long tick, int microseconds) {
    byte[] data = {(byte) (microseconds >> 16), (byte) (microseconds >> 8), (byte) microseconds};
    events.add(new Event(tick, Turn.META, meta(TEMPO, data)));
  }

  void metre(long tick, Metre metre) {
    byte[] data = {
      (byte) metre.numerator(),
      (byte) Integer.numberOfTrailingZeros(metre.denominator()),
      (byte) Math.round(CLOCKS_PER_QUARTER * metre.beatQuarters()),
      8
    };
    events.add(new Event(tick, Turn.META, meta(TIME_SIGNATURE, data)));
  }

  /** The file, in the host's format. Every track lasts at least until {@code endTick}. */
  static byte[] file(List<MidiTrack> tracks, long endTick, HostProfile host) {
    try {
      Sequence sequence = new Sequence(Sequence.PPQ, host.ticksPerQuarter());
      int perTrack = host.midiFormat() == 0 ? tracks.size() : 1;
      for (int i = 0; i < tracks.size(); i += perTrack) {
        fill(sequence.createTrack(), tracks.subList(i, i + perTrack), endTick);
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      MidiSystem.write(sequence, host.midiFormat(), bytes);
      return bytes.toByteArray();
    } catch (InvalidMidiDataException | IOException e) {
      throw new IllegalStateException("cannot encode MIDI", e);
    }
  }

  private static void fill(Track track, List<MidiTrack> sources, long endTick) {
    List<Event> all = new ArrayList<>();
    all.add(new Event(0, Turn.META, meta(TRACK_NAME, sources.get(0).name.getBytes(UTF_8))));
    List<Key> keys = new ArrayList<>();
    for (MidiTrack source : sources) {
      all.addAll(source.events);
      keys.addAll(source.keys);
    }
    addKeys(keys, all);
    Collections.sort(all);
    for (Event event : all) {
      track.add(new MidiEvent(event.message, event.tick));
    }
    track.add(new MidiEvent(meta(END_OF_TRACK, new byte[0]), endTick));
  }

  /** A key that is struck again is let go first, or its release would cut the new note short. */
  private static void addKeys(List<Key> keys, List<Event> events) {
    Collections.sort(keys);
    Map<Integer, Key> later = new HashMap<>();
    Map<Integer, Long> nextStrike = new HashMap<>();
    long[] offs = new long[keys.size()];
    for (int i = keys.size() - 1; i >= 0; i--) {
      Key key = keys.get(i);
      int id = key.channel << 7 | key.pitch;
      Key next = later.put(id, key);
      if (next != null && next.on > key.on) {
        nextStrike.put(id, next.on);
      }
      long off = next != null && next.on == key.on ? Math.max(key.off, next.off) : key.off;
      offs[i] = Math.min(off, nextStrike.getOrDefault(id, Long.MAX_VALUE));
    }
    for (int i = 0; i < keys.size(); i++) {
      Key key = keys.get(i);
      MidiMessage on = shortMessage(ShortMessage.NOTE_ON | key.channel, key.pitch, key.velocity);
      MidiMessage off = shortMessage(ShortMessage.NOTE_OFF | key.channel, key.pitch, 0);
      events.add(new Event(key.on, Turn.NOTE_ON, on));
      events.add(new Event(offs[i], Turn.NOTE_OFF, off));
    }
  }

  private static MidiMessage shortMessage(int status, int data1, int data2) {
    try {
      return new ShortMessage(status, data1, data2);
    } catch (InvalidMidiDataException e) {
      throw new IllegalArgumentException("not a MIDI message", e);
    }
  }

  private static MidiMessage meta(int type, byte[] data) {
    try {
      return new MetaMessage(type, data, data.length);
    } catch (InvalidMidiDataException e) {
      throw new IllegalArgumentException("not a meta event", e);
    }
  }
}
