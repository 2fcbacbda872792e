package org.tactus.internal.read.audio;

import java.util.Arrays;
import org.tactus.audio.LiveAudio;
import org.tactus.audio.SampleReader;

/** Reads a decoder through a {@link Mix}. */
final class MonoReader implements LiveAudio {
  private final Sound.Decoder decoder;
  private final Mix mix;
  private final int sampleRate;
  private final boolean padded;
  private long framesLeft;
  private int blockFrames;
  private int usedFrames;

  private MonoReader(Sound.Decoder decoder, Mix mix, int sampleRate, long frames, boolean padded) {
    this.decoder = decoder;
    this.mix = mix;
    this.sampleRate = sampleRate;
    this.padded = padded;
    framesLeft = frames;
  }

  /** Gives exactly the frames that the sound states: silence where a damaged file has too few. */
  static SampleReader of(Sound sound, Mix mix, long firstFrame) {
    Sound.Decoder decoder = sound.open(Math.min(firstFrame, sound.frames() - 1));
    return new MonoReader(
        decoder, mix, sound.sampleRate(), Math.max(0, sound.frames() - firstFrame), true);
  }

  /** Never looks ahead, and ends where the decoder does. */
  static LiveAudio live(Sound.Decoder decoder, int sampleRate, int channels, long mostFrames) {
    return new MonoReader(decoder, Mix.live(channels), sampleRate, mostFrames, false);
  }

  @Override
  public int sampleRate() {
    return sampleRate;
  }

  @Override
  public int read(float[] mono, int offset, int count) {
    int wanted = (int) Math.min(count, framesLeft);
    int done = 0;
    while (done < wanted && hasBlock()) {
      int part = Math.min(wanted - done, blockFrames - usedFrames);
      mix.apply(decoder.samples(), usedFrames, mono, offset + done, part);
      usedFrames += part;
      done += part;
    }
    if (padded) {
      Arrays.fill(mono, offset + done, offset + wanted, 0);
      done = wanted;
    }
    framesLeft -= done;
    return done;
  }

  private boolean hasBlock() {
    if (usedFrames == blockFrames) {
      blockFrames = decoder.next();
      usedFrames = 0;
    }
    return blockFrames > 0;
  }

  @Override
  public void close() {
    decoder.close();
  }
}
