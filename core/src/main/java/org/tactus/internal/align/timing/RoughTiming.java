package org.tactus.internal.align.timing;

import static org.tactus.internal.listen.Spectrogram.FRAMES_PER_SECOND;

import java.util.Arrays;
import java.util.List;
import org.tactus.alignment.Passage;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.route.RoutedTake;

/**
 * A route at its own rough times. It can find the pitches of a wrong piece somewhere, in some key,
 * but not in their rhythm as well.
 *
 * @param irregularity the mean over its chords of log(1 + x²), where x is how far a chord's log
 *     length is from what its neighbours' tempo predicts, in usual misses
 */
public record RoughTiming(List<Passage> passages, double irregularity) {
  private static final double USUAL_LOG_RATIO = 0.25;
  private static final double TEMPO_REACH_VISITS = 6; // wide: the times are rough

  /** A route is counted with this many more chords that are one usual miss off. */
  private static final double DOUBTED_VISITS = 3;

  public static RoughTiming of(Job job, RoutedTake routed) {
    Chain chain = new Chain(job.score(), routed);
    int[] start = chain.roughFrame;
    double[] expected = TempoSmoother.expectedFrames(chain, start, TEMPO_REACH_VISITS);
    double sum = DOUBTED_VISITS * Math.log(2);
    double visits = DOUBTED_VISITS;
    for (int i = 0; i < chain.size(); i++) {
      if (chain.timed(i) && !chain.event[i].grace()) {
        double miss =
            TempoSmoother.logRatio(start[i + 1] - start[i], expected[i]) / USUAL_LOG_RATIO;
        sum += Math.log1p(miss * miss);
        visits++;
      }
    }
    double[] seconds =
        Arrays.stream(start).mapToDouble(frame -> (double) frame / FRAMES_PER_SECOND).toArray();
    boolean[] unheard = new boolean[chain.size()];
    return new RoughTiming(
        new Passages(chain, seconds, expected, job.take().seconds(), unheard).list, sum / visits);
  }
}
