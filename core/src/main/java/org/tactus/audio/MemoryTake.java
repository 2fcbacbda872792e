package org.tactus.audio;

/** A mono take in an array. */
final class MemoryTake implements Take {
  private final String name;
  private final int sampleRate;
  private final float[] samples;

  MemoryTake(String name, int sampleRate, float[] samples) {
    if (sampleRate <= 0) {
      throw new IllegalArgumentException("not a sample rate: " + sampleRate);
    }
    this.name = name;
    this.sampleRate = sampleRate;
    this.samples = samples;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int sampleRate() {
    return sampleRate;
  }

  @Override
  public int channels() {
    return 1;
  }

  @Override
  public long frames() {
    return samples.length;
  }

  @Override
  public SampleReader open(long firstFrame) {
    return new SampleReader() {
      private int next = (int) Math.min(firstFrame, samples.length);

      @Override
      public int read(float[] mono, int offset, int count) {
        int read = Math.min(count, samples.length - next);
        for (int i = 0; i < read; i++) {
          float sample = samples[next++];
          mono[offset + i] = Float.isFinite(sample) ? sample : 0;
        }
        return read;
      }

      @Override
      public void close() {}
    };
  }
}
