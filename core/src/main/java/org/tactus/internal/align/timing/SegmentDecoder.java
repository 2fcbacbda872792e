package org.tactus.internal.align.timing;

/**
 * Semi-Markov Viterbi in a band. It picks a start t(i) for each visit that maximises
 *
 * <pre>Σ entry(i, t(i)) + Σ sustain(i, t) over t(i) ≤ t &lt; t(i+1) − cost(i, t(i+1) − t(i))</pre>
 */
final class SegmentDecoder {
  /** The cost of a visit's length. */
  interface LengthCost {
    float of(int visit, int frames);
  }

  private final FrameBand band;
  private final LengthCost lengthCost;

  /** What a start at each frame of the band earns, the sustain sums folded in. */
  private final float[][] gain;

  private final float[][] forward;
  private final int[] start;

  /**
   * Decodes.
   *
   * @param entry for each visit, over its band
   * @param sustain for each visit, from its band's first frame to the next band's last
   */
  SegmentDecoder(FrameBand band, float[][] entry, float[][] sustain, LengthCost lengthCost) {
    this.band = band;
    this.lengthCost = lengthCost;
    int size = entry.length;
    gain = new float[size][];
    forward = new float[size][];
    for (int i = 0; i < size; i++) {
      gain[i] = entry[i].clone();
      addRunningSum(gain[i], sustain[i], 0, -1);
      if (i > 0) {
        addRunningSum(gain[i], sustain[i - 1], band.first[i] - band.first[i - 1], 1);
      }
      forward[i] = i == 0 ? gain[0] : carry(forward[i - 1], i - 1, i);
    }
    start = new int[size];
    for (int i = size - 1; i >= 0; i--) {
      start[i] = bestStart(i);
    }
  }

  private static void addRunningSum(float[] gain, float[] values, int offset, float sign) {
    float sum = 0;
    for (int k = 0; k < gain.length; k++) {
      gain[k] += sign * sum;
      sum += offset + k < values.length ? values[offset + k] : 0;
    }
  }

  /** Carries best scores from one visit to a neighbour, and adds that neighbour's gain. */
  private float[] carry(float[] scores, int from, int to) {
    int earlier = Math.min(from, to);
    int shortest = Math.max(1, band.first[earlier + 1] - band.last[earlier]);
    float[] cost = new float[band.last[earlier + 1] - band.first[earlier] - shortest + 1];
    for (int k = 0; k < cost.length; k++) {
      cost[k] = lengthCost.of(earlier, shortest + k);
    }
    float[] carried = new float[band.width(to)];
    for (int k = 0; k < carried.length; k++) {
      int distance = band.first[to] + k - band.first[from];
      float best =
          to > from
              ? bestBefore(scores, cost, distance - shortest)
              : bestAfter(scores, cost, distance + shortest);
      carried[k] = best + gain[to][k];
    }
    float top = carried[indexOfLargest(carried)];
    for (int k = 0; k < carried.length; k++) {
      carried[k] -= top;
    }
    return carried;
  }

  private static float bestBefore(float[] scores, float[] cost, int latest) {
    float best = Float.NEGATIVE_INFINITY;
    for (int j = 0; j <= Math.min(latest, scores.length - 1); j++) {
      float score = scores[j] - cost[latest - j];
      best = score > best ? score : best;
    }
    return best;
  }

  private static float bestAfter(float[] scores, float[] cost, int earliest) {
    float best = Float.NEGATIVE_INFINITY;
    for (int j = Math.max(0, earliest); j < scores.length; j++) {
      float score = scores[j] - cost[j - earliest];
      best = score > best ? score : best;
    }
    return best;
  }

  private int bestStart(int visit) {
    float[] scores = forward[visit].clone();
    for (int k = 0; k < scores.length && visit + 1 < start.length; k++) {
      int frames = start[visit + 1] - band.first[visit] - k;
      scores[k] = frames < 1 ? Float.NEGATIVE_INFINITY : scores[k] - lengthCost.of(visit, frames);
    }
    return band.first[visit] + indexOfLargest(scores);
  }

  private static int indexOfLargest(float[] values) {
    int largest = 0;
    for (int k = 1; k < values.length; k++) {
      largest = values[k] > values[largest] ? k : largest;
    }
    return largest;
  }

  /** The best start frame of each visit. */
  int[] starts() {
    return start.clone();
  }

  /**
   * For each visit and each frame of its band, the score of the best path that starts it there,
   * less that of the best path of all.
   */
  float[][] maxMarginals() {
    float[][] maxMarginal = new float[start.length][];
    float[] backward = gain[start.length - 1];
    for (int i = start.length - 1; i >= 0; i--) {
      backward = i + 1 == start.length ? backward : carry(backward, i + 1, i);
      int chosen = start[i] - band.first[i];
      float best = forward[i][chosen] + backward[chosen] - gain[i][chosen];
      maxMarginal[i] = new float[backward.length];
      for (int k = 0; k < backward.length; k++) {
        maxMarginal[i][k] = forward[i][k] + backward[k] - gain[i][k] - best;
      }
    }
    return maxMarginal;
  }
}
