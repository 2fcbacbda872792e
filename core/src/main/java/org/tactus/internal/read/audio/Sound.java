package org.tactus.internal.read.audio;

import java.util.OptionalDouble;

/** An audio file whose header has been read. Any thread may open it. */
public interface Sound {
  int sampleRate();

  int channels();

  long frames();

  /** As {@link org.tactus.audio.Take#timeStampSeconds}. */
  default OptionalDouble timeStampSeconds() {
    return OptionalDouble.empty();
  }

  /** Starts decoding at a frame below {@link #frames()}. */
  Decoder open(long firstFrame);

  /** One pass over the channels, a block at a time. */
  interface Decoder extends AutoCloseable {
    /** Decodes the next block and returns its frames: 0 only at the end. */
    int next();

    /** The block's samples, interleaved from index 0, finite, with full scale at 1. */
    float[] samples();

    @Override
    void close();
  }
}
