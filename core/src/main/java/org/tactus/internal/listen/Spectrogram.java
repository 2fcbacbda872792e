package org.tactus.internal.listen;

import java.util.List;

/**
 * Band magnitudes over time, for one window length. Frame t is centred on t / 100 seconds. Values
 * keep 8 bits of mantissa, so an hour fits in memory.
 */
public final class Spectrogram {
  public static final int FRAMES_PER_SECOND = 100;

  /** Frames are stored, and worked on, this many at a time, each band's in a row. */
  public static final int CHUNK_FRAMES = 512;

  private static final int DROPPED_BITS = 15;
  private static final double FAINTEST_MAGNITUDE = 1e-9;

  private final Bands bands;
  private final int frames;
  private final char[][] chunks;

  Spectrogram(Bands bands, int frames, List<char[]> chunks) {
    this.bands = bands;
    this.frames = frames;
    this.chunks = chunks.toArray(new char[0][]);
  }

  static char encode(float magnitude) {
    return (char) (Float.floatToRawIntBits(magnitude) >>> DROPPED_BITS);
  }

  static float decode(char code) {
    return Float.intBitsToFloat(code << DROPPED_BITS);
  }

  /** The frame nearest to a time. */
  public static int frameAt(double seconds) {
    return (int) Math.round(seconds * FRAMES_PER_SECOND);
  }

  public Bands bands() {
    return bands;
  }

  public int frames() {
    return frames;
  }

  /** One magnitude; the nearest frame's for a frame outside the take. */
  public float magnitude(int frame, int band) {
    int inside = Math.max(0, Math.min(frame, frames - 1));
    return decode(chunks[inside / CHUNK_FRAMES][band * CHUNK_FRAMES + inside % CHUNK_FRAMES]);
  }

  /** Adds the {@link #magnitude} of every band to {@code sum}, for some evenly spaced frames. */
  public void addFrames(int firstFrame, int count, int stride, float[] sum) {
    for (int i = 0; i < count; i++) {
      int frame = Math.max(0, Math.min(firstFrame + i * stride, frames - 1));
      char[] chunk = chunks[frame / CHUNK_FRAMES];
      for (int band = 0, at = frame % CHUNK_FRAMES; band < sum.length; band++, at += CHUNK_FRAMES) {
        sum[band] += Float.intBitsToFloat(chunk[at] << DROPPED_BITS);
      }
    }
  }

  /** The mean level of some bands in a frame. */
  public double decibels(int frame, double lowestHz, double highestHz) {
    int first = bands.nearest(lowestHz);
    int last = bands.nearest(highestHz);
    double sum = 0;
    for (int band = first; band <= last; band++) {
      sum += decibels(magnitude(frame, band));
    }
    return sum / (last - first + 1);
  }

  /** The level of a frame's loudest band. */
  public double loudestDecibels(int frame) {
    float loudest = 0;
    for (int band = 0; band < bands.count(); band++) {
      loudest = Math.max(loudest, magnitude(frame, band));
    }
    return decibels(loudest);
  }

  private static double decibels(float magnitude) {
    return 20 * Math.log10(magnitude + FAINTEST_MAGNITUDE);
  }

  /** Fills {@code row} with one band from a frame on: silence before the take, its last after. */
  public void read(int band, int firstFrame, float[] row) {
    int i = 0;
    for (; i < row.length && firstFrame + i < 0; i++) {
      row[i] = 0;
    }
    while (i < row.length && firstFrame + i < frames) {
      int frame = firstFrame + i;
      int count =
          Math.min(Math.min(row.length - i, frames - frame), CHUNK_FRAMES - frame % CHUNK_FRAMES);
      char[] chunk = chunks[frame / CHUNK_FRAMES];
      int from = band * CHUNK_FRAMES + frame % CHUNK_FRAMES;
      for (int k = 0; k < count; k++) {
        row[i + k] = decode(chunk[from + k]);
      }
      i += count;
    }
    for (; i < row.length; i++) {
      row[i] = magnitude(frames - 1, band);
    }
  }
}
