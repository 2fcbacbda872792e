package org.tactus.internal.papers.huang;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.tactus.follow.FollowOptions;
import org.tactus.internal.follow.LivePosition;
import org.tactus.score.Score;

/** The Markov model on a whole recording, decoded with hindsight. */
public final class OfflineChain {
  private OfflineChain() {}

  /** The position in each hop; NaN before the music starts. The options' model must be HMM. */
  public static double[] quarters(
      Score score, int sampleRate, float[] mono, FollowOptions options) {
    List<Supplier<double[]>> decoded = new ArrayList<>();
    new LivePosition(
            score,
            sampleRate,
            options,
            (followed, likelihood) -> {
              ChainTracker chain = new ChainTracker(followed, likelihood, options);
              OfflineViterbi viterbi = new OfflineViterbi(chain.hazards);
              decoded.add(
                  () -> Arrays.stream(viterbi.path()).mapToDouble(chain::quarters).toArray());
              return estimate -> viterbi.step(chain.logLikelihood);
            })
        .hear(mono, 0, mono.length, position -> {});
    return decoded.get(0).get();
  }
}
