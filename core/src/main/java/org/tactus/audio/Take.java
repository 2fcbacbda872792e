package org.tactus.audio;

import java.util.OptionalDouble;

/** A recording that can be read any number of times, from any thread. */
public interface Take {
  /** What to call the take in messages and reports, such as its file name. */
  String name();

  /** Frames a second. */
  int sampleRate();

  /** The channels of the source. Readers give their mix. */
  int channels();

  /** The length in samples of one channel. */
  long frames();

  /** Starts a new reader at a frame from 0. The caller closes it. */
  SampleReader open(long firstFrame);

  /** As {@link #open}, for one channel from 0 as it was recorded. By default, the mix. */
  default SampleReader openChannel(int channel, long firstFrame) {
    return open(firstFrame);
  }

  default double seconds() {
    return (double) frames() / sampleRate();
  }

  /** Where the file says that it starts on its session's timeline, as a Broadcast WAV does. */
  default OptionalDouble timeStampSeconds() {
    return OptionalDouble.empty();
  }

  /** A take held in memory. The samples are not copied; leave them as they are. */
  static Take of(String name, int sampleRate, float[] mono) {
    return new MemoryTake(name, sampleRate, mono);
  }
}
