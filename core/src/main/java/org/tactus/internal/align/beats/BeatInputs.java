package org.tactus.internal.align.beats;

import static org.tactus.internal.listen.Spectrogram.CHUNK_FRAMES;

import java.util.Arrays;
import org.tactus.internal.listen.Bands;
import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.FrontEnd;
import org.tactus.internal.listen.Vectors;
import org.tactus.internal.support.work.Parallel;

/**
 * What the beat network hears, by channel and frame: the level and the rise of broad bands, the
 * rise of the fine spectrum in broader ones, and the {@link HarmonyCurves}.
 */
final class BeatInputs {
  /** The front end's frames in one of the network's. */
  static final int STEP = 2;

  private static final double[] QUICK_EDGES_HZ = {
    0, 75, 100, 150, 200, 275, 350, 450, 600, 800, 1050, 1400, 1850, 2400, 3100, 3900, 4800, 6400
  };
  private static final double[] FINE_EDGES_HZ = {0, 75, 125, 200, 325, 525, 850, 1400, 2400};
  private static final int QUICK_ZONES = QUICK_EDGES_HZ.length - 1;
  private static final int SPECTRAL = 2 * QUICK_ZONES + FINE_EDGES_HZ.length - 1;

  static final int CHANNELS = SPECTRAL + HarmonyCurves.COUNT;

  private BeatInputs() {}

  static float[][] of(Features features) {
    float[][] channels = new float[CHANNELS][(features.frames() + STEP - 1) / STEP];
    Parallel.forEach(
        features.rise().chunks(),
        () -> new float[features.rise().bands()][CHUNK_FRAMES],
        (rows, chunk) -> {
          features.rise().read(chunk, rows);
          int fineBands = FrontEnd.FINE.count();
          pool(rows, fineBands, FrontEnd.QUICK, QUICK_EDGES_HZ, chunk, channels, QUICK_ZONES);
          pool(rows, 0, FrontEnd.FINE, FINE_EDGES_HZ, chunk, channels, 2 * QUICK_ZONES);
          for (int band = 0; band < FrontEnd.QUICK.count(); band++) {
            features.compressedQuick().read(band, chunk * CHUNK_FRAMES, rows[band]);
          }
          pool(rows, 0, FrontEnd.QUICK, QUICK_EDGES_HZ, chunk, channels, 0);
        });
    float[][] harmony = HarmonyCurves.of(features);
    for (int curve = 0; curve < harmony.length; curve++) {
      doubleRate(harmony[curve], channels[SPECTRAL + curve]);
    }
    return channels;
  }

  /** Averages one chunk of rows[firstRow + band] over each zone's bands and each step's frames. */
  private static void pool(
      float[][] rows,
      int firstRow,
      Bands bands,
      double[] edgesHz,
      int chunk,
      float[][] channels,
      int firstChannel) {
    for (int zone = 0; zone + 1 < edgesHz.length; zone++) {
      int first = bands.nearest(edgesHz[zone]);
      float[] shares = new float[bands.nearest(edgesHz[zone + 1]) - first];
      Arrays.fill(shares, 1f / (shares.length * STEP));
      float[] sum = new float[CHUNK_FRAMES];
      Vectors.addWeightedRows(sum, shares, rows, firstRow + first);
      float[] channel = channels[firstChannel + zone];
      int to = chunk * CHUNK_FRAMES / STEP;
      for (int i = 0; i < CHUNK_FRAMES / STEP && to + i < channel.length; i++) {
        channel[to + i] = sum[STEP * i] + sum[STEP * i + 1];
      }
    }
  }

  private static void doubleRate(float[] slow, float[] fast) {
    for (int i = 0; i < fast.length; i++) {
      fast[i] = 0.5f * (slow[i / 2] + slow[Math.min((i + 1) / 2, slow.length - 1)]);
    }
  }
}
