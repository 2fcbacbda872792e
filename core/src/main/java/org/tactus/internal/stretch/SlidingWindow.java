package org.tactus.internal.stretch;

import java.util.Arrays;
import java.util.function.LongFunction;
import org.tactus.audio.SampleReader;

/** The samples around a place that only moves on, with silence before and after the take. */
final class SlidingWindow implements AutoCloseable {
  final float[] samples;

  private final SampleReader reader;

  /** The frame after the last one held. */
  private long end;

  /**
   * @param opener starts reading at a frame
   * @param firstFrame the earliest that will be asked for, which may lie before the take
   */
  SlidingWindow(LongFunction<SampleReader> opener, long firstFrame, int length) {
    samples = new float[length];
    reader = opener.apply(Math.max(0, firstFrame));
    end = firstFrame;
  }

  /** Has the samples start at a frame. */
  void moveTo(long firstFrame) {
    while (end < firstFrame + samples.length) {
      int count = (int) Math.min(samples.length, firstFrame + samples.length - end);
      int kept = samples.length - count;
      System.arraycopy(samples, count, samples, 0, kept);
      Arrays.fill(samples, kept, samples.length, 0);
      int beforeTake = (int) Math.min(count, Math.max(0, -end));
      reader.read(samples, kept + beforeTake, count - beforeTake);
      end += count;
    }
  }

  @Override
  public void close() {
    reader.close();
  }
}
