package org.tactus.plugin.model;

/** Somewhere to play mono sound. One thread writes and closes. */
public interface Speaker extends AutoCloseable {
  int sampleRate();

  /**
   * Queues samples, and waits while enough are queued.
   *
   * @throws org.tactus.common.TactusException if nothing takes them
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  void write(float[] samples, int count);

  /** How many of the frames written have been heard. For any thread. */
  long heardFrames();

  /** Falls silent at once. */
  @Override
  void close();
}
