package org.tactus.internal.papers.mahler;

import static org.tactus.internal.papers.mahler.Observation.BINS;

import java.util.Arrays;
import java.util.List;
import org.tactus.internal.align.timing.FrameBand;
import org.tactus.internal.listen.Vectors;

/**
 * One part's emissions with M summed out: log of (this state's spectrum plus the other parts'
 * expected ones). The paper's update first gives each count to a part as the chains stand, and so
 * barely moves a chain that starts in step with the others.
 */
final class Solo {
  private static final float LEAST_COUNTS = 0.05f; // a resting part still emits noise

  private final Observation observation;
  private final List<PartModel> models;

  /** Each part's counts a frame in each state. */
  private final float[][] loudness;

  Solo(Observation observation, List<PartModel> models) {
    this.observation = observation;
    this.models = models;
    loudness = new float[models.size()][models.get(0).mixtures.length];
    for (int part = 0; part < loudness.length; part++) {
      PartModel model = models.get(part);
      for (int state = 0; state < loudness[part].length; state++) {
        loudness[part][state] =
            LEAST_COUNTS
                + (float)
                    (model.mixtures[state].count() / Math.exp(model.chain.meanLogFrames[state]));
      }
    }
  }

  double[][] emissions(int part, FrameBand windows) {
    double[][] emissions = windows.table();
    float[] others = new float[BINS];
    double[] othersLoudness = new double[1];
    for (int frame = windows.first[0]; frame < windows.endFrame(); frame++) {
      Arrays.fill(others, 0);
      othersLoudness[0] = 0;
      for (int other = 0; other < loudness.length; other++) {
        if (other != part) {
          PartModel model = models.get(other);
          float[] levels = loudness[other];
          model.visitStates(
              frame,
              (state, occupancy) -> {
                Vectors.addScaled(
                    others, occupancy * levels[state], model.mixtures[state].spectrum);
                othersLoudness[0] += occupancy * levels[state];
              });
        }
      }
      for (int state = windows.firstAt(frame), last = windows.lastAt(frame);
          state <= last;
          state++) {
        emissions[state][frame - windows.first[state]] =
            logLikelihood(
                observation.counts(frame),
                others,
                othersLoudness[0],
                models.get(part).mixtures[state].spectrum,
                loudness[part][state]);
      }
    }
    return emissions;
  }

  private static double logLikelihood(
      float[] counts, float[] others, double othersLoudness, float[] own, float ownLoudness) {
    double scale = 1 / (othersLoudness + ownLoudness);
    double sum = 0;
    for (int bin = 0; bin < BINS; bin++) {
      sum += counts[bin] * Math.log(scale * (others[bin] + ownLoudness * own[bin]));
    }
    return sum;
  }
}
