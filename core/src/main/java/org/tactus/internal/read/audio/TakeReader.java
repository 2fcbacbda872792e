package org.tactus.internal.read.audio;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.tactus.audio.LiveAudio;
import org.tactus.audio.Take;
import org.tactus.common.TactusException;
import org.tactus.internal.read.FileKind;
import org.tactus.internal.read.midi.MidiTake;
import org.tactus.internal.support.text.InputFiles;
import org.tactus.internal.support.text.Limits;

/** Hands an audio file to the reader for its kind. */
public final class TakeReader {
  private static final int ID3_HEAD_BYTES = 10;
  private static final int ID3_HAS_FOOTER = 0x10;

  /** Taggers stack a few at most; the bound keeps a damaged file quick. */
  private static final int MAX_TAGS = 16;

  private TakeReader() {}

  /** Reads the header; samples are decoded when the take is opened. */
  public static Take read(Path path) {
    return read(path, "ffmpeg");
  }

  /** A take from sound that is kept in another way than as an audio file. */
  public static Take of(String name, Sound sound) {
    return new FileTake(name, sound);
  }

  /** The same, with the program that decodes other formats. */
  public static Take read(Path path, String ffmpeg) {
    if (Files.isRegularFile(path)
        && FileKind.of(InputFiles.head(path, FileKind.HEAD_BYTES)) == FileKind.MIDI) {
      return MidiTake.read(InputFiles.nameOf(path), InputFiles.readAll(path, Limits.MIDI_BYTES));
    }
    return new FileTake(InputFiles.nameOf(path), soundOf(path, ffmpeg));
  }

  /** Reads one of a video's sound tracks, from 1. */
  public static Take read(Path path, int soundTrack) {
    if (soundTrack == 1 || !Files.isRegularFile(path)) {
      return read(path);
    }
    int count = soundTracks(path);
    if (soundTrack < 1 || soundTrack > count) {
      throw new TactusException(
          "%s has no sound track %s. It has %s, counted from 1."
              .formatted(InputFiles.nameOf(path), soundTrack, count));
    }
    return new FileTake(
        InputFiles.nameOf(path), new Ffmpeg("ffmpeg").decode(path, soundTrack, "a video"));
  }

  /** A video may have several. Any other file has one. */
  public static int soundTracks(Path path) {
    FileKind kind = FileKind.of(InputFiles.head(path, FileKind.HEAD_BYTES));
    return kind == FileKind.OTHER_MEDIA || kind == FileKind.UNKNOWN
        ? Math.max(1, new Ffmpeg("ffmpeg").soundTracks(path))
        : 1;
  }

  /** Opens a file to be heard as if it were being played now. */
  public static LiveAudio openLive(Path path) {
    Sound sound = soundOf(path, "ffmpeg");
    return MonoReader.live(sound.open(0), sound.sampleRate(), sound.channels(), sound.frames());
  }

  private static Sound soundOf(Path path, String ffmpeg) {
    String name = InputFiles.nameOf(path);
    if (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path)) {
      throw new TactusException(path + " is a pipe or a device. Save the take as a file first.");
    }
    Sound sound;
    try (Source source = new Source(path)) {
      sound = soundOf(source);
    } catch (ForeignCodecException e) {
      sound = new Ffmpeg(ffmpeg).decode(path, 1, String.valueOf(e.getMessage()));
    }
    if (sound.frames() <= 0) {
      throw new TactusException(name + " holds no samples. Export the take again.");
    }
    Limits.checkLength(name, sound.frames(), sound.sampleRate());
    return sound;
  }

  static Sound soundOf(Source source) throws ForeignCodecException {
    long start = afterTags(source);
    byte[] head = new byte[FileKind.HEAD_BYTES];
    source.fill(ByteBuffer.wrap(head), start);
    if (source.size() == 0) {
      throw new TactusException(source.name() + " is empty. Export the take again.");
    }
    return switch (FileKind.of(head)) {
      case WAV -> WavHeader.readRiff(source, start);
      case WAVE64 -> WavHeader.readWave64(source, start);
      case AIFF -> AiffHeader.read(source, start);
      case CAF -> CafHeader.read(source, start);
      case FLAC -> new FlacSound(source, start).sound();
      case OGG -> new VorbisSound(source, start).sound();
      case MPEG_AUDIO, TAGGED_AUDIO, UNKNOWN ->
          new Mp3Sound(source, start, "not in an audio format that Tactus reads itself").sound();
      case OTHER_MEDIA -> throw new ForeignCodecException("AAC, video or the like");
      case MIDI ->
          throw new TactusException(
              source.name()
                  + " is a MIDI file, which can be aligned but not followed. Bounce it to audio first.");
      case XML, ZIP, CHART, OTHER_SCORE, PDF ->
          throw new TactusException(
              source.name()
                  + " is a score or a document, not a recording. Give the score first, then the"
                  + " take.");
    };
  }

  /** Skips ID3 tags, whose size is stored seven bits to a byte. */
  private static long afterTags(Source source) {
    long offset = 0;
    for (int tag = 0; tag < MAX_TAGS; tag++) {
      ByteBuffer head = source.bytes(offset, ID3_HEAD_BYTES, ByteOrder.BIG_ENDIAN);
      if (!Source.id(head, 0).startsWith("ID3")) {
        break;
      }
      long size = 0;
      for (int i = 6; i < ID3_HEAD_BYTES; i++) {
        size = size << 7 | (head.get(i) & 0x7F);
      }
      offset += ID3_HEAD_BYTES + size + ((head.get(5) & ID3_HAS_FOOTER) != 0 ? ID3_HEAD_BYTES : 0);
    }
    return offset;
  }
}
