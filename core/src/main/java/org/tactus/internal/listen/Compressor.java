package org.tactus.internal.listen;

import static org.tactus.internal.listen.FrontEnd.SILENT_MAGNITUDE;

import java.util.Arrays;

/**
 * Turns magnitudes into log(1 + magnitude / knee). Each band's knee follows the take's own spectrum
 * and noise, so that gain, microphone and hiss matter little.
 */
public final class Compressor {
  /** 0 keeps the take's spectral slope; 1 flattens it. */
  private static final double WHITENING = 0.5;

  /** A band's loud level and its noise, over the take and the bands around it. */
  private static final double LOUD_QUANTILE = 0.9;

  private static final double NOISE_QUANTILE = 0.05;
  private static final double NEIGHBOUR_OCTAVES = 0.5;
  private static final int MOST_SAMPLED_FRAMES = 600;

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
      inverseKnee[band] = FrontEnd.inverseKnee(level, noise[band]);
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
    FrontEnd.compress(row, inverseKnee[band]);
  }

  /** What brings a band's magnitude to 1 at the knee. */
  public float gain(int band) {
    return inverseKnee[band];
  }
}
