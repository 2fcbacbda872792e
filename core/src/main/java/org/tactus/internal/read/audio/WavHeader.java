package org.tactus.internal.read.audio;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.OptionalDouble;
import org.tactus.internal.read.audio.Chunks.Chunk;
import org.tactus.internal.read.audio.Chunks.Layout;
import org.tactus.internal.read.audio.PcmFormat.Coding;

/** Reads the headers of the WAV family: RIFF, RIFX, Broadcast WAV, RF64, BW64 and Wave64. */
final class WavHeader {
  private static final int PCM = 1;
  private static final int FLOAT = 3;
  private static final int A_LAW = 6;
  private static final int MU_LAW = 7;
  private static final int EXTENSIBLE = 0xFFFE;
  private static final int EXTENSIBLE_BYTES = 40;
  private static final int RIFF_HEAD_BYTES = 12;
  private static final int WAVE64_HEAD_BYTES = 40;

  /** Where a bext chunk gives the frames from midnight to the first sample. */
  private static final int TIME_REFERENCE = 338;

  /** A session may run over midnight. More than this is no time. */
  private static final int MAX_STAMP_SECONDS = 48 * 3600;

  private WavHeader() {}

  static Sound readRiff(Source source, long start) throws ForeignCodecException {
    boolean big = Source.id(source.bytes(start, 4, ByteOrder.BIG_ENDIAN), 0).equals("RIFX");
    return read(
        source, new Chunks(source, big ? Layout.IFF : Layout.RIFF, start + RIFF_HEAD_BYTES));
  }

  static Sound readWave64(Source source, long start) throws ForeignCodecException {
    return read(source, new Chunks(source, Layout.WAVE64, start + WAVE64_HEAD_BYTES));
  }

  private static Sound read(Source source, Chunks chunks) throws ForeignCodecException {
    PcmFormat format = format(chunks.body(chunks.require("fmt ", "format"), EXTENSIBLE_BYTES));
    Chunk data = chunks.require("data", "samples");
    Chunk longSizes = chunks.find("ds64");
    if (longSizes != null) {
      long size = chunks.body(longSizes, 16).getLong(8);
      data = new Chunk(data.id(), data.offset(), Math.max(0, size));
    }
    Sound sound = PcmDecoder.inFile(source, format, data.offset(), chunks.soundBytes(data));
    Chunk broadcast = chunks.find("bext");
    if (broadcast == null || broadcast.size() < TIME_REFERENCE + Long.BYTES) {
      return sound;
    }
    long frames = chunks.body(broadcast, TIME_REFERENCE + Long.BYTES).getLong(TIME_REFERENCE);
    double seconds = (double) frames / format.sampleRate();
    return seconds >= 0 && seconds <= MAX_STAMP_SECONDS
        ? new Sound(
            sound.sampleRate(),
            sound.channels(),
            sound.frames(),
            sound.decoders(),
            OptionalDouble.of(seconds))
        : sound;
  }

  static PcmFormat format(ByteBuffer body) throws ForeignCodecException {
    int tag = body.getChar(0);
    int channels = body.getChar(2);
    int frameBytes = body.getChar(12);
    int leastBytes = (body.getChar(14) + 7) / 8;
    if (tag == EXTENSIBLE) {
      tag = body.getInt(24) & 0xFFFF;
    }
    int sampleBytes = Math.max(leastBytes, frameBytes / Math.max(1, channels));
    Coding coding =
        switch (tag) {
          case PCM -> sampleBytes == 1 ? Coding.UNSIGNED : Coding.SIGNED;
          case FLOAT -> Coding.FLOAT;
          case A_LAW -> Coding.A_LAW;
          case MU_LAW -> Coding.MU_LAW;
          default -> throw new ForeignCodecException("a compressed WAV file");
        };
    return new PcmFormat(coding, sampleBytes, body.order(), channels, body.getInt(4));
  }
}
