package org.tactus.internal.read.audio;

import com.jcraft.jogg.Page;
import com.jcraft.jogg.SyncState;
import java.nio.ByteBuffer;

/** The pages of an Ogg file whose checksums hold, in turn. */
final class OggPages {
  private static final int READ_BYTES = 1 << 14;

  final Page page = new Page();
  private final Source source;
  private final SyncState sync = new SyncState();
  private long readTo;
  private long pageEnd;

  OggPages(Source source, long offset) {
    this.source = source;
    readTo = offset;
    pageEnd = offset;
  }

  /** Moves {@link #page} on; false at the end of the file. */
  boolean next() {
    while (true) {
      int moved = sync.data == null ? 0 : sync.pageseek(page);
      pageEnd += Math.abs(moved);
      if (moved > 0) {
        return true;
      } else if (moved == 0) {
        int at = sync.buffer(READ_BYTES);
        ByteBuffer buffer = ByteBuffer.wrap(sync.data, at, READ_BYTES);
        source.fill(buffer, readTo);
        int read = buffer.position() - at;
        if (read == 0) {
          return false;
        }
        sync.wrote(read);
        readTo += read;
      }
    }
  }

  long endOffset() {
    return pageEnd;
  }
}
