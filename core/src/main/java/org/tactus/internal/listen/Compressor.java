package org.tactus.internal.listen;

import java.util.Arrays;

/**
 * Turns magnitudes into log(1 + magnitude / knee). Each band's knee follows the take's own spectrum
 * and noise, so that gain, microphone and hiss matter little.
 */
public final class Compressor {
  /** The knee against the loud level of the bands around it. */
  private static final double KNEE_SHARE = 0.05;

  /** 0 keeps the take's spectral slope; 1 flattens it. */
  private static final double WHITENING = 0.5;

  private static final double KNEE_OVER_NOISE = 2;
  private static final double LOUD_QUANTILE = 0.9;
  private static final double NOISE_QUANTILE = 0.05;
  private static final double NEIGHBOUR_OCTAVES = 0.5;
  private static final int MOST_SAMPLED_FRAMES = 600;

  /** Far below 24-bit noise: frames under this are an editor's digital silence. */
  private static final float SILENT_MAGNITUDE = 1e-9f;

  private static final int TABLE_SHIFT = 16;
  private static final int TABLE_BASE = Float.floatToRawIntBits(1) >>> TABLE_SHIFT;
  private static final float[] LOG = new float[32 << 7];

  static {
    for (int i = 0; i < LOG.length; i++) {
      LOG[i] = (float) Math.log(Float.intBitsToFloat((TABLE_BASE + i) << TABLE_SHIFT));
    }
  }

  private final Spectrogram spectrogram;
  private final float[] inverseKnee;

  Compressor(Spectrogram spectrogram) {
    this.spectrogram = spectrogram;
    Bands bands = spectrogram.bands();
    int[] frames = soundingFrames(spectrogram);
    double[] loud = new double[bands.count()];
    double[] noise = new double[bands.count()];
    float[] values = new float[frames.length];
    for (int band = 0; band < bands.count() && frames.length > 0; band++) {
      for (int i = 0; i < frames.length; i++) {
        values[i] = spectrogram.magnitude(frames[i], band);
      }
      Arrays.sort(values);
      loud[band] = values[(int) (LOUD_QUANTILE * values.length)];
      noise[band] = values[(int) (NOISE_QUANTILE * values.length)];
    }
    loud = smoothed(loud, bands);
    noise = smoothed(noise, bands);
    double loudest = Arrays.stream(loud).max().orElse(0) + SILENT_MAGNITUDE;
    inverseKnee = new float[bands.count()];
    for (int band = 0; band < bands.count(); band++) {
      double level = loudest * Math.pow(loud[band] / loudest, WHITENING);
      double knee = Math.max(KNEE_SHARE * level, KNEE_OVER_NOISE * noise[band]);
      inverseKnee[band] = (float) (1 / (knee + SILENT_MAGNITUDE));
    }
  }

  private static int[] soundingFrames(Spectrogram spectrogram) {
    int stride = spectrogram.frames() / MOST_SAMPLED_FRAMES + 1;
    int[] frames = new int[MOST_SAMPLED_FRAMES];
    int count = 0;
    for (int frame = 0; frame < spectrogram.frames(); frame += stride) {
      for (int band = 0; band < spectrogram.bands().count(); band++) {
        if (spectrogram.magnitude(frame, band) > SILENT_MAGNITUDE) {
          frames[count++] = frame;
          break;
        }
      }
    }
    return Arrays.copyOf(frames, count);
  }

  private static double[] smoothed(double[] values, Bands bands) {
    double ratio = Math.pow(2, NEIGHBOUR_OCTAVES);
    double[] means = new double[values.length];
    for (int band = 0; band < values.length; band++) {
      int first = bands.nearest(bands.centreHz(band) / ratio);
      int last = bands.nearest(bands.centreHz(band) * ratio);
      for (int other = first; other <= last; other++) {
        means[band] += values[other] / (last - first + 1);
      }
    }
    return means;
  }

  /** Fills {@code row} with one band's compressed values from a frame on. */
  public void read(int band, int firstFrame, float[] row) {
    spectrogram.read(band, firstFrame, row);
    compress(row, inverseKnee[band]);
  }

  /** What brings a band's magnitude to 1 at the knee. */
  public float gain(int band) {
    return inverseKnee[band];
  }

  /** x becomes log(1 + gain · x). */
  public static void compress(float[] row, float gain) {
    for (int i = 0; i < row.length; i++) {
      int index = (Float.floatToRawIntBits(1 + gain * row[i]) >>> TABLE_SHIFT) - TABLE_BASE;
      row[i] = LOG[Math.min(index, LOG.length - 1)];
    }
  }
}
