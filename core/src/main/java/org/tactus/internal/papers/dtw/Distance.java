package org.tactus.internal.papers.dtw;

/** The cost of matching two feature vectors. */
public enum Distance {
  /** 1 − cos. A zero vector matches only another. */
  COSINE {
    @Override
    public float between(float[] x, float[] y) {
      float xx = 0;
      float yy = 0;
      float xy = 0;
      for (int i = 0; i < x.length; i++) {
        xx += x[i] * x[i];
        yy += y[i] * y[i];
        xy += x[i] * y[i];
      }
      double lengths = Math.sqrt((double) xx * yy);
      return lengths > 0 ? (float) (1 - xy / lengths) : xx == yy ? 0 : 1;
    }
  },
  EUCLIDEAN {
    @Override
    public float between(float[] x, float[] y) {
      float sum = 0;
      for (int i = 0; i < x.length; i++) {
        sum += (x[i] - y[i]) * (x[i] - y[i]);
      }
      return (float) Math.sqrt(sum);
    }
  },
  /** KL(x ‖ y) + KL(y ‖ x) = Σ (x − y) log (x / y), for vectors with a mean near 1. */
  SYMMETRIC_KL {
    @Override
    public float between(float[] x, float[] y) {
      double sum = 0;
      for (int i = 0; i < x.length; i++) {
        sum += (x[i] - y[i]) * Math.log((x[i] + KL_FLOOR) / (y[i] + KL_FLOOR));
      }
      return (float) sum;
    }
  };

  /** Keeps the logarithm finite where a vector is zero. */
  private static final double KL_FLOOR = 0.01;

  public abstract float between(float[] x, float[] y);
}
