package org.tactus.internal.listen;

import static org.tactus.internal.listen.Spectrogram.CHUNK_FRAMES;

/** The mean compressed level, and the mean rise, of a few broad ranges of frequency. */
public final class Zones {
  private static final double[] EDGES_HZ = {0, 300, 1000, 2800, Double.POSITIVE_INFINITY};

  public static final int COUNT = EDGES_HZ.length - 1;

  private final Bands bands;
  private final float[][] curves;

  Zones(Bands bands, int frames) {
    this.bands = bands;
    curves = new float[2 * COUNT][frames];
  }

  /** Averages rows[firstRow + band][margin + frame] into one chunk of some curves. */
  void write(int firstCurve, int chunk, float[][] rows, int firstRow, int margin) {
    for (int zone = 0; zone < COUNT; zone++) {
      int first = bands.nearest(EDGES_HZ[zone]);
      int end = bands.nearest(EDGES_HZ[zone + 1]);
      float[] mean = new float[rows[0].length];
      for (int band = first; band < end; band++) {
        Vectors.addScaled(mean, 1f / (end - first), rows[firstRow + band]);
      }
      float[] curve = curves[firstCurve + zone];
      int to = chunk * CHUNK_FRAMES;
      System.arraycopy(mean, margin, curve, to, Math.min(CHUNK_FRAMES, curve.length - to));
    }
  }

  /** Fills {@code row} with a zone's level, or from {@link #COUNT} on with its rise. */
  public void read(int curve, int firstFrame, float[] row) {
    float[] values = curves[curve];
    for (int i = 0; i < row.length; i++) {
      row[i] = firstFrame + i < 0 ? 0 : values[Math.min(firstFrame + i, values.length - 1)];
    }
  }
}
