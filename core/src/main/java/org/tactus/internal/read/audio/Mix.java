package org.tactus.internal.read.audio;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How channels become one: their mean, with any channel that would cancel the loudest one turned
 * over. The mix of a file also leaves silent channels out of the count, and takes away a constant
 * offset. Each choice is all or nothing, so a sound recording gets the plain mean.
 */
public final class Mix {
  /** About a second in all: enough to tell a reversed lead, and too little to delay the reading. */
  private static final int PROBES = 12;

  private static final int PROBE_FRAMES = 4096;

  /** A seek in a compressed file is slow, so these do where the channels plainly agree. */
  private static final int FEWEST_PROBES = 3;

  private static final double PLAIN_CORRELATION = 0.3; // noise in a pause stays below this
  private static final int PROBE_STRIDE = 17; // a prime, so that the first probes lie far apart

  /** A live mix decides again at these frames, whatever the blocks, and so within about 6 ms. */
  private static final int FRAMES_PER_DECISION = 256;

  /** A channel this far under the loudest (60 dB) does not count toward the mean. */
  private static final double SILENT_POWER_RATIO = 1e-6;

  /** Spaced microphones correlate down to about -0.3; a reversed lead goes far below that. */
  private static final double REVERSED_CORRELATION = -0.5;

  /** A mean is an offset, not chance, when it is this large beside the sound's own level. */
  private static final double OFFSET_TO_LEVEL = 0.1;

  private final float[] gains;
  private final float offset;

  /** What a live mix has heard so far; null for one that never changes. */
  private final @Nullable Moments heard;

  private Mix(float[] gains, float offset, @Nullable Moments heard) {
    this.gains = gains;
    this.offset = offset;
    this.heard = heard;
  }

  /** A mix that goes by what has passed through it, and allocates nothing. For one thread. */
  public static Mix live(int channels) {
    float[] gains = new float[channels];
    Arrays.fill(gains, 1f / channels);
    return new Mix(gains, 0, new Moments(channels));
  }

  /** One channel as it is. */
  static Mix only(int channel, int channels) {
    float[] gains = new float[channels];
    gains[channel] = 1;
    return new Mix(gains, 0, null);
  }

  /** Listens to short stretches spread over the file. */
  static Mix of(Sound sound) {
    int channels = sound.channels();
    Moments moments = new Moments(channels);
    int probes = (int) Math.min(PROBES, 1 + sound.frames() / PROBE_FRAMES);
    for (int probe = 0;
        probe < probes && !(probe >= FEWEST_PROBES && moments.arePlain());
        probe++) {
      int place = probe * PROBE_STRIDE % probes;
      long first = Math.max(0, sound.frames() - PROBE_FRAMES) * (2 * place + 1) / (2L * probes);
      try (Sound.Decoder decoder = sound.open(first)) {
        for (int left = PROBE_FRAMES, read; left > 0 && (read = decoder.next()) > 0; left -= read) {
          moments.add(decoder.samples(), 0, Math.min(left, read));
        }
      }
    }
    // A channel that was silent in the probes may play elsewhere, so it stays in the sum.
    float[] gains = new float[channels];
    moments.setGains(gains, 1f / moments.soundingChannels());
    double mean = 0;
    for (int channel = 0; channel < channels; channel++) {
      mean += gains[channel] * moments.mean(channel);
    }
    boolean isOffset = moments.frames >= PROBE_FRAMES && moments.isOffset(mean);
    return new Mix(gains, isOffset ? (float) mean : 0, null);
  }

  /** Mixes {@code count} frames from {@code firstFrame} of a block into {@code mono[start…]}. */
  public void apply(float[] block, int firstFrame, float[] mono, int start, int count) {
    if (heard == null) {
      weigh(block, firstFrame, mono, start, count);
      return;
    }
    for (int done = 0, part; done < count; done += part) {
      part = (int) Math.min(count - done, FRAMES_PER_DECISION - heard.frames % FRAMES_PER_DECISION);
      weigh(block, firstFrame + done, mono, start + done, part);
      heard.add(block, firstFrame + done, part);
      if (heard.frames % FRAMES_PER_DECISION == 0) {
        heard.setGains(gains, 1f / gains.length);
      }
    }
  }

  private void weigh(float[] block, int firstFrame, float[] mono, int start, int count) {
    int channels = gains.length;
    if (channels == 1 && offset == 0) {
      System.arraycopy(block, firstFrame, mono, start, count);
      return;
    }
    if (channels == 2) {
      weighStereo(block, 2 * firstFrame, mono, start, count);
      return;
    }
    for (int i = 0, at = firstFrame * channels; i < count; i++) {
      float sum = 0;
      for (float gain : gains) {
        sum += gain * block[at++];
      }
      mono[start + i] = sum - offset;
    }
  }

  private void weighStereo(float[] block, int first, float[] mono, int start, int count) {
    float left = gains[0];
    float right = gains[1];
    for (int i = 0; i < count; i++) {
      mono[start + i] = left * block[first + 2 * i] + right * block[first + 2 * i + 1] - offset;
    }
  }

  /** Sums of the channels' samples and of their products. */
  private static final class Moments {
    private final double[] sums;
    private final double[][] products;
    private long frames;

    Moments(int channels) {
      sums = new double[channels];
      products = new double[channels][channels];
    }

    void add(float[] block, int firstFrame, int count) {
      int channels = sums.length;
      for (int first = 0; first < channels; first++) {
        for (int second = 0; second <= first; second++) {
          double sum = 0;
          double product = 0;
          for (int at = firstFrame * channels;
              at < (firstFrame + count) * channels;
              at += channels) {
            sum += block[at + first];
            product += (double) block[at + first] * block[at + second];
          }
          products[first][second] += product;
          sums[first] += second == first ? sum : 0;
        }
      }
      frames += count;
    }

    /** Gives each channel a gain of this size. The first that sounds is never turned over. */
    void setGains(float[] gains, float size) {
      int loudest = loudest();
      int first = 0;
      while (isSilent(first, loudest)) {
        first++;
      }
      for (int channel = 0; channel < gains.length; channel++) {
        gains[channel] = cancels(channel, loudest) == cancels(first, loudest) ? size : -size;
      }
    }

    /** Whether every channel sounds, goes with the loudest, and has no offset. */
    boolean arePlain() {
      int loudest = loudest();
      return IntStream.range(0, sums.length)
          .allMatch(
              channel ->
                  !isSilent(channel, loudest)
                      && correlation(channel, loudest) > PLAIN_CORRELATION
                      && !isOffset(mean(channel)));
    }

    boolean isOffset(double mean) {
      return Math.abs(mean) > OFFSET_TO_LEVEL * Math.sqrt(power(loudest()));
    }

    int soundingChannels() {
      int loudest = loudest();
      return (int)
          IntStream.range(0, sums.length).filter(channel -> !isSilent(channel, loudest)).count();
    }

    int loudest() {
      int loudest = 0;
      for (int channel = 1; channel < sums.length; channel++) {
        loudest = power(channel) > power(loudest) ? channel : loudest;
      }
      return loudest;
    }

    private boolean isSilent(int channel, int loudest) {
      return power(channel) < SILENT_POWER_RATIO * power(loudest);
    }

    private boolean cancels(int channel, int other) {
      return correlation(channel, other) < REVERSED_CORRELATION;
    }

    private double correlation(int channel, int other) {
      return covariance(channel, other) / Math.sqrt(power(channel) * power(other));
    }

    double power(int channel) {
      return Math.max(0, covariance(channel, channel));
    }

    double mean(int channel) {
      return sums[channel] / Math.max(1, frames);
    }

    private double covariance(int first, int second) {
      double product = products[Math.max(first, second)][Math.min(first, second)];
      return product / Math.max(1, frames) - mean(first) * mean(second);
    }
  }
}
