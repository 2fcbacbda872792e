package org.tactus.internal.listen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A frequency axis for one window length: a band for each FFT bin at the bottom, and a fixed number
 * of triangular bands to the semitone from where the bins are dense enough.
 */
public final class Bands {
  private static final double LOWEST_HZ = 36;
  private static final double HIGHEST_SHARE_OF_RATE = 0.46;

  /** The standard deviation of a Gaussian that fits a Hann window's main lobe, in bins. */
  private static final double LOBE_BINS = 0.85;

  private final double binHz;
  private final double lobeHz;
  private final double[] centreHz;
  private final int[] firstBin;
  private final float[][] weights;

  /** Bands for a Hann window of {@code windowSamples}, padded to {@code fftSamples}. */
  public Bands(double sampleRate, int windowSamples, int fftSamples, int bandsPerSemitone) {
    binHz = sampleRate / fftSamples;
    lobeHz = LOBE_BINS * sampleRate / windowSamples;
    double ratio = Math.pow(2, 1.0 / (12 * bandsPerSemitone));
    List<Double> centres = new ArrayList<>();
    for (double hz = Math.ceil(LOWEST_HZ / binHz) * binHz;
        hz < HIGHEST_SHARE_OF_RATE * sampleRate;
        hz = Math.max(hz + binHz, hz * ratio)) {
      centres.add(hz);
    }
    centreHz = new double[centres.size()];
    firstBin = new int[centreHz.length];
    weights = new float[centreHz.length][];
    for (int band = 0; band < centreHz.length; band++) {
      centreHz[band] = centres.get(band);
      double centre = centreHz[band] / binHz;
      double halfWidth = Math.max(1, centre * (ratio - 1));
      firstBin[band] = (int) Math.floor(centre - halfWidth) + 1;
      weights[band] = new float[(int) Math.ceil(centre + halfWidth) - firstBin[band]];
      for (int i = 0; i < weights[band].length; i++) {
        weights[band][i] = (float) (1 - Math.abs(firstBin[band] + i - centre) / halfWidth);
      }
    }
  }

  public static double hertz(double midiPitch) {
    return 440 * Math.pow(2, (midiPitch - 69) / 12);
  }

  public static double midiPitch(double hertz) {
    return 69 + 12 * Math.log(hertz / 440) / Math.log(2);
  }

  public int count() {
    return centreHz.length;
  }

  public double centreHz(int band) {
    return centreHz[band];
  }

  /** The spread over frequency, as a standard deviation, of a steady sine near this band. */
  public double blurHz(int band) {
    double spacingHz = band == 0 ? binHz : centreHz[band] - centreHz[band - 1];
    return Math.sqrt(lobeHz * lobeHz + (spacingHz * spacingHz - binHz * binHz) / 3);
  }

  /** The band nearest to a frequency. */
  public int nearest(double hertz) {
    int at = Arrays.binarySearch(centreHz, hertz);
    int above = Math.min(at < 0 ? -at - 1 : at, centreHz.length - 1);
    return above > 0 && hertz - centreHz[above - 1] < centreHz[above] - hertz ? above - 1 : above;
  }

  /** Adds a band's share of binPower[bin][frame] to sum[frame]. */
  void addPower(int band, float[][] binPower, float[] sum) {
    Vectors.addWeightedRows(sum, weights[band], binPower, firstBin[band]);
  }

  /** Sums the power of FFT bins into the magnitude of each band. */
  public void magnitudes(float[] binPower, float[] bandMagnitudes) {
    for (int band = 0; band < weights.length; band++) {
      float[] weight = weights[band];
      int first = firstBin[band];
      float power = 0;
      for (int i = 0; i < weight.length; i++) {
        power += weight[i] * binPower[first + i];
      }
      bandMagnitudes[band] = (float) Math.sqrt(power);
    }
  }
}
