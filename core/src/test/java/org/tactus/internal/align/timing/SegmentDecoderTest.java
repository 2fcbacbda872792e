package org.tactus.internal.align.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The decoder against every path of a tiny problem. */
class SegmentDecoderTest {
  private static final int VISITS = 4;

  private final FrameBand band =
      FrameBand.around(new int[] {2, 4, 5, 9}, 2, 1, new boolean[VISITS], 12);
  private final float[][] entry = new float[VISITS][];
  private final float[][] sustain = new float[VISITS][];
  private final float[][] cost = new float[VISITS][];

  @Property(tries = 50, seed = "11")
  void findsTheBestPathAndEachStartsMaxMarginal(@ForAll long seed) {
    Random random = new Random(seed);
    for (int i = 0; i < VISITS; i++) {
      entry[i] = noise(random, band.width(i));
      sustain[i] = noise(random, band.last[Math.min(i + 1, VISITS - 1)] + 1 - band.first[i]);
      cost[i] = noise(random, 13);
    }
    SegmentDecoder decoder =
        new SegmentDecoder(band, entry, sustain, (i, frames) -> cost[i][frames]);
    List<int[]> paths = new ArrayList<>();
    extend(new int[VISITS], 0, paths);
    double best = paths.stream().mapToDouble(this::score).max().orElseThrow();
    assertThat(score(decoder.starts())).isCloseTo(best, within(1e-4));
    float[][] maxMarginals = decoder.maxMarginals();
    for (int i = 0; i < VISITS; i++) {
      for (int k = 0; k < band.width(i); k++) {
        double through = Double.NEGATIVE_INFINITY;
        for (int[] path : paths) {
          through = path[i] == band.first[i] + k ? Math.max(through, score(path)) : through;
        }
        assertThat((double) maxMarginals[i][k]).isCloseTo(through - best, within(1e-4));
      }
    }
  }

  private static float[] noise(Random random, int length) {
    float[] values = new float[length];
    for (int k = 0; k < length; k++) {
      values[k] = random.nextFloat() - 0.5f;
    }
    return values;
  }

  private void extend(int[] path, int visit, List<int[]> paths) {
    if (visit == VISITS) {
      paths.add(path.clone());
      return;
    }
    for (int frame = band.first[visit]; frame <= band.last[visit]; frame++) {
      if (visit == 0 || frame > path[visit - 1]) {
        path[visit] = frame;
        extend(path, visit + 1, paths);
      }
    }
  }

  /** The last visit sounds to the end of its band. */
  private double score(int[] path) {
    double score = 0;
    for (int i = 0; i < VISITS; i++) {
      score += entry[i][path[i] - band.first[i]];
      int end = i + 1 < VISITS ? path[i + 1] : band.last[i] + 1;
      for (int frame = path[i]; frame < end; frame++) {
        score += sustain[i][frame - band.first[i]];
      }
      score -= i + 1 < VISITS ? cost[i][end - path[i]] : 0;
    }
    return score;
  }
}
