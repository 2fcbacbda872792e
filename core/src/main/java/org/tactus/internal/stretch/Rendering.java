package org.tactus.internal.stretch;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tactus.audio.Take;
import org.tactus.audio.TimeWarp;
import org.tactus.common.Progress;
import org.tactus.internal.read.audio.Spool;
import org.tactus.internal.read.audio.TakeReader;

/** Tracks of one sample rate on their way through a warp, piece by piece, into temporary files. */
public final class Rendering {
  /** Short enough to pass for an edit, and long enough not to click. */
  public static final double FADE_SECONDS = 0.005;

  /** A track over 24 dB under the loudest holds only spill, and counts no more than that. */
  private static final double FAINTEST_POWER_SHARE = 0.004;

  private static final int BUFFERED_FRAMES = 1 << 13;

  private final List<Take> tracks;
  private final TimeWarp warp;
  private final int rate;
  private final List<Spool> spools = new ArrayList<>();
  private final List<ByteBuffer> buffers = new ArrayList<>();
  private final long[] lengths;
  private long written;

  private Rendering(List<Take> tracks, TimeWarp warp) {
    this.tracks = tracks;
    this.warp = warp;
    rate = tracks.get(0).sampleRate();
    lengths =
        tracks.stream().mapToLong(t -> Math.max(1, frames(warp.targetAt(t.seconds())))).toArray();
  }

  /**
   * Returns each track, warped.
   *
   * @param meanPowers how loud each track is, so that a quiet one has its say on the partials
   */
  public static List<Take> of(
      List<Take> tracks, double[] meanPowers, Attacks attacks, TimeWarp warp, Progress progress) {
    Rendering rendering = new Rendering(tracks, warp);
    try {
      return rendering.run(rendering.weights(meanPowers), attacks, progress);
    } catch (RuntimeException e) {
      rendering.spools.forEach(Spool::discard);
      throw e;
    }
  }

  private float[] weights(double[] meanPowers) {
    double loudest = Arrays.stream(meanPowers).max().orElseThrow() + Float.MIN_NORMAL;
    float[] weights = new float[tracks.stream().mapToInt(Take::channels).sum()];
    for (int track = 0, first = 0; track < meanPowers.length; track++) {
      int channels = tracks.get(track).channels();
      double share = Math.max(FAINTEST_POWER_SHARE, meanPowers[track] / loudest);
      Arrays.fill(weights, first, first + channels, (float) (1 / share / channels));
      first += channels;
    }
    return weights;
  }

  private List<Take> run(float[] weights, Attacks attacks, Progress progress) {
    for (Take track : tracks) {
      spools.add(new Spool(track.name(), rate, track.channels()));
      int bytes = BUFFERED_FRAMES * track.channels() * Float.BYTES;
      buffers.add(ByteBuffer.allocate(bytes).order(LITTLE_ENDIAN));
    }
    long total = Arrays.stream(lengths).max().orElseThrow();
    int hop = Vocoder.hopFrames(rate);
    for (TimeWarp piece : warp.pieces()) {
      boolean last = piece.end().equals(warp.end());
      long end = last ? total : Math.min(total, frames(piece.end().targetSeconds()));
      addSilence(Math.min(total, frames(piece.start().targetSeconds())), weights.length);
      long start = written;
      double fadeIn = piece.start().equals(warp.start()) ? 0 : FADE_SECONDS * rate;
      double fadeOut = last ? 0 : FADE_SECONDS * rate;
      float[] gains = new float[hop];
      try (Vocoder vocoder = new Vocoder(tracks, weights, piece, attacks, start)) {
        for (int hops = 0; written < end; hops++) {
          if (hops % Vocoder.HOPS_PER_REPORT == 0) {
            progress.step("Stretching the sound", (double) written / total);
          }
          for (int i = 0; i < hop; i++) {
            gains[i] = fade(written + i - start, fadeIn) * fade(end - 1 - written - i, fadeOut);
          }
          add(vocoder.next(), gains, (int) Math.min(hop, end - written));
        }
      }
    }
    addSilence(total, weights.length);
    List<Take> results = new ArrayList<>();
    for (int track = 0; track < tracks.size(); track++) {
      flush(track);
      results.add(TakeReader.of(tracks.get(track).name(), spools.get(track).sound()));
    }
    return results;
  }

  private static float fade(long fromEdge, double length) {
    return fromEdge >= length ? 1 : (float) (fromEdge / length);
  }

  private void addSilence(long until, int channels) {
    float[][] silence = new float[channels][BUFFERED_FRAMES];
    while (written < until) {
      add(silence, silence[0], (int) Math.min(BUFFERED_FRAMES, until - written));
    }
  }

  private void add(float[][] channels, float[] gains, int count) {
    for (int track = 0, first = 0; track < tracks.size(); track++) {
      int own = tracks.get(track).channels();
      ByteBuffer buffer = buffers.get(track);
      if (buffer.remaining() < count * own * Float.BYTES) {
        flush(track);
      }
      long frames = Math.min(count, lengths[track] - written);
      for (int i = 0; i < frames; i++) {
        for (int channel = first; channel < first + own; channel++) {
          buffer.putFloat(gains[i] * channels[channel][i]);
        }
      }
      first += own;
    }
    written += count;
  }

  @SuppressWarnings("ByteBufferBackingArray") // The buffers are our own.
  private void flush(int track) {
    ByteBuffer buffer = buffers.get(track);
    spools.get(track).append(buffer.array(), buffer.position());
    buffer.clear();
  }

  private long frames(double seconds) {
    return Math.round(seconds * rate);
  }
}
