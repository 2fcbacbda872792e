package org.tactus.plugin.model;

import org.tactus.audio.SampleReader;
import org.tactus.audio.Take;
import org.tactus.internal.door.HostAudio;

/** A take with its guide mixed in, each at half its level, to hear how well they keep together. */
record TwoTakes(Take take, Take guide) implements Take {
  @Override
  public String name() {
    return take.name();
  }

  @Override
  public int sampleRate() {
    return take.sampleRate();
  }

  @Override
  public int channels() {
    return 1;
  }

  @Override
  public long frames() {
    return take.frames();
  }

  @Override
  public SampleReader open(long firstFrame) {
    SampleReader other =
        HostAudio.resampled(
            guide.open(firstFrame * guide.sampleRate() / sampleRate()),
            guide.sampleRate(),
            sampleRate());
    SampleReader own = take.open(firstFrame);
    return new SampleReader() {
      @Override
      public int read(float[] mono, int offset, int count) {
        int read = own.read(mono, offset, count);
        float[] mixed = new float[read];
        other.read(mixed, 0, read);
        for (int i = 0; i < read; i++) {
          mono[offset + i] = (mono[offset + i] + mixed[i]) / 2;
        }
        return read;
      }

      @Override
      public void close() {
        own.close();
        other.close();
      }
    };
  }
}
