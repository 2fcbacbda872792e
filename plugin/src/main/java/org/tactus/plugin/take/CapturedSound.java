package org.tactus.plugin.take;

import java.nio.FloatBuffer;
import org.tactus.internal.read.audio.Sound;

/** A capture as the library reads an audio file, so that its channels are mixed in the same way. */
record CapturedSound(Capture capture, CaptureFolder folder) implements Sound {
  private static final int BLOCK_FRAMES = 4096;

  @Override
  public int sampleRate() {
    return capture.sampleRate();
  }

  @Override
  public int channels() {
    return capture.channels();
  }

  @Override
  public long frames() {
    return capture.frames();
  }

  @Override
  public Decoder open(long firstFrame) {
    ChunkReader reader = new ChunkReader(capture, folder, firstFrame, BLOCK_FRAMES);
    float[] samples = new float[BLOCK_FRAMES * channels()];
    return new Decoder() {
      @Override
      public int next() {
        FloatBuffer block = reader.next().asFloatBuffer();
        int count = block.remaining();
        block.get(samples, 0, count);
        for (int i = 0; i < count; i++) {
          samples[i] = Float.isFinite(samples[i]) ? samples[i] : 0;
        }
        return count / channels();
      }

      @Override
      public float[] samples() {
        return samples;
      }

      @Override
      public void close() {
        reader.close();
      }
    };
  }
}
