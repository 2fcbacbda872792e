package org.tactus.internal.read.audio;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.tactus.internal.support.text.Limits;

/**
 * A FLAC file. It is entered at any frame by bisection, so it needs no seek table.
 *
 * <p>No library serves. jFLAC 1.5.2 and its fork javasound-flac 1.4.1 take about three times as
 * long (0.17 to 0.19 s of CPU against 0.06 for 100 s of stereo, at 16 or 24 bits), and never return
 * from a 32-bit file of flac 1.4.
 */
final class FlacSound {
  private static final int MAGIC_BYTES = 4;
  private static final int METADATA_HEAD_BYTES = 4;

  /** Real files have a handful; the bound keeps a damaged one quick. */
  private static final int MAX_METADATA_BLOCKS = 10_000;

  /**
   * What holds for the whole stream.
   *
   * @param origin the number of its first frame, which is above 0 in a piece cut from a stream
   */
  record StreamInfo(
      int maxBlockFrames, int sampleRate, int channels, int sampleBits, long origin) {}

  private final Path path;
  private final StreamInfo info;
  private final long firstOffset;
  private final long size;
  private final long frames;

  FlacSound(Source source, long start) {
    path = source.path();
    size = source.size();
    ByteBuffer body =
        source.bytes(start + MAGIC_BYTES + METADATA_HEAD_BYTES, 18, ByteOrder.BIG_ENDIAN);
    long packed = body.getLong(10);
    int blockFrames = body.getChar(2);
    int sampleRate = (int) (packed >>> 44);
    int channels = (int) (packed >>> 41 & 7) + 1;
    int sampleBits = (int) (packed >>> 36 & 31) + 1;
    long statedFrames = packed & ((1L << 36) - 1);
    Limits.checkSound(source.name(), sampleRate, channels);
    firstOffset = afterMetadata(source, start + MAGIC_BYTES);
    StreamInfo stated = new StreamInfo(blockFrames, sampleRate, channels, sampleBits, 0);
    try (FlacFrames blocks = new FlacFrames(new Source(path), stated)) {
      blocks.moveTo(firstOffset);
      if (blocks.next() == 0) {
        throw source.damaged("none of its FLAC frames can be decoded");
      }
      long first = blocks.firstFrame;
      long end = end(blocks);
      // Where the stated length reaches the last block, a late first block means a damaged start.
      long origin = statedFrames == end ? 0 : first;
      info = new StreamInfo(blockFrames, sampleRate, channels, sampleBits, origin);
      frames = end - origin;
    }
  }

  private static long afterMetadata(Source source, long start) {
    long offset = start;
    for (int block = 0; block < MAX_METADATA_BLOCKS; block++) {
      int head = source.bytes(offset, METADATA_HEAD_BYTES, ByteOrder.BIG_ENDIAN).getInt(0);
      offset += METADATA_HEAD_BYTES + (head & 0xFF_FFFF);
      if (head < 0) {
        break;
      }
    }
    return offset < source.size() ? offset : start;
  }

  /** Where the last sound block ends. A crashed or piped recording does not state that. */
  private long end(FlacFrames blocks) {
    long end = 0;
    for (long back = blocks.maxBlockBytes() / 4; end == 0; back *= 4) {
      blocks.moveTo(Math.max(firstOffset, size - back));
      for (int count = blocks.next(); count > 0; count = blocks.next()) {
        end = blocks.firstFrame + count;
      }
      if (back > size) {
        break;
      }
    }
    return end;
  }

  Sound sound() {
    return new Sound(info.sampleRate(), info.channels(), frames, this::open);
  }

  private Sound.Decoder open(long firstFrame) {
    FlacFrames blocks = new FlacFrames(new Source(path), info);
    long low = firstOffset;
    long high = size;
    while (firstFrame > 0 && high - low > blocks.maxBlockBytes() / 4) {
      long middle = (low + high) / 2;
      blocks.moveTo(middle);
      if (blocks.next() > 0 && blocks.firstFrame <= firstFrame) {
        low = middle;
      } else {
        high = middle;
      }
    }
    blocks.moveTo(low);
    return new GaplessDecoder(blocks, info.channels(), firstFrame);
  }
}
