package org.tactus.internal.read.audio;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Walks the chunks of a WAV, Wave64, AIFF or CAF file. */
record Chunks(Source source, Layout layout, long firstOffset) {
  /** Real files have a few dozen; a header of zeros would otherwise be walked to its end. */
  private static final int MAX_CHUNKS = 10_000;

  /** Less than this after the stated end is padding or a broken tag. */
  private static final int MAX_TRAILING_BYTES = 4096;

  /** How a family of files frames its chunks. */
  enum Layout {
    RIFF(ByteOrder.LITTLE_ENDIAN, 4, 4, 2),
    IFF(ByteOrder.BIG_ENDIAN, 4, 4, 2),
    WAVE64(ByteOrder.LITTLE_ENDIAN, 16, 8, 8),
    CAF(ByteOrder.BIG_ENDIAN, 4, 8, 1);

    final ByteOrder order;
    private final int idBytes;
    private final int sizeBytes;
    private final int alignment;

    Layout(ByteOrder order, int idBytes, int sizeBytes, int alignment) {
      this.order = order;
      this.idBytes = idBytes;
      this.sizeBytes = sizeBytes;
      this.alignment = alignment;
    }
  }

  /** A chunk's body; {@code size} is what the header states, at most a little over the file's. */
  record Chunk(String id, long offset, long size) {}

  @Nullable Chunk find(String id) {
    Chunk chunk = at(firstOffset);
    for (int i = 0; i < MAX_CHUNKS && chunk != null; i++) {
      if (chunk.id().equals(id)) {
        return chunk;
      }
      chunk = after(chunk);
    }
    return null;
  }

  Chunk require(String id, String holding) {
    Chunk chunk = find(id);
    if (chunk == null) {
      throw source.damaged("the chunk with its " + holding + " is missing");
    }
    return chunk;
  }

  /** The first bytes of a chunk's body. */
  ByteBuffer body(Chunk chunk, int length) {
    return source.bytes(chunk.offset(), length, layout.order);
  }

  /**
   * The real size of the chunk of samples. A recorder that crashed leaves 0 or a stale size in the
   * header, and a file of over 4 GB a wrapped one; what follows is then more sound, not a chunk.
   */
  long soundBytes(Chunk data) {
    long rest = source.size() - data.offset();
    if (data.size() >= rest) {
      return rest;
    }
    Chunk next = after(data);
    boolean finished =
        next == null
            || next.id().startsWith("TAG")
            || next.id().startsWith("ID3")
            || (isName(next.id()) && next.offset() + next.size() <= source.size() + 1)
            || (data.size() > 0 && rest - data.size() < MAX_TRAILING_BYTES);
    return finished ? data.size() : rest;
  }

  private @Nullable Chunk after(Chunk chunk) {
    long end = chunk.offset() + chunk.size();
    Chunk padded = at(end + Math.floorMod(-chunk.size(), layout.alignment));
    if (chunk.size() % layout.alignment == 0) {
      return padded;
    }
    // Some writers leave the pad byte out.
    Chunk unpadded = at(end);
    return unpadded != null && isName(unpadded.id()) && !(padded != null && isName(padded.id()))
        ? unpadded
        : padded;
  }

  private @Nullable Chunk at(long offset) {
    int headBytes = layout.idBytes + layout.sizeBytes;
    if (offset + headBytes > source.size()) {
      return null;
    }
    ByteBuffer head = source.bytes(offset, headBytes, layout.order);
    long size =
        layout.sizeBytes == Integer.BYTES
            ? Integer.toUnsignedLong(head.getInt(layout.idBytes))
            : head.getLong(layout.idBytes);
    if (size < 0 || size > source.size()) {
      size = source.size() + headBytes;
    }
    if (layout == Layout.WAVE64) {
      size = Math.max(0, size - headBytes);
    }
    return new Chunk(Source.id(head, 0), offset + headBytes, size);
  }

  private static boolean isName(String id) {
    for (int i = 0; i < id.length(); i++) {
      if (id.charAt(i) < ' ' || id.charAt(i) > '~') {
        return false;
      }
    }
    return true;
  }
}
