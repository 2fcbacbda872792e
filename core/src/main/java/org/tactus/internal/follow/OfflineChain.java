package org.tactus.internal.follow;

import java.util.Arrays;
import org.tactus.follow.FollowOptions;
import org.tactus.score.Score;

/** The Markov model on a whole recording, decoded with hindsight. */
public final class OfflineChain {
  private OfflineChain() {}

  /** The position in each hop; NaN before the music starts. The options' model must be HMM. */
  public static double[] quarters(
      Score score, int sampleRate, float[] mono, FollowOptions options) {
    Course course = new Course(score, options.mutedParts(), options.startBar());
    Hops hops = new Hops(sampleRate);
    Ear ear = new Ear();
    Evidence evidence = new Evidence(course, ear, options.transposeSemitones());
    ChainTracker chain = new ChainTracker(course, evidence, options);
    OfflineViterbi viterbi = new OfflineViterbi(chain.hazards());
    for (int done = 0; done + hops.missing() <= mono.length; ) {
      int count = hops.missing();
      hops.add(mono, done, count);
      done += count;
      evidence.next(ear.hear(hops.recent()));
      viterbi.step(chain.logLikelihood());
    }
    return Arrays.stream(viterbi.path())
        .mapToDouble(state -> state == 0 ? Double.NaN : course.quarters(chain.nodeOf(state)))
        .toArray();
  }
}
