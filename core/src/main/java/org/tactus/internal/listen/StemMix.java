package org.tactus.internal.listen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.tactus.audio.SampleReader;
import org.tactus.audio.Take;

/** The tracks of one performance as one take, each about as loud as the others. */
public final class StemMix implements Take {
  /** A track this far under the loudest holds only spill or hiss, and is raised no further. */
  private static final double MOST_GAIN_DECIBELS = 24;

  private static final double LOUD_QUANTILE = 0.95;
  private static final int SAMPLED_FRAMES = 500;

  private final List<Take> tracks;
  private final float[] gains;
  private final int sampleRate;

  private StemMix(List<Take> tracks, float[] gains) {
    this.tracks = List.copyOf(tracks);
    this.gains = gains;
    sampleRate = tracks.stream().mapToInt(Take::sampleRate).max().orElseThrow();
  }

  /** Mixes tracks, given what was heard of each. The loudest is lowered so that none clips. */
  public static StemMix of(List<Take> tracks, List<Features> heard) {
    double[] decibels = heard.stream().mapToDouble(StemMix::loudDecibels).toArray();
    double loudest = Arrays.stream(decibels).max().orElseThrow();
    float[] gains = new float[decibels.length];
    for (int i = 0; i < gains.length; i++) {
      gains[i] =
          (float) Math.pow(10, Math.min(MOST_GAIN_DECIBELS, loudest - decibels[i]) / 20)
              / gains.length;
    }
    return new StemMix(tracks, gains);
  }

  /** Mixes tracks in the balance in which they were recorded. */
  public static StemMix of(List<Take> tracks, float gain) {
    float[] gains = new float[tracks.size()];
    Arrays.fill(gains, gain);
    return new StemMix(tracks, gains);
  }

  private static double loudDecibels(Features features) {
    Spectrogram quick = features.spectra().quick();
    double[] levels = new double[SAMPLED_FRAMES];
    Arrays.setAll(
        levels, i -> quick.loudestDecibels((int) ((long) i * quick.frames() / SAMPLED_FRAMES)));
    Arrays.sort(levels);
    return levels[(int) (LOUD_QUANTILE * SAMPLED_FRAMES)];
  }

  @Override
  public String name() {
    return tracks.stream().map(Take::name).collect(Collectors.joining(" + "));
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
    return tracks.stream()
        .mapToLong(track -> track.frames() * sampleRate / track.sampleRate())
        .max()
        .orElseThrow();
  }

  @Override
  public SampleReader open(long firstFrame) {
    List<SampleReader> readers = new ArrayList<>();
    try {
      for (Take track : tracks) {
        SampleReader reader =
            track.open(Math.min(track.frames(), firstFrame * track.sampleRate() / sampleRate));
        readers.add(
            track.sampleRate() == sampleRate
                ? reader
                : new Resampler(reader, track.sampleRate(), sampleRate));
      }
    } catch (RuntimeException e) {
      readers.forEach(SampleReader::close);
      throw e;
    }
    return new SampleReader() {
      private float[] own = {};

      @Override
      public int read(float[] mono, int offset, int count) {
        Arrays.fill(mono, offset, offset + count, 0);
        own = own.length < count ? new float[count] : own;
        int longest = 0;
        for (int track = 0; track < gains.length; track++) {
          int read = readers.get(track).read(own, 0, count);
          for (int i = 0; i < read; i++) {
            mono[offset + i] += gains[track] * own[i];
          }
          longest = Math.max(longest, read);
        }
        return longest;
      }

      @Override
      public void close() {
        readers.forEach(SampleReader::close);
      }
    };
  }
}
