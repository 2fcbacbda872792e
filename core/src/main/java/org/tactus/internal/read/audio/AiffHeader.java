package org.tactus.internal.read.audio;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import org.tactus.internal.read.audio.Chunks.Chunk;
import org.tactus.internal.read.audio.Chunks.Layout;
import org.tactus.internal.read.audio.PcmFormat.Coding;

/** Reads the headers of AIFF and AIFF-C. */
final class AiffHeader {
  private static final int FORM_HEAD_BYTES = 12;
  private static final int COMMON_BYTES = 22;
  private static final int SOUND_HEAD_BYTES = 8;
  private static final int EXTENDED_EXPONENT_BIAS = 16383;

  private AiffHeader() {}

  static Sound read(Source source, long start) throws ForeignCodecException {
    ByteBuffer form = source.bytes(start, FORM_HEAD_BYTES, ByteOrder.BIG_ENDIAN);
    Chunks chunks = new Chunks(source, Layout.IFF, start + FORM_HEAD_BYTES);
    Chunk commonChunk = chunks.require("COMM", "format");
    ByteBuffer common = chunks.body(commonChunk, COMMON_BYTES);
    boolean namesCodec = Source.id(form, 8).equals("AIFC") && commonChunk.size() >= COMMON_BYTES;
    PcmFormat format = format(common, namesCodec ? Source.id(common, 18) : "NONE");

    Chunk sound = chunks.require("SSND", "samples");
    long skipped =
        SOUND_HEAD_BYTES + Integer.toUnsignedLong(chunks.body(sound, Integer.BYTES).getInt(0));
    long statedFrames = Integer.toUnsignedLong(common.getInt(2));
    long chunkBytes = chunks.soundBytes(statedFrames == 0 ? withoutSize(sound) : sound);
    long dataBytes = chunkBytes - skipped;
    if (chunkBytes == sound.size() && statedFrames > 0) {
      dataBytes = Math.min(dataBytes, statedFrames * format.frameBytes());
    }
    return PcmDecoder.inFile(source, format, sound.offset() + skipped, dataBytes);
  }

  /** An unfinished chunk states the size of its own head, which means no size at all. */
  private static Chunk withoutSize(Chunk sound) {
    return sound.size() > SOUND_HEAD_BYTES ? sound : new Chunk(sound.id(), sound.offset(), 0);
  }

  private static PcmFormat format(ByteBuffer common, String codec) throws ForeignCodecException {
    Coding coding = Coding.SIGNED;
    int sampleBytes = (common.getChar(6) + 7) / 8;
    ByteOrder order = ByteOrder.BIG_ENDIAN;
    switch (codec.toLowerCase(Locale.ROOT)) {
      case "none", "twos" -> {}
      case "sowt" -> order = ByteOrder.LITTLE_ENDIAN;
      case "in24", "in32" -> sampleBytes = codec.endsWith("24") ? 3 : 4;
      case "42ni", "23ni" -> {
        sampleBytes = codec.startsWith("42") ? 3 : 4;
        order = ByteOrder.LITTLE_ENDIAN;
      }
      case "fl32", "fl64" -> {
        coding = Coding.FLOAT;
        sampleBytes = codec.endsWith("32") ? Float.BYTES : Double.BYTES;
      }
      case "raw " -> coding = Coding.UNSIGNED;
      case "ulaw", "alaw" -> {
        coding = codec.equalsIgnoreCase("ulaw") ? Coding.MU_LAW : Coding.A_LAW;
        sampleBytes = 1;
      }
      default -> throw new ForeignCodecException("a compressed AIFF-C file");
    }
    // An 80-bit float: 15 bits of exponent, then 64 of mantissa with the point after the first.
    double rate =
        Math.scalb(
            (double) (common.getLong(10) >>> 1), common.getShort(8) - EXTENDED_EXPONENT_BIAS - 62);
    return new PcmFormat(coding, sampleBytes, order, common.getChar(0), (int) Math.rint(rate));
  }
}
