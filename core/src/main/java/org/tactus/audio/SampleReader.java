package org.tactus.audio;

/** One pass over a take's mono mix, for one thread. Samples are finite; full scale is 1. */
public interface SampleReader extends AutoCloseable {
  /**
   * Reads the next samples.
   *
   * @return how many were read, which is less than {@code count} only at the end of the take
   * @throws org.tactus.common.TactusException if the source cannot be read
   */
  int read(float[] mono, int offset, int count);

  @Override
  void close();
}
