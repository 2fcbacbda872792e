package org.tactus.plugin;

import org.tactus.plugin.model.Speaker;
import org.tactus.plugin.model.Threads;

/** A speaker that hears some seconds at once, and then stands still until it is closed. */
public final class Ear implements Speaker {
  private final float[] heard;
  private volatile int frames;

  public Ear(double seconds) {
    heard = new float[(int) (seconds * Tape.RATE)];
  }

  /** Waits for all of it. */
  public float[] samples() {
    Demo.await("the sound", () -> frames == heard.length);
    return heard.clone();
  }

  @Override
  public int sampleRate() {
    return Tape.RATE;
  }

  @Override
  public void write(float[] samples, int count) {
    int taken = Math.min(count, heard.length - frames);
    System.arraycopy(samples, 0, heard, frames, taken);
    int reached = frames + taken;
    frames = reached;
    if (taken < count) {
      Threads.sleep(Long.MAX_VALUE);
    }
  }

  @Override
  public long heardFrames() {
    return frames;
  }

  @Override
  public void close() {}
}
