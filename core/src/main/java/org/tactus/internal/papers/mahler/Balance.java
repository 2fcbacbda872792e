package org.tactus.internal.papers.mahler;

import static org.tactus.internal.papers.mahler.Observation.BINS;

import java.util.Arrays;
import java.util.List;

/** Shares each frame's counts among the parts, q(M), and learns the parts' gains in it, q(m). */
final class Balance {
  private static final double GAIN_PRIOR = 1; // flat

  /** Each part's counts in the frame that was last shared. */
  final float[][] counts;

  private final Observation observation;
  private final List<PartModel> models;
  private final int firstFrame;
  private final Dirichlet[] gains;
  private final float[][] logSpectra;

  Balance(Observation observation, List<PartModel> models, int firstFrame, int endFrame) {
    this.observation = observation;
    this.models = models;
    this.firstFrame = firstFrame;
    counts = new float[models.size()][BINS];
    logSpectra = new float[models.size()][BINS];
    double[] prior = new double[models.size()];
    Arrays.fill(prior, GAIN_PRIOR);
    gains = new Dirichlet[models.size() > 1 ? endFrame - firstFrame : 0];
    Arrays.setAll(gains, unused -> new Dirichlet(prior));
  }

  /** Fills {@link #counts}, and returns the frame's terms of the bound: those of M and m. */
  double share(int frame) {
    float[] heard = observation.counts(frame);
    if (models.size() == 1) {
      counts[0] = heard;
      return 0;
    }
    Dirichlet gain = gains[frame - firstFrame];
    float[] total = new float[BINS];
    for (int part = 0; part < counts.length; part++) {
      models.get(part).expectedLogSpectrum(frame, logSpectra[part]);
      weigh(logSpectra[part], gain.weight(part), counts[part], total);
    }
    double bound = 0;
    for (int bin = 0; bin < BINS; bin++) {
      bound += heard[bin] * Math.log(total[bin]);
    }
    double[] sums = new double[counts.length];
    for (int part = 0; part < counts.length; part++) {
      for (int bin = 0; bin < BINS; bin++) {
        counts[part][bin] *= heard[bin] / total[bin];
        sums[part] += counts[part][bin];
        bound -= (double) counts[part][bin] * logSpectra[part][bin];
      }
      bound -= sums[part] * Math.log(gain.weight(part));
    }
    gain.update(sums);
    for (int part = 0; part < counts.length; part++) {
      bound += sums[part] * Math.log(gain.weight(part));
    }
    return bound - gain.divergence();
  }

  private static void weigh(float[] logSpectrum, double gain, float[] weights, float[] total) {
    for (int bin = 0; bin < BINS; bin++) {
      boolean same = bin > 0 && logSpectrum[bin] == logSpectrum[bin - 1];
      weights[bin] = same ? weights[bin - 1] : (float) (gain * Math.exp(logSpectrum[bin]));
      total[bin] += weights[bin];
    }
  }
}
