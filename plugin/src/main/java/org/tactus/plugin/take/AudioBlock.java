package org.tactus.plugin.take;

import java.nio.ByteBuffer;

/**
 * One block of the host's audio.
 *
 * @param timelineFrame negative in a pre-roll
 * @param samples little-endian floats: all of one channel, then all of the next
 */
public record AudioBlock(
    long timelineFrame, int sampleRate, int channels, int frames, ByteBuffer samples) {

  public float sample(int channel, int frame) {
    return samples.getFloat(Float.BYTES * (channel * frames + frame));
  }

  public AudioBlock at(long otherFrame) {
    return new AudioBlock(otherFrame, sampleRate, channels, frames, samples);
  }

  public boolean silent() {
    for (int i = 0; i < channels * frames; i++) {
      if (samples.getFloat(Float.BYTES * i) != 0) {
        return false;
      }
    }
    return true;
  }
}
