package org.tactus.internal.read.audio;

import java.nio.ByteBuffer;
import java.util.function.ObjLongConsumer;
import org.tactus.internal.support.text.Limits;

/** Decodes uncompressed samples from a file, a pipe or a capture, each as soon as it has come. */
public final class PcmDecoder implements Sound.Decoder {
  private static final int BLOCK_SAMPLES = 1 << 14;

  /** Where the samples come from, in order. */
  public interface Bytes {
    /** Reads from 1 to {@code length} bytes, and returns how many: 0 or less at the end. */
    int read(byte[] into, int offset, int length);
  }

  private final PcmFormat format;
  private final Bytes source;
  private final Runnable closing;
  private final byte[] bytes;
  private final float[] samples = new float[BLOCK_SAMPLES];
  private int heldBytes;

  PcmDecoder(PcmFormat format, Bytes source, Runnable closing) {
    this.format = format;
    this.source = source;
    this.closing = closing;
    bytes = new byte[BLOCK_SAMPLES / format.channels() * format.frameBytes()];
  }

  /** Decodes interleaved little-endian floats. */
  public static PcmDecoder ofFloats(int sampleRate, int channels, Bytes source, Runnable closing) {
    return new PcmDecoder(PcmFormat.floats(sampleRate, channels), source, closing);
  }

  /** The samples that lie in one run of a file: as much of {@code dataBytes} as the file holds. */
  static Sound inFile(Source file, PcmFormat format, long dataOffset, long dataBytes) {
    Limits.checkSound(file.name(), format.sampleRate(), format.channels());
    if (!format.isValid()) {
      throw file.damaged("its header gives samples of " + format.sampleBytes() + " bytes");
    }
    long frames = Math.max(0, Math.min(dataBytes, file.size() - dataOffset)) / format.frameBytes();
    long end = dataOffset + frames * format.frameBytes();
    return new Sound(
        format.sampleRate(),
        format.channels(),
        frames,
        firstFrame -> {
          Source own = new Source(file.path());
          return new PcmDecoder(
              format,
              between(dataOffset + firstFrame * format.frameBytes(), end, own::fill),
              own::close);
        });
  }

  /** The bytes from one offset to another, of a store that fills a buffer from any offset. */
  static Bytes between(long start, long end, ObjLongConsumer<ByteBuffer> store) {
    return new Bytes() {
      private long next = start;

      @Override
      public int read(byte[] into, int offset, int length) {
        ByteBuffer buffer = ByteBuffer.wrap(into, offset, (int) Math.min(length, end - next));
        store.accept(buffer, next);
        next += buffer.position() - offset;
        return buffer.position() - offset;
      }
    };
  }

  @Override
  public int next() {
    while (heldBytes < format.frameBytes()) {
      int read = source.read(bytes, heldBytes, bytes.length - heldBytes);
      if (read <= 0) {
        return 0;
      }
      heldBytes += read;
    }
    int frames = heldBytes / format.frameBytes();
    format.convert(bytes, samples, frames * format.channels());
    heldBytes -= frames * format.frameBytes();
    System.arraycopy(bytes, frames * format.frameBytes(), bytes, 0, heldBytes);
    return frames;
  }

  @Override
  public float[] samples() {
    return samples;
  }

  @Override
  public void close() {
    closing.run();
  }
}
