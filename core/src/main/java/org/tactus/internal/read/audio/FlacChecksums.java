package org.tactus.internal.read.audio;

/** The checks on a FLAC frame. Each is 0 over bytes that end with their own checksum. */
final class FlacChecksums {
  private static final int HEADER_POLYNOMIAL = 0x107;
  private static final int FRAME_POLYNOMIAL = 0x18005;
  private static final int STRIDE = 4;

  /** At 256 k + b, the checksum of byte b followed by k zero bytes. */
  private static final char[] TABLE = table();

  private FlacChecksums() {}

  static int ofHeader(byte[] bytes, int from, int to) {
    int crc = 0;
    for (int i = from; i < to; i++) {
      crc ^= bytes[i] & 0xFF;
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        crc = (crc << 1) ^ (crc >= 0x80 ? HEADER_POLYNOMIAL : 0);
      }
    }
    return crc;
  }

  static int ofFrame(byte[] bytes, int from, int to) {
    int crc = 0;
    int i = from;
    for (; i + STRIDE <= to; i += STRIDE) {
      int later = TABLE[256 + (bytes[i + 2] & 0xFF)] ^ TABLE[bytes[i + 3] & 0xFF];
      int first = TABLE[768 + (((crc >> 8) ^ bytes[i]) & 0xFF)];
      crc = later ^ first ^ TABLE[512 + ((crc ^ bytes[i + 1]) & 0xFF)];
    }
    for (; i < to; i++) {
      crc = ((crc << 8) & 0xFFFF) ^ TABLE[((crc >> 8) ^ bytes[i]) & 0xFF];
    }
    return crc;
  }

  private static char[] table() {
    char[] table = new char[256 * STRIDE];
    for (int i = 0; i < table.length; i++) {
      int crc = i < 256 ? i << 8 : table[i - 256];
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        crc = (crc << 1) ^ (crc >= 0x8000 ? FRAME_POLYNOMIAL : 0);
      }
      table[i] = (char) crc;
    }
    return table;
  }
}
