package org.tactus.internal.align.pulse;

/**
 * A smoothing spline over beats: the times t(k) that minimise
 *
 * <pre>Σ w · (t at the observation's place − its time)² + λ · Σ (t(k−1) − 2 t(k) + t(k+1))²</pre>
 *
 * Across a rest, the tempo glides from that before it to that after it.
 */
public final class Smoother {
  /** The normal equations, which are symmetric with two bands above the diagonal. */
  private final double[][] bands;

  private final double[] right;

  public Smoother(int knots, double stiffness) {
    bands = new double[3][knots];
    right = new double[knots];
    double[] bend = {1, -2, 1};
    for (int first = 0; first + 2 < knots; first++) {
      for (int i = 0; i < 3; i++) {
        for (int j = i; j < 3; j++) {
          bands[j - i][first + i] += stiffness * bend[i] * bend[j];
        }
      }
    }
  }

  /** Says that the place a fraction past a knot comes at about some time. */
  public void observe(int knot, double fraction, double time, double weight) {
    double left = 1 - fraction;
    bands[0][knot] += weight * left * left;
    bands[1][knot] += weight * left * fraction;
    bands[0][knot + 1] += weight * fraction * fraction;
    right[knot] += weight * left * time;
    right[knot + 1] += weight * fraction * time;
  }

  /** Gaussian elimination. Call it once, after observing two places or more. */
  public double[] solve() {
    int knots = right.length;
    for (int k = 0; k < knots; k++) {
      for (int i = 1; i <= 2 && k + i < knots; i++) {
        double factor = bands[i][k] / bands[0][k];
        for (int j = i; j <= 2; j++) {
          bands[j - i][k + i] -= factor * bands[j][k];
        }
        right[k + i] -= factor * right[k];
      }
    }
    double[] times = new double[knots];
    for (int k = knots - 1; k >= 0; k--) {
      double sum = right[k];
      for (int i = 1; i <= 2 && k + i < knots; i++) {
        sum -= bands[i][k] * times[k + i];
      }
      times[k] = sum / bands[0][k];
    }
    return times;
  }
}
