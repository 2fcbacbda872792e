package org.tactus.internal.read.guitarpro;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;

/**
 * The zip archive of Guitar Pro 7 and 8. It is read by its central directory: the sizes in its
 * local headers are not always right, and a backing track in it need not be unpacked.
 */
final class GpArchive {
  private static final String SCORE = "Content/score.gpif";
  private static final int DIRECTORY_ENTRY = 0x02014B50;
  private static final int DIRECTORY_ENTRY_BYTES = 46;
  private static final int LOCAL_HEADER_BYTES = 30;
  private static final int TAIL_BYTES = 1 << 16;
  private static final int STORED = 0;

  private GpArchive() {}

  static boolean holdsScore(byte[] zip) {
    return directoryEntry(zip) >= 0;
  }

  static InputStream score(byte[] zip) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(zip).order(ByteOrder.LITTLE_ENDIAN);
    int entry = directoryEntry(zip);
    int packedBytes = bytes.getInt(entry + 20);
    int local = bytes.getInt(entry + 42);
    if (local < 0 || local > zip.length - LOCAL_HEADER_BYTES || packedBytes < 0) {
      throw new IOException("its score lies outside it");
    }
    int start =
        Math.min(
            zip.length,
            local + LOCAL_HEADER_BYTES + bytes.getChar(local + 26) + bytes.getChar(local + 28));
    if (bytes.getChar(entry + 10) == STORED) {
      return new ByteArrayInputStream(zip, start, Math.min(packedBytes, zip.length - start));
    }
    return new InflaterInputStream(
        new ByteArrayInputStream(zip, start, zip.length - start), new Inflater(true)) {
      @Override
      public void close() {
        inf.end();
      }
    };
  }

  /** Where the directory describes the score, or -1. */
  private static int directoryEntry(byte[] zip) {
    int from = Math.max(0, zip.length - TAIL_BYTES);
    int name =
        new String(zip, from, zip.length - from, StandardCharsets.ISO_8859_1).lastIndexOf(SCORE);
    int entry = from + name - DIRECTORY_ENTRY_BYTES;
    return name >= 0
            && entry >= 0
            && ByteBuffer.wrap(zip).order(ByteOrder.LITTLE_ENDIAN).getInt(entry) == DIRECTORY_ENTRY
        ? entry
        : -1;
  }
}
