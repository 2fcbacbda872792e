package org.tactus.internal.read.audio;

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
    return MonoReader.of(sound, heard, firstFrame);
  }

  private synchronized Mix mix() {
    if (mix == null) {
      mix = Mix.of(sound);
    }
    return mix;
  }
}
