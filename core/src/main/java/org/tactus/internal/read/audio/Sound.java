package org.tactus.internal.read.audio;

import java.util.OptionalDouble;
import java.util.function.LongFunction;

/**
 * Audio whose header has been read. Any thread may open it.
 *
 * @param decoders starts decoding at a frame below {@code frames}
 * @param timeStampSeconds as {@link org.tactus.audio.Take#timeStampSeconds}
 */
public record Sound(
    int sampleRate,
    int channels,
    long frames,
    LongFunction<Decoder> decoders,
    OptionalDouble timeStampSeconds) {
  public Sound(int sampleRate, int channels, long frames, LongFunction<Decoder> decoders) {
    this(sampleRate, channels, frames, decoders, OptionalDouble.empty());
  }

  Decoder open(long firstFrame) {
    return decoders.apply(firstFrame);
  }

  /** One pass over the channels, a block at a time. */
  public interface Decoder extends AutoCloseable {
    /** Decodes the next block and returns its frames: 0 only at the end. */
    int next();

    /** The block's samples, interleaved from index 0, finite, with full scale at 1. */
    float[] samples();

    @Override
    void close();
  }
}
