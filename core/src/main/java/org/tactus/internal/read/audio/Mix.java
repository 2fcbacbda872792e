package org.tactus.internal.read.audio;

/**
 * How a file's channels become one: their sum over the number that sound, with any channel that
 * would cancel the loudest one turned over, and without a constant offset. Each choice is all or
 * nothing, so a sound file gets the plain mean.
 */
final class Mix {
  private static final int PROBES = 12;
  private static final int PROBE_FRAMES = 4096;

  /** A channel this far under the loudest (60 dB) does not count toward the mean. */
  private static final double SILENT_POWER_RATIO = 1e-6;

  /** Spaced microphones correlate down to about -0.3; a reversed lead goes far below that. */
  static final double REVERSED_CORRELATION = -0.5;

  /** A mean is an offset, not chance, when it is this large beside the sound's own level. */
  private static final double OFFSET_TO_LEVEL = 0.1;

  private final float[] gains;
  private final float offset;

  private Mix(float[] gains, float offset) {
    this.gains = gains;
    this.offset = offset;
  }

  /** One channel as it is. */
  static Mix only(int channel, int channels) {
    float[] gains = new float[channels];
    gains[channel] = 1;
    return new Mix(gains, 0);
  }

  /** Listens to short stretches spread over the file. */
  static Mix of(Sound sound) {
    int channels = sound.channels();
    Moments moments = new Moments(channels);
    int probes = (int) Math.min(PROBES, 1 + sound.frames() / PROBE_FRAMES);
    for (int probe = 0; probe < probes; probe++) {
      long first = Math.max(0, sound.frames() - PROBE_FRAMES) * (2 * probe + 1) / (2L * probes);
      try (Sound.Decoder decoder = sound.open(first)) {
        for (int left = PROBE_FRAMES, read; left > 0 && (read = decoder.next()) > 0; left -= read) {
          moments.add(decoder.samples(), Math.min(left, read));
        }
      }
    }
    return of(moments, channels);
  }

  private static Mix of(Moments moments, int channels) {
    int loudest = 0;
    for (int channel = 1; channel < channels; channel++) {
      if (moments.covariance(channel, channel) > moments.covariance(loudest, loudest)) {
        loudest = channel;
      }
    }
    double loudestPower = moments.covariance(loudest, loudest);
    int sounding = 0;
    int reference = -1;
    float[] gains = new float[channels];
    for (int channel = 0; channel < channels; channel++) {
      double power = moments.covariance(channel, channel);
      sounding += power < SILENT_POWER_RATIO * loudestPower ? 0 : 1;
      double correlation = moments.covariance(channel, loudest) / Math.sqrt(power * loudestPower);
      gains[channel] = correlation < REVERSED_CORRELATION ? -1 : 1;
      reference = reference < 0 && power >= SILENT_POWER_RATIO * loudestPower ? channel : reference;
    }
    // A channel that was silent in the probes may play elsewhere, so it stays in the sum.
    float scale = gains[Math.max(0, reference)] / sounding;
    double mean = 0;
    for (int channel = 0; channel < channels; channel++) {
      gains[channel] *= scale;
      mean += gains[channel] * moments.mean(channel);
    }
    boolean isOffset =
        moments.frames >= PROBE_FRAMES
            && Math.abs(mean) > OFFSET_TO_LEVEL * Math.sqrt(loudestPower);
    return new Mix(gains, isOffset ? (float) mean : 0);
  }

  /** Mixes {@code count} frames from {@code firstFrame} of a block into {@code mono[start…]}. */
  void apply(float[] block, int firstFrame, float[] mono, int start, int count) {
    int channels = gains.length;
    if (channels == 1 && offset == 0) {
      System.arraycopy(block, firstFrame, mono, start, count);
      return;
    }
    if (channels == 2) {
      applyStereo(block, 2 * firstFrame, mono, start, count);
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

  private void applyStereo(float[] block, int first, float[] mono, int start, int count) {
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

    void add(float[] block, int count) {
      int channels = sums.length;
      for (int first = 0; first < channels; first++) {
        for (int second = 0; second <= first; second++) {
          double sum = 0;
          double product = 0;
          for (int at = 0; at < count * channels; at += channels) {
            sum += block[at + first];
            product += (double) block[at + first] * block[at + second];
          }
          products[first][second] += product;
          sums[first] += second == first ? sum : 0;
        }
      }
      frames += count;
    }

    double mean(int channel) {
      return sums[channel] / Math.max(1, frames);
    }

    double covariance(int first, int second) {
      double product = products[Math.max(first, second)][Math.min(first, second)];
      double covariance = product / Math.max(1, frames) - mean(first) * mean(second);
      return first == second ? Math.max(0, covariance) : covariance;
    }
  }
}
