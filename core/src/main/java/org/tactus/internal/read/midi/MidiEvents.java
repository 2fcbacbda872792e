package org.tactus.internal.read.midi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.tactus.score.Metre;
import org.tactus.score.Note;

/** What a MIDI file says, still in ticks. */
final class MidiEvents {
  static final int NOTE_OFF = 0x80;
  static final int NOTE_ON = 0x90;
  static final int CONTROLLER = 0xB0;
  static final int PROGRAM_CHANGE = 0xC0;
  static final int PITCH_BEND = 0xE0;
  static final int CHANNELS = 16;

  static final int TEXT = 0x01;
  static final int LYRIC = 0x05;
  static final int MARKER = 0x06;
  static final int CUE = 0x07;

  /** A meta event of one of the types above. */
  record Text(long tick, int type, String text) {}

  record Key(int fifths, boolean minor) {}

  int format;

  /** The header's division: ticks a quarter, or negative for SMPTE time. */
  short division;

  /** Whether the file addresses a Yamaha XG device, on which bank 127 holds drums. */
  boolean yamahaXg;

  boolean karaoke;
  String karaokeTitle = "";
  final List<Track> tracks = new ArrayList<>();
  final NavigableMap<Long, Integer> microsPerQuarter = new TreeMap<>();
  final NavigableMap<Long, Metre> metres = new TreeMap<>();
  final NavigableMap<Long, Key> keys = new TreeMap<>();
  final boolean[] drumChannels = new boolean[CHANNELS];

  MidiEvents() {
    drumChannels[Note.DRUM_CHANNEL] = true;
  }

  /** One track's channel messages in time order, each packed in a long to bound the memory. */
  static final class Track {
    /** The most that the 40 bits for a tick hold. */
    static final long MAX_TICK = (1L << 39) - 1;

    String name = "";
    String instrument = "";
    OptionalInt port = OptionalInt.empty();
    final List<Text> texts = new ArrayList<>();

    /** A bit for each channel on which the track starts a note. */
    int noteChannels;

    private long[] messages = new long[0];
    private int size;

    void add(long tick, int status, int data1, int data2) {
      if (size == messages.length) {
        messages = Arrays.copyOf(messages, Math.max(16, 2 * size));
      }
      messages[size++] = tick << 24 | (long) status << 16 | (long) data1 << 8 | data2;
      if (startsNote(size - 1)) {
        noteChannels |= 1 << channel(size - 1);
      }
    }

    int size() {
      return size;
    }

    long tick(int index) {
      return messages[index] >>> 24;
    }

    int status(int index) {
      return (int) (messages[index] >>> 16) & 0xFF;
    }

    int command(int index) {
      return status(index) & 0xF0;
    }

    int channel(int index) {
      return status(index) & 0x0F;
    }

    int data1(int index) {
      return (int) (messages[index] >>> 8) & 0x7F;
    }

    int data2(int index) {
      return (int) messages[index] & 0x7F;
    }

    boolean isNote(int index) {
      return command(index) == NOTE_ON || command(index) == NOTE_OFF;
    }

    boolean startsNote(int index) {
      return command(index) == NOTE_ON && data2(index) > 0;
    }
  }
}
