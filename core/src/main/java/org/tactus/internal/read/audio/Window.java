package org.tactus.internal.read.audio;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** A stretch of a file in an array, which moves along as the file is read. */
final class Window {
  /** Zeros after the last byte, so that a reader of bits may look a little ahead. */
  static final int SLACK_BYTES = 16;

  final byte[] bytes;
  private final Source source;
  private final int capacity;
  private long start;
  private int length;

  Window(Source source, int capacity) {
    this.source = source;
    this.capacity = capacity;
    bytes = new byte[capacity + SLACK_BYTES];
  }

  /** Makes {@code count} bytes from an offset readable, and returns the index of the first. */
  int show(long offset, int count) {
    if (offset < start || offset + count > start + capacity || length == 0) {
      ByteBuffer buffer = ByteBuffer.wrap(bytes, 0, capacity);
      source.fill(buffer, offset);
      start = offset;
      length = buffer.position();
      Arrays.fill(bytes, length, bytes.length, (byte) 0);
    }
    return (int) (offset - start);
  }

  /** The index after the last byte that came from the file. */
  int limit() {
    return length;
  }

  /** Four bytes, big-endian; those past the end of the file are zero. */
  int word(long offset) {
    int at = show(offset, Integer.BYTES);
    int high = (bytes[at] & 0xFF) << 8 | (bytes[at + 1] & 0xFF);
    return high << 16 | (bytes[at + 2] & 0xFF) << 8 | (bytes[at + 3] & 0xFF);
  }
}
