package org.tactus.internal.read.audio;

import org.tactus.audio.LiveAudio;

/** Reads a decoder to its end through a {@link LiveMix}. */
final class LiveReader implements LiveAudio {
  private final Sound.Decoder decoder;
  private final int sampleRate;
  private final int channels;
  private final LiveMix mix;
  private long framesLeft;
  private int blockFrames;
  private int usedFrames;

  LiveReader(Sound.Decoder decoder, int sampleRate, int channels, long mostFrames) {
    this.decoder = decoder;
    this.sampleRate = sampleRate;
    this.channels = channels;
    mix = new LiveMix(channels);
    framesLeft = mostFrames;
  }

  @Override
  public int sampleRate() {
    return sampleRate;
  }

  @Override
  public int read(float[] mono, int offset, int count) {
    int done = 0;
    for (; done < count && framesLeft > 0; done++, framesLeft--) {
      if (usedFrames == blockFrames) {
        blockFrames = decoder.next();
        usedFrames = 0;
      }
      if (blockFrames == 0) {
        break;
      }
      mono[offset + done] = mix.mix(decoder.samples(), channels * usedFrames++);
    }
    return done;
  }

  @Override
  public void close() {
    decoder.close();
  }
}
