package org.tactus.internal.align.pulse;

/**
 * Scores as whole numbers whose low bits are free for a tag, so that the largest of several scores
 * says where it came from. The loops use one index and no branch, so that they are vectorised.
 */
final class Units {
  static final int TAG_BITS = 7;
  static final int TAG_MASK = (1 << TAG_BITS) - 1;

  /** Far below any path, and far enough from overflow to take costs and gains. */
  static final int DEAD = -(1 << 29);

  private static final int STEPS_PER_SCORE = 32; // finer than any cost

  private Units() {}

  static int of(float score) {
    return Math.round(score * STEPS_PER_SCORE) << TAG_BITS;
  }

  static int[] of(float[] scores) {
    int[] units = new int[scores.length];
    for (int i = 0; i < units.length; i++) {
      units[i] = (int) (scores[i] * STEPS_PER_SCORE) << TAG_BITS;
    }
    return units;
  }

  /** out = max(a, b). */
  static void larger(int[] out, int[] a, int[] b) {
    for (int i = 0; i < out.length; i++) {
      int lead = a[i] - b[i];
      out[i] = a[i] - (lead & (lead >> 31));
    }
  }

  /** out = max(out, max(a, b) − cost). */
  static void raise(int[] out, int[] a, int[] b, int cost) {
    for (int i = 0; i < out.length; i++) {
      int apart = a[i] - b[i];
      int lead = out[i] - (a[i] - (apart & (apart >> 31)) - cost);
      out[i] -= lead & (lead >> 31);
    }
  }

  /** out += a + b + c + d + e + f. */
  static void add(int[] out, int[] a, int[] b, int[] c, int[] d, int[] e, int[] f) {
    for (int i = 0; i < out.length; i++) {
      out[i] += a[i] + b[i] + c[i] + d[i] + e[i] + f[i];
    }
  }

  /** out −= a. */
  static void subtract(int[] out, int[] a) {
    for (int i = 0; i < out.length; i++) {
      out[i] -= a[i];
    }
  }

  /** out += max(a, b − cost). */
  static void addLarger(int[] out, int[] a, int[] b, int cost) {
    for (int i = 0; i < out.length; i++) {
      int lead = a[i] - b[i] + cost;
      out[i] += a[i] - (lead & (lead >> 31));
    }
  }

  /** best = max(best, scores + tag), and the scores lose their own tags. */
  static void keepBest(int[] best, int[] scores, int tag) {
    for (int i = 0; i < best.length; i++) {
      int lead = best[i] - scores[i] - tag;
      best[i] -= lead & (lead >> 31);
      scores[i] &= ~TAG_MASK;
    }
  }
}
