package org.tactus.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MetaMessage;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiMessage;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;
import org.tactus.score.Control;
import org.tactus.score.KeySignature;
import org.tactus.score.Metre;
import org.tactus.tempo.HostProfile;

/** Collects one track's events in any order, and writes tracks as a Standard MIDI File. */
final class MidiTrack {
  private static final int TEXT = 0x01;
  private static final int TRACK_NAME = 0x03;
  private static final int LYRIC = 0x05;
  private static final int MARKER = 0x06;
  private static final int PORT = 0x21;
  private static final int END_OF_TRACK = 0x2F;
  private static final int TEMPO = 0x51;
  private static final int TIME_SIGNATURE = 0x58;
  private static final int KEY_SIGNATURE = 0x59;
  private static final int CLOCKS_PER_QUARTER = 24;

  /** The order of events on one tick. */
  enum Turn {
    META,
    NOTE_OFF,
    CONTROL,
    NOTE_ON
  }

  record Event(long tick, Turn turn, MidiMessage message) implements Comparable<Event> {
    @Override
    public int compareTo(Event other) {
      return tick != other.tick ? Long.compare(tick, other.tick) : turn.compareTo(other.turn);
    }
  }

  record Key(long on, long off, int channel, int pitch, int velocity) implements Comparable<Key> {
    @Override
    public int compareTo(Key other) {
      return on != other.on ? Long.compare(on, other.on) : Long.compare(off, other.off);
    }
  }

  private final String name;
  private final OptionalInt port;
  private final List<Event> events = new ArrayList<>();
  private final List<Key> keys = new ArrayList<>();

  MidiTrack(String name) {
    this(name, OptionalInt.empty());
  }

  MidiTrack(String name, OptionalInt port) {
    this.name = name;
    this.port = port;
  }

  /** Whether a message's first data byte says which controller or key it is for. */
  static boolean isNumbered(int command) {
    return command == ShortMessage.CONTROL_CHANGE || command == ShortMessage.POLY_PRESSURE;
  }

  String name() {
    return name;
  }

  /** Every event but the track's name and port, in playing order. */
  List<Event> events() {
    return merged(List.of(this));
  }

  /** The notes in playing order, each ended before its key is struck again. */
  List<Key> notes() {
    return apart(keys);
  }

  void note(long onTick, long offTick, int channel, int pitch, int velocity) {
    int audible = Math.max(1, Math.min(127, velocity));
    keys.add(new Key(onTick, Math.max(offTick, onTick + 1), channel, pitch, audible));
  }

  void control(long tick, Control control) {
    MidiMessage message = shortMessage(control.status(), control.data1(), control.data2());
    events.add(new Event(tick, Turn.CONTROL, message));
  }

  void label(long tick, String text, boolean asMarker) {
    events.add(new Event(tick, Turn.META, meta(asMarker ? MARKER : TEXT, text.getBytes(UTF_8))));
  }

  void lyric(long tick, String text) {
    events.add(new Event(tick, Turn.META, meta(LYRIC, text.getBytes(UTF_8))));
  }

  void key(long tick, KeySignature key) {
    byte[] data = {(byte) key.fifths(), (byte) (key.minor() ? 1 : 0)};
    events.add(new Event(tick, Turn.META, meta(KEY_SIGNATURE, data)));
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
    MidiTrack first = sources.get(0);
    track.add(new MidiEvent(meta(TRACK_NAME, first.name.getBytes(UTF_8)), 0));
    first.port.ifPresent(port -> track.add(new MidiEvent(meta(PORT, new byte[] {(byte) port}), 0)));
    for (Event event : merged(sources)) {
      track.add(new MidiEvent(event.message, event.tick));
    }
    track.add(new MidiEvent(meta(END_OF_TRACK, new byte[0]), endTick));
  }

  private static List<Event> merged(List<MidiTrack> sources) {
    List<Event> all = new ArrayList<>();
    List<Key> keys = new ArrayList<>();
    for (MidiTrack source : sources) {
      all.addAll(source.events);
      keys.addAll(source.keys);
    }
    for (Key key : apart(keys)) {
      MidiMessage on = shortMessage(ShortMessage.NOTE_ON | key.channel, key.pitch, key.velocity);
      MidiMessage off = shortMessage(ShortMessage.NOTE_OFF | key.channel, key.pitch, 0);
      all.add(new Event(key.on, Turn.NOTE_ON, on));
      all.add(new Event(key.off, Turn.NOTE_OFF, off));
    }
    Collections.sort(all);
    return all;
  }

  /** A key that is struck again is let go first, or its release would cut the new note short. */
  private static List<Key> apart(List<Key> struck) {
    List<Key> keys = new ArrayList<>(struck);
    Collections.sort(keys);
    Map<Integer, Key> later = new HashMap<>();
    Map<Integer, Long> nextStrike = new HashMap<>();
    List<Key> apart = new ArrayList<>(keys);
    for (int i = keys.size() - 1; i >= 0; i--) {
      Key key = keys.get(i);
      int id = key.channel << 7 | key.pitch;
      Key next = later.put(id, key);
      if (next != null && next.on > key.on) {
        nextStrike.put(id, next.on);
      }
      long off = next != null && next.on == key.on ? Math.max(key.off, next.off) : key.off;
      off = Math.min(off, nextStrike.getOrDefault(id, Long.MAX_VALUE));
      apart.set(i, new Key(key.on, off, key.channel, key.pitch, key.velocity));
    }
    return apart;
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
