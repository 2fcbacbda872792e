package org.tactus.internal.listen;

import static org.tactus.internal.listen.Spectrogram.CHUNK_FRAMES;

import org.tactus.internal.support.work.Parallel;

/** Values from 0 to 1 for each band and frame, a byte each, in steps that are finer near 0. */
public final class FeatureMatrix {
  static final int POOLED = 4;

  private static final int TOP_CODE = 255;
  private static final float[] VALUES = new float[TOP_CODE + 1];

  static {
    for (int code = 0; code <= TOP_CODE; code++) {
      VALUES[code] = (float) (code * code) / (TOP_CODE * TOP_CODE);
    }
  }

  private final int bands;
  private final int frames;
  private final byte[][] chunks;

  FeatureMatrix(int bands, int frames) {
    this.bands = bands;
    this.frames = frames;
    chunks = new byte[(frames + CHUNK_FRAMES - 1) / CHUNK_FRAMES][bands * CHUNK_FRAMES];
  }

  public int bands() {
    return bands;
  }

  public int frames() {
    return frames;
  }

  public int chunks() {
    return chunks.length;
  }

  /** Stores row[from + i] · gain[i] as one band of a chunk. */
  void write(int chunk, int band, float[] row, int from, float[] gain) {
    byte[] codes = chunks[chunk];
    for (int i = 0; i < CHUNK_FRAMES; i++) {
      int code = (int) (TOP_CODE * (float) Math.sqrt(row[from + i] * gain[i]) + 0.5f);
      codes[band * CHUNK_FRAMES + i] = (byte) Math.min(code, TOP_CODE);
    }
  }

  /** Fills rows[band][frame within the chunk]. */
  public void read(int chunk, float[][] rows) {
    for (int band = 0; band < bands; band++) {
      decode(chunks[chunk], band * CHUNK_FRAMES, rows[band]);
    }
  }

  private static void decode(byte[] codes, int from, float[] row) {
    for (int i = 0; i < CHUNK_FRAMES; i++) {
      row[i] = VALUES[codes[from + i] & TOP_CODE];
    }
  }

  /** One band over the whole take. */
  float[] band(int band) {
    float[] values = new float[frames];
    float[] row = new float[CHUNK_FRAMES];
    for (int chunk = 0; chunk < chunks.length; chunk++) {
      decode(chunks[chunk], band * CHUNK_FRAMES, row);
      int first = chunk * CHUNK_FRAMES;
      System.arraycopy(row, 0, values, first, Math.min(CHUNK_FRAMES, frames - first));
    }
    return values;
  }

  /** Adds one frame's bands to {@code sum}. */
  public void addFrame(int frame, float[] sum) {
    byte[] codes = chunks[frame / CHUNK_FRAMES];
    for (int band = 0; band < bands; band++) {
      sum[band] += VALUES[codes[band * CHUNK_FRAMES + frame % CHUNK_FRAMES] & TOP_CODE];
    }
  }

  /** A slower copy: each frame holds the largest values of four frames. */
  FeatureMatrix pooled() {
    FeatureMatrix pooled = new FeatureMatrix(bands, (frames + POOLED - 1) / POOLED);
    Parallel.forEach(
        chunks.length,
        chunk -> {
          for (int band = 0; band < bands; band++) {
            int to = band * CHUNK_FRAMES + chunk % POOLED * (CHUNK_FRAMES / POOLED);
            pool(chunks[chunk], band * CHUNK_FRAMES, pooled.chunks[chunk / POOLED], to);
          }
        });
    return pooled;
  }

  private static void pool(byte[] codes, int from, byte[] pooled, int to) {
    for (int i = 0; i < CHUNK_FRAMES / POOLED; i++) {
      int at = from + POOLED * i;
      int early = larger(codes[at] & TOP_CODE, codes[at + 1] & TOP_CODE);
      pooled[to + i] =
          (byte) larger(early, larger(codes[at + 2] & TOP_CODE, codes[at + 3] & TOP_CODE));
    }
  }

  /** With no branch to guess wrong. */
  private static int larger(int a, int b) {
    return a - ((a - b) & ((a - b) >> 31));
  }
}
