package org.tactus.plugin.take;

import org.tactus.audio.SampleReader;
import org.tactus.audio.Take;
import org.tactus.common.Progress;

/** A take with its peak levels, ready to be drawn at any zoom. Immutable. */
public final class Waveform {

  // Bins from 1.3 ms to 5 s at 48 kHz: from the deepest zoom to hours on one screen.
  private static final int FINEST_FRAMES = 64;
  private static final int LEVEL_RATIO = 8;
  private static final int LEVELS = 5;
  private static final int BINS_PER_READ = 1024;

  private final TakeSource source;
  private final Take take;
  private final float[][] levels = new float[LEVELS][];
  private final float loudest;

  /** Reads the take through. */
  public Waveform(TakeSource source, Take take) {
    this.source = source;
    this.take = take;
    levels[0] = finestPeaks(take);
    for (int level = 1; level < LEVELS; level++) {
      float[] finer = levels[level - 1];
      levels[level] = new float[finer.length / LEVEL_RATIO + 1];
      for (int i = 0; i < finer.length; i++) {
        levels[level][i / LEVEL_RATIO] = Math.max(levels[level][i / LEVEL_RATIO], finer[i]);
      }
    }
    loudest = peak(startSeconds(), endSeconds());
  }

  public TakeSource source() {
    return source;
  }

  public Take take() {
    return take;
  }

  public double startSeconds() {
    return source.startSeconds();
  }

  public double endSeconds() {
    return startSeconds() + take.seconds();
  }

  public float loudest() {
    return loudest;
  }

  /** The largest magnitude between two times of the timeline, in a few steps however far apart. */
  public float peak(double fromSeconds, double toSeconds) {
    double from = (fromSeconds - startSeconds()) * take.sampleRate() / FINEST_FRAMES;
    double to = (toSeconds - startSeconds()) * take.sampleRate() / FINEST_FRAMES;
    int level = 0;
    for (; level < LEVELS - 1 && to - from >= 2 * LEVEL_RATIO; level++) {
      from /= LEVEL_RATIO;
      to /= LEVEL_RATIO;
    }
    float peak = 0;
    for (int i = (int) Math.max(0, from); i < to && i < levels[level].length; i++) {
      peak = Math.max(peak, levels[level][i]);
    }
    return peak;
  }

  private static float[] finestPeaks(Take take) {
    float[] peaks = new float[(int) (take.frames() / FINEST_FRAMES + 1)];
    float[] block = new float[FINEST_FRAMES * BINS_PER_READ];
    try (SampleReader reader = take.open(0)) {
      for (int bin = 0, count; (count = reader.read(block, 0, block.length)) > 0; ) {
        Progress.checkInterrupt();
        for (int start = 0; start < count; start += FINEST_FRAMES) {
          float peak = 0;
          for (int i = start; i < Math.min(count, start + FINEST_FRAMES); i++) {
            peak = Math.max(peak, Math.abs(block[i]));
          }
          peaks[bin++] = peak;
        }
      }
    }
    return peaks;
  }
}
