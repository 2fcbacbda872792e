package org.tactus.internal.read.guitarpro;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.tactus.internal.support.text.InputFiles;
import org.tactus.internal.support.text.Limits;

/**
 * The container of Guitar Pro 6: a file system of sectors ("BCFS"), mostly packed by back
 * references ("BCFZ"). A sector that starts with 2 describes a file: its name, size and sectors.
 */
final class GpxContainer {
  private static final String SCORE = "score.gpif\0";
  private static final int SIGNATURE_BYTES = 4;
  private static final int SECTOR_BYTES = 4096;
  private static final int FILE_ENTRY = 2;
  private static final int NAME_AT = 4;
  private static final int SIZE_AT = 140;
  private static final int SECTORS_AT = 148;

  private final byte[] disk;

  GpxContainer(String fileName, byte[] content) throws IOException {
    disk = content[3] == 'Z' ? unpack(fileName, content) : content;
  }

  InputStream score() throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(disk).order(ByteOrder.LITTLE_ENDIAN);
    for (int entry = SIGNATURE_BYTES + SECTOR_BYTES;
        entry + SECTORS_AT < disk.length;
        entry += SECTOR_BYTES) {
      String name = new String(disk, entry + NAME_AT, SCORE.length(), StandardCharsets.ISO_8859_1);
      if (bytes.getInt(entry) != FILE_ENTRY || !name.equals(SCORE)) {
        continue;
      }
      List<InputStream> sectors = new ArrayList<>();
      bytes.position(entry + SECTORS_AT);
      for (int left = Math.min(bytes.getInt(entry + SIZE_AT), disk.length);
          left > 0;
          left -= SECTOR_BYTES) {
        long start = SIGNATURE_BYTES + (long) bytes.getInt() * SECTOR_BYTES;
        if (start <= SIGNATURE_BYTES || start >= disk.length) {
          throw new IOException("a part of its score is missing");
        }
        sectors.add(new ByteArrayInputStream(disk, (int) start, Math.min(left, SECTOR_BYTES)));
      }
      return new SequenceInputStream(Collections.enumeration(sectors));
    }
    throw new IOException("it holds no score");
  }

  /** Each run is up to three plain bytes, or a distance back and a length of a stated width. */
  private static byte[] unpack(String fileName, byte[] packed) throws IOException {
    ByteBuffer header =
        ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN).position(SIGNATURE_BYTES);
    long size = Integer.toUnsignedLong(header.getInt());
    InputFiles.checkSize(fileName + ", unpacked,", size, Limits.SCORE_BYTES);
    byte[] plain = new byte[(int) size];
    Bits bits = new Bits(packed, header.position());
    for (int filled = 0; filled < size && bits.remain(); ) {
      if (bits.highFirst(1) == 1) {
        int width = bits.highFirst(4);
        int distance = bits.lowFirst(width);
        int length = Math.min(Math.min(distance, bits.lowFirst(width)), plain.length - filled);
        if (distance > filled) {
          throw new IOException("it cannot be unpacked");
        }
        System.arraycopy(plain, filled - distance, plain, filled, length);
        filled += length;
      } else {
        for (int count = bits.lowFirst(2); count > 0 && filled < size; count--) {
          plain[filled++] = (byte) bits.highFirst(Byte.SIZE);
        }
      }
    }
    return plain;
  }

  /** Bits from the top of each byte down. Guitar Pro leaves out the last few, which read as 0. */
  private static final class Bits {
    private final byte[] bytes;
    private long position;

    Bits(byte[] bytes, int firstByte) {
      this.bytes = bytes;
      position = (long) firstByte * Byte.SIZE;
    }

    boolean remain() {
      return position < (long) bytes.length * Byte.SIZE;
    }

    int highFirst(int count) {
      int value = 0;
      for (int i = 0; i < count; i++, position++) {
        value =
            value << 1 | (remain() ? bytes[(int) (position >> 3)] >> (7 - (position & 7)) & 1 : 0);
      }
      return value;
    }

    int lowFirst(int count) {
      return count == 0 ? 0 : Integer.reverse(highFirst(count)) >>> (Integer.SIZE - count);
    }
  }
}
