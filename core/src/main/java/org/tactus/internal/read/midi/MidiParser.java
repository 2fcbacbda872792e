package org.tactus.internal.read.midi;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.OptionalInt;
import org.tactus.common.TactusException;
import org.tactus.internal.read.midi.MidiEvents.Track;
import org.tactus.internal.support.text.Limits;
import org.tactus.internal.support.text.TextFiles;
import org.tactus.score.Metre;

/**
 * Turns a MIDI file's bytes into events. The JDK's reader refuses files that every sequencer opens
 * (a missing last byte, a wrong track length, a RIFF wrapper), so this one keeps what is whole.
 */
final class MidiParser {
  private static final int HEADER_ID = 0x4D546864; // MThd
  private static final int TRACK_ID = 0x4D54726B; // MTrk
  private static final int CHUNK_HEAD_BYTES = 8;
  private static final int MAX_NAME_BYTES = 256;
  private static final int MAX_TRACKS = 0xFFFF;

  private static final int SYSTEM_EXCLUSIVE = 0xF0;
  private static final int ESCAPE = 0xF7;
  private static final int META = 0xFF;
  private static final int TRACK_NAME = 0x03;
  private static final int INSTRUMENT_NAME = 0x04;
  private static final int PORT = 0x21;
  private static final int END_OF_TRACK = 0x2F;
  private static final int TEMPO = 0x51;
  private static final int TIME_SIGNATURE = 0x58;
  private static final int KEY_SIGNATURE = 0x59;
  private static final int MAX_DENOMINATOR_POWER = 7;

  private final String fileName;
  private final byte[] bytes;
  private final ByteBuffer words;
  private final MidiEvents events = new MidiEvents();
  private int position;
  private int noteStarts;
  private int noteEnds;
  private int controls;
  private int markings;

  private MidiParser(String fileName, byte[] bytes) {
    this.fileName = fileName;
    this.bytes = bytes;
    this.words = ByteBuffer.wrap(bytes);
  }

  static MidiEvents parse(String fileName, byte[] bytes) {
    MidiParser parser = new MidiParser(fileName, bytes);
    parser.readHeader();
    parser.readChunks();
    return parser.events;
  }

  private void readHeader() {
    position = find(HEADER_ID, 0);
    if (bytes.length - position < CHUNK_HEAD_BYTES + 6) {
      throw new TactusException(fileName + " is cut off inside its MIDI header. Export it again.");
    }
    events.format = words.getShort(position + 8);
    events.division = words.getShort(position + 12);
    if (events.division == 0 || (events.division < 0 && (events.division & 0xFF) == 0)) {
      throw new TactusException(
          fileName + " is damaged: its header gives 0 ticks a beat. Export it again.");
    }
    position += CHUNK_HEAD_BYTES + 6;
  }

  private void readChunks() {
    while (bytes.length - position >= CHUNK_HEAD_BYTES) {
      long statedEnd =
          position + CHUNK_HEAD_BYTES + Integer.toUnsignedLong(words.getInt(position + 4));
      boolean trusted = statedEnd == bytes.length || isAt(TRACK_ID, statedEnd);
      if (isAt(TRACK_ID, position)) {
        position += CHUNK_HEAD_BYTES;
        int end = trusted ? (int) statedEnd : find(TRACK_ID, position);
        Limits.check(fileName, events.tracks.size() + 1L, MAX_TRACKS, "tracks");
        events.tracks.add(readTrack(end));
        position = end;
      } else {
        position = trusted ? (int) statedEnd : find(TRACK_ID, position);
      }
    }
  }

  private Track readTrack(int end) {
    Track track = new Track();
    long tick = 0;
    int runningStatus = 0;
    while (position < end) {
      tick = Math.min(tick + readQuantity(end), Track.MAX_TICK);
      if (position >= end) {
        break;
      }
      int status = bytes[position] < 0 ? bytes[position++] & 0xFF : runningStatus;
      if (status == META) {
        int type = position < end ? bytes[position++] : END_OF_TRACK;
        int length = readQuantity(end);
        if (type == END_OF_TRACK || length > end - position) {
          break;
        }
        readMeta(track, tick, type, length);
        position += length;
      } else if (status == SYSTEM_EXCLUSIVE || status == ESCAPE) {
        int length = Math.min(readQuantity(end), end - position);
        readDrumAssignment(length);
        position += length;
      } else if (status > SYSTEM_EXCLUSIVE) {
        // Live-only messages, which some recorders write all the same.
        position += status == 0xF2 ? 2 : status == 0xF1 || status == 0xF3 ? 1 : 0;
      } else if (status == 0) {
        position++;
      } else {
        runningStatus = status;
        readChannelMessage(track, tick, status, end);
      }
    }
    return track;
  }

  private void readChannelMessage(Track track, long tick, int status, int end) {
    boolean oneByte = (status & 0xE0) == 0xC0;
    int first = position;
    position += oneByte ? 1 : 2;
    if (position > end) {
      return;
    }
    track.add(tick, status, bytes[first] & 0x7F, oneByte ? 0 : bytes[first + 1] & 0x7F);
    int last = track.size() - 1;
    if (track.startsNote(last)) {
      Limits.check(fileName, ++noteStarts, Limits.NOTES, "notes");
    } else if (track.isNote(last)) {
      Limits.check(fileName, ++noteEnds, 2 * Limits.NOTES, "note ends");
    } else {
      Limits.check(fileName, ++controls, Limits.CONTROLS, "controller events");
    }
  }

  private void readMeta(Track track, long tick, int type, int length) {
    if (type == TEMPO && length >= 3) {
      int micros = words.getInt(position - 1) & 0xFFFFFF;
      if (micros > 0) {
        events.microsPerQuarter.put(tick, micros);
        Limits.check(fileName, events.microsPerQuarter.size(), Limits.TEMPO_MARKS, "tempo changes");
      }
    } else if (type == TIME_SIGNATURE && length >= 2) {
      int numerator = bytes[position] & 0xFF;
      int power = bytes[position + 1] & 0xFF;
      if (numerator > 0 && power <= MAX_DENOMINATOR_POWER) {
        events.metres.put(tick, new Metre(numerator, 1 << power));
        Limits.check(fileName, events.metres.size(), Limits.BARS, "time signatures");
      }
    } else if (type == TRACK_NAME && track.name.isEmpty()) {
      track.name = nameAt(position, length);
    } else if (type == INSTRUMENT_NAME && track.instrument.isEmpty()) {
      track.instrument = nameAt(position, length);
    } else if (type == PORT && length >= 1 && track.port.isEmpty()) {
      track.port = OptionalInt.of(bytes[position] & 0x7F);
    } else if (type == KEY_SIGNATURE && length >= 2 && Math.abs(bytes[position]) <= 7) {
      events.keys.putIfAbsent(tick, new MidiEvents.Key(bytes[position], bytes[position + 1] == 1));
      Limits.check(fileName, events.keys.size(), Limits.MARKINGS, "key signatures");
    } else if (length > 0
        && (type == MidiEvents.TEXT || (type >= MidiEvents.LYRIC && type <= MidiEvents.CUE))) {
      readText(track, tick, type, length);
    }
  }

  private void readText(Track track, long tick, int type, int length) {
    if (type == MidiEvents.TEXT && length > 2 && bytes[position] == '@') {
      events.karaoke |= bytes[position + 1] == 'K' || bytes[position + 1] == 'T';
      if (bytes[position + 1] == 'T' && events.karaokeTitle.isEmpty()) {
        events.karaokeTitle = nameAt(position + 2, length - 2);
      }
    } else if (type != MidiEvents.TEXT || events.karaoke) {
      byte[] text =
          Arrays.copyOfRange(bytes, position, position + Math.min(length, MAX_NAME_BYTES));
      track.texts.add(
          new MidiEvents.Text(tick, type, TextFiles.decodeNarrow(text).replace("\0", "")));
      Limits.check(fileName, ++markings, Limits.MARKINGS, "markers and syllables");
    }
  }

  /** Roland's "use for rhythm part": 41 dd 42 12 40 1p 15 mode. Part 0 is channel 10. */
  private void readDrumAssignment(int length) {
    events.yamahaXg |= length >= 3 && bytes[position] == 0x43 && bytes[position + 2] == 0x4C;
    if (length >= 8
        && bytes[position] == 0x41
        && (words.getInt(position + 2) & ~0x0F) == 0x42124010
        && bytes[position + 6] == 0x15) {
      int part = bytes[position + 5] & 0x0F;
      int channel = part == 0 ? 9 : part <= 9 ? part - 1 : part;
      events.drumChannels[channel] = bytes[position + 7] != 0;
    }
  }

  private String nameAt(int start, int length) {
    return TextFiles.decodeName(
        Arrays.copyOfRange(bytes, start, start + Math.min(length, MAX_NAME_BYTES)));
  }

  private int readQuantity(int end) {
    int value = 0;
    for (int i = 0; i < 4 && position < end; i++) {
      byte next = bytes[position++];
      value = value << 7 | (next & 0x7F);
      if (next >= 0) {
        break;
      }
    }
    return value;
  }

  private boolean isAt(int id, long offset) {
    return offset + 4 <= bytes.length && words.getInt((int) offset) == id;
  }

  /** Where a chunk id next stands, or the end of the file. */
  private int find(int id, int from) {
    int offset = from;
    while (offset < bytes.length && !(bytes[offset] == 'M' && isAt(id, offset))) {
      offset++;
    }
    return offset;
  }
}
