package org.tactus.internal.facade;

import java.util.List;
import java.util.function.LongFunction;
import org.tactus.audio.SampleReader;
import org.tactus.audio.Take;
import org.tactus.internal.listen.Resampler;
import org.tactus.internal.listen.StemMix;
import org.tactus.internal.read.audio.Mix;
import org.tactus.internal.read.audio.PcmDecoder;
import org.tactus.internal.read.audio.Sound;
import org.tactus.internal.read.audio.TakeReader;
import org.tactus.internal.support.text.Limits;

/** Audio from a host, which must reach the engine just as a file's does. */
public final class HostAudio {
  /** One pass over interleaved little-endian floats. */
  public interface Samples extends AutoCloseable {
    /** Reads whole frames, in at most {@code length} bytes, and returns the bytes: 0 at the end. */
    int read(byte[] into, int offset, int length);

    @Override
    void close();
  }

  /** Mixes interleaved frames to mono. It never looks ahead or allocates. For one thread. */
  public interface Mixer {
    void mix(float[] interleaved, float[] mono, int frames);
  }

  private HostAudio() {}

  /** Refuses audio that is beyond the limits for a take. */
  public static void check(String name, int sampleRate, int channels, long frames) {
    Limits.checkSound(name, sampleRate, channels);
    Limits.checkLength(name, frames, sampleRate);
  }

  /** A take of stored samples, which {@code open} starts to read at any frame. */
  public static Take take(
      String name, int sampleRate, int channels, long frames, LongFunction<Samples> open) {
    LongFunction<Sound.Decoder> decoders =
        firstFrame -> {
          Samples samples = open.apply(firstFrame);
          return PcmDecoder.ofFloats(sampleRate, channels, samples::read, samples::close);
        };
    return TakeReader.of(name, new Sound(sampleRate, channels, frames, decoders));
  }

  /** Reads at a sound card's rate. Closing the result closes the reader. */
  public static SampleReader resampled(SampleReader reader, int rateIn, int rateOut) {
    return rateIn == rateOut ? reader : new Resampler(reader, rateIn, rateOut);
  }

  /** Takes that start together as one, in mono, each multiplied by a gain. */
  public static Take mixed(List<Take> takes, float gain) {
    return StemMix.of(takes, gain);
  }

  public static Mixer liveMixer(int channels) {
    Mix mix = Mix.live(channels);
    return (interleaved, mono, frames) -> mix.apply(interleaved, 0, mono, 0, frames);
  }
}
