package org.tactus.export;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.tactus.audio.Take;
import org.tactus.common.TactusException;

/** Writes WAV files of any length that the format allows, without holding them in memory. */
public final class WavFile {
  private static final int HEADER_BYTES = 44;
  private static final long LARGEST_BYTES = 0xFFFF_FFFFL - HEADER_BYTES;
  private static final short INTEGERS = 1;
  private static final short FLOATS = 3;

  /**
   * What a file holds.
   *
   * @param bits 16 or 24 for integers, 32 for floats
   */
  public record Format(int sampleRate, int channels, int bits, long frames) {}

  private WavFile() {}

  /** Writes a file whole or not at all; {@code samples} gives interleaved little-endian frames. */
  public static void write(Path file, Format format, WholeFile.Content samples) {
    WholeFile.write(file, content(format, samples));
  }

  /** Writes a take with every channel, in the fewest bits that keep each sample. */
  public static void write(Path file, Take take) {
    WholeFile.write(file, TakeWav.of(take));
  }

  /** The header, then the samples. */
  static WholeFile.Content content(Format format, WholeFile.Content samples) {
    int frameBytes = format.channels * format.bits / Byte.SIZE;
    long dataBytes = format.frames * frameBytes;
    if (dataBytes > LARGEST_BYTES) {
      throw new TactusException("A WAV file holds at most 4 GB. Split the take.");
    }
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).order(LITTLE_ENDIAN);
    header.put("RIFF".getBytes(UTF_8)).putInt((int) (dataBytes + HEADER_BYTES - 8));
    header.put("WAVEfmt ".getBytes(UTF_8)).putInt(16);
    header
        .putShort(format.bits == Float.SIZE ? FLOATS : INTEGERS)
        .putShort((short) format.channels);
    header.putInt(format.sampleRate).putInt(format.sampleRate * frameBytes);
    header.putShort((short) frameBytes).putShort((short) format.bits);
    header.put("data".getBytes(UTF_8)).putInt((int) dataBytes);
    return out -> {
      out.write(header.array());
      samples.writeTo(out);
    };
  }

  /** Rounds a sample, and clips it at full scale. */
  public static short to16Bits(float sample) {
    return (short) Math.round(Short.MAX_VALUE * Math.max(-1, Math.min(1, sample)));
  }
}
