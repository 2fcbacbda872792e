package org.tactus.internal.read.audio;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.tactus.internal.support.text.Limits;

/** Uncompressed samples that lie in one run of a file. */
final class PcmSound implements Sound {
  private static final int BLOCK_SAMPLES = 1 << 14;

  private final Path path;
  private final PcmFormat format;
  private final long dataOffset;
  private final long frames;

  /** Takes as much of {@code dataBytes} as the file holds. */
  PcmSound(Source source, PcmFormat format, long dataOffset, long dataBytes) {
    Limits.checkSound(source.name(), format.sampleRate(), format.channels());
    if (!format.isValid()) {
      throw source.damaged("its header gives samples of " + format.sampleBytes() + " bytes");
    }
    this.path = source.path();
    this.format = format;
    this.dataOffset = dataOffset;
    frames = Math.max(0, Math.min(dataBytes, source.size() - dataOffset)) / format.frameBytes();
  }

  @Override
  public int sampleRate() {
    return format.sampleRate();
  }

  @Override
  public int channels() {
    return format.channels();
  }

  @Override
  public long frames() {
    return frames;
  }

  @Override
  public Decoder open(long firstFrame) {
    return new Decoder() {
      private final Source source = new Source(path);
      private final int blockFrames = BLOCK_SAMPLES / format.channels();
      private final byte[] bytes = new byte[blockFrames * format.frameBytes()];
      private final ByteBuffer buffer = ByteBuffer.wrap(bytes);
      private final float[] samples = new float[BLOCK_SAMPLES];
      private long frame = firstFrame;

      @Override
      public int next() {
        buffer.clear().limit((int) Math.min(blockFrames, frames - frame) * format.frameBytes());
        source.fill(buffer, dataOffset + frame * format.frameBytes());
        int read = buffer.position() / format.frameBytes();
        format.convert(bytes, samples, read * format.channels());
        frame += read;
        return read;
      }

      @Override
      public float[] samples() {
        return samples;
      }

      @Override
      public void close() {
        source.close();
      }
    };
  }
}
