package org.tactus.internal.read.audio;

import com.jcraft.jogg.Buffer;
import com.jcraft.jogg.Packet;

/**
 * Walks the codebooks of a Vorbis setup header (Vorbis I, section 3.2.1). JOrbis believes their
 * sizes, and would loop for ever or fill the heap on false ones.
 */
final class VorbisBooks {
  private static final int PACKET_HEAD_BYTES = 7;
  private static final int SYNC = 0x564342;

  /** Of all books together. Encoders stay under a tenth of this. */
  private static final long MAX_VALUES = 1 << 22;

  private VorbisBooks() {}

  static boolean arePlausible(Packet setup) {
    Buffer bits = new Buffer();
    bits.readinit(setup.packet_base, setup.packet, setup.bytes);
    bits.adv(PACKET_HEAD_BYTES * Byte.SIZE);
    long values = 0;
    for (int books = bits.read(8) + 1; books > 0; books--) {
      boolean inStep = bits.read(24) == SYNC;
      int dimensions = bits.read(16);
      int entries = bits.read(24);
      values += (long) dimensions * entries;
      if (!inStep
          || dimensions < 1
          || entries < 1
          || values > MAX_VALUES
          || !skipLengths(bits, entries)) {
        return false;
      }
      int lookup = bits.read(4);
      if (lookup > 0) {
        bits.adv(2 * Float.SIZE);
        int valueBits = bits.read(4) + 1;
        int count =
            lookup == 1 ? (int) (Math.pow(entries, 1.0 / dimensions) + 1e-9) : dimensions * entries;
        bits.adv(1 + valueBits * count);
      }
      if (lookup == 1 && dimensions >= Integer.SIZE - 1) {
        return false;
      }
    }
    return true;
  }

  private static boolean skipLengths(Buffer bits, int entries) {
    if (bits.read(1) == 0) {
      boolean sparse = bits.read(1) == 1;
      for (int entry = 0; entry < entries; entry++) {
        bits.adv(!sparse || bits.read(1) == 1 ? 5 : 0);
      }
      return true;
    }
    bits.adv(5);
    for (int left = entries, run; left > 0; left -= run) {
      run = bits.read(Integer.SIZE - Integer.numberOfLeadingZeros(left));
      if (run < 0) {
        return false;
      }
    }
    return true;
  }
}
