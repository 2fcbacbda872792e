package org.tactus.internal.read.audio;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.tactus.internal.read.audio.Chunks.Chunk;
import org.tactus.internal.read.audio.Chunks.Layout;
import org.tactus.internal.read.audio.PcmFormat.Coding;

/** Reads the header of Apple's Core Audio Format. */
final class CafHeader {
  private static final int FILE_HEAD_BYTES = 8;
  private static final int DESCRIPTION_BYTES = 32;
  private static final int EDIT_COUNT_BYTES = 4;
  private static final int IS_FLOAT = 1;
  private static final int IS_LITTLE_ENDIAN = 2;

  private CafHeader() {}

  static Sound read(Source source, long start) throws ForeignCodecException {
    Chunks chunks = new Chunks(source, Layout.CAF, start + FILE_HEAD_BYTES);
    ByteBuffer description = chunks.body(chunks.require("desc", "format"), DESCRIPTION_BYTES);
    int flags = description.getInt(12);
    int channels = description.getInt(24);
    Coding coding =
        switch (Source.id(description, 8)) {
          case "lpcm" -> (flags & IS_FLOAT) != 0 ? Coding.FLOAT : Coding.SIGNED;
          case "ulaw" -> Coding.MU_LAW;
          case "alaw" -> Coding.A_LAW;
          default -> throw new ForeignCodecException("a compressed CAF file");
        };
    PcmFormat format =
        new PcmFormat(
            coding,
            description.getInt(16) / Math.max(1, channels),
            (flags & IS_LITTLE_ENDIAN) != 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN,
            channels,
            (int) Math.rint(description.getDouble(0)));
    Chunk data = chunks.require("data", "samples");
    return PcmDecoder.inFile(
        source,
        format,
        data.offset() + EDIT_COUNT_BYTES,
        chunks.soundBytes(data) - EDIT_COUNT_BYTES);
  }
}
