package org.tactus.internal.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tactus.audio.SampleReader;
import org.tactus.audio.Take;
import org.tactus.common.Progress;
import org.tactus.internal.features.Resampler;

/** A take in memory at one rate, with silence before and after it. */
public final class Signal {
  private static final int BLOCK_SAMPLES = 1 << 16;

  private final List<float[]> blocks = new ArrayList<>();
  private final int rate;
  private long length;

  public Signal(Take take, int rate, Progress progress) {
    this.rate = rate;
    double expected = Math.max(1, take.seconds() * rate);
    try (SampleReader reader = new Resampler(take.open(0), take.sampleRate(), rate)) {
      for (int read = BLOCK_SAMPLES; read == BLOCK_SAMPLES; length += read) {
        progress.step("Reading the take", Math.min(1, length / expected));
        float[] block = new float[BLOCK_SAMPLES];
        read = reader.read(block, 0, BLOCK_SAMPLES);
        blocks.add(block);
      }
    }
  }

  public int rate() {
    return rate;
  }

  /** How many frames, one each {@code hop} samples from sample 0, lie in the take. */
  public int frames(int hop) {
    return (int) (length / hop) + 1;
  }

  /** Fills an array with the samples from one on, and returns it. */
  public float[] read(long first, float[] samples) {
    Arrays.fill(samples, 0);
    long end = Math.min(length, first + samples.length);
    for (long at = Math.max(0, first); at < end; ) {
      int offset = (int) (at % BLOCK_SAMPLES);
      int count = (int) Math.min(end - at, BLOCK_SAMPLES - offset);
      System.arraycopy(
          blocks.get((int) (at / BLOCK_SAMPLES)), offset, samples, (int) (at - first), count);
      at += count;
    }
    return samples;
  }
}
