package org.tactus.internal.read.guitarpro;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.tactus.internal.support.text.TextFiles;

/** The numbers and texts of a binary Guitar Pro file. Reading past its end throws. */
final class TabBytes {
  private static final int VERSION_FIELD_BYTES = 30;
  private static final int MAX_TEXT_BYTES = 1 << 20;

  /** 300 for 3.00, 510 for 5.10. */
  final int version;

  private final ByteBuffer bytes;

  TabBytes(byte[] content) throws IOException {
    bytes = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
    String digits = field(VERSION_FIELD_BYTES).replaceAll("\\D", "");
    if (!digits.matches("[345]\\d\\d")) {
      throw new IOException("it names no version");
    }
    version = Integer.parseInt(digits);
  }

  static boolean has(int flags, int bit) {
    return (flags >> bit & 1) != 0;
  }

  int signed() {
    return bytes.get();
  }

  int unsigned() {
    return bytes.get() & 0xFF;
  }

  int int16() {
    return bytes.getShort();
  }

  int int32() {
    return bytes.getInt();
  }

  /** A number of things that follow, each of a byte or more. */
  int count() throws IOException {
    int count = int32();
    if (count < 0 || count > bytes.remaining()) {
      throw new IOException("it announces more than it holds");
    }
    return count;
  }

  void skip(long count) {
    if (count > bytes.remaining()) {
      throw new BufferUnderflowException();
    }
    bytes.position(bytes.position() + (int) count);
  }

  /** Skips what the versions from one on have. */
  void skipSince(int firstVersion, int count) {
    skip(version >= firstVersion ? count : 0);
  }

  /** A name in a field of fixed size, after a byte for its length. */
  String field(int size) {
    int length = unsigned();
    return TextFiles.decodeName(Arrays.copyOf(take(size), Math.min(length, size)));
  }

  /** A name in a field whose size comes first. Some programs write 0 for that size. */
  String name() throws IOException {
    int size = count();
    return size > 0 ? field(size - 1) : TextFiles.decodeName(take(unsigned()));
  }

  void skipNames(int count) throws IOException {
    for (int i = 0; i < count; i++) {
      name();
    }
  }

  /** Lines of text, after their length. */
  String text() throws IOException {
    return TextFiles.decodeNarrow(take(count()));
  }

  private byte[] take(int count) {
    byte[] taken = new byte[Math.min(count, MAX_TEXT_BYTES)];
    bytes.get(taken);
    skip((long) count - taken.length);
    return taken;
  }
}
