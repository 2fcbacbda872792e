package org.tactus.internal.read.audio;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.tactus.audio.SampleReader;
import org.tactus.audio.Take;

/** A take that is decoded from its file each time it is read. */
final class FileTake implements Take {
  private final String name;
  private final Sound sound;
  private @Nullable Mix mix;

  FileTake(String name, Sound sound) {
    this.name = name;
    this.sound = sound;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int sampleRate() {
    return sound.sampleRate();
  }

  @Override
  public int channels() {
    return sound.channels();
  }

  @Override
  public long frames() {
    return sound.frames();
  }

  @Override
  public OptionalDouble timeStampSeconds() {
    return sound.timeStampSeconds();
  }

  @Override
  public SampleReader open(long firstFrame) {
    return open(mix(), firstFrame);
  }

  @Override
  public SampleReader openChannel(int channel, long firstFrame) {
    return open(Mix.only(channel, channels()), firstFrame);
  }

  private SampleReader open(Mix heard, long firstFrame) {
    if (firstFrame < 0) {
      throw new IllegalArgumentException("not a frame: " + firstFrame);
    }
    return new Reader(
        heard, sound.open(Math.min(firstFrame, frames() - 1)), Math.max(0, frames() - firstFrame));
  }

  private synchronized Mix mix() {
    if (mix == null) {
      mix = Mix.of(sound);
    }
    return mix;
  }

  /** Gives exactly the frames that the take states: silence where a damaged file has too few. */
  private static final class Reader implements SampleReader {
    private final Mix mix;
    private final Sound.Decoder decoder;
    private long framesLeft;
    private int blockFrames;
    private int usedFrames;

    Reader(Mix mix, Sound.Decoder decoder, long frames) {
      this.mix = mix;
      this.decoder = decoder;
      this.framesLeft = frames;
    }

    @Override
    public int read(float[] mono, int offset, int count) {
      int wanted = (int) Math.min(count, framesLeft);
      for (int done = 0; done < wanted; ) {
        if (usedFrames == blockFrames) {
          blockFrames = decoder.next();
          usedFrames = 0;
        }
        if (blockFrames == 0) {
          Arrays.fill(mono, offset + done, offset + wanted, 0);
          break;
        }
        int part = Math.min(wanted - done, blockFrames - usedFrames);
        mix.apply(decoder.samples(), usedFrames, mono, offset + done, part);
        usedFrames += part;
        done += part;
      }
      framesLeft -= wanted;
      return wanted;
    }

    @Override
    public void close() {
      decoder.close();
    }
  }
}
