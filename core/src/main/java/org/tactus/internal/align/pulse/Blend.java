package org.tactus.internal.align.pulse;

import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** A weighted sum of numbered curves. Equal sums are equal objects, so each is worked out once. */
final class Blend {
  static final Blend NONE = new Builder().build();

  final int[] curves;
  final float[] weights;

  private Blend(SortedMap<Integer, Float> weightByCurve) {
    curves = new int[weightByCurve.size()];
    weights = new float[curves.length];
    int i = 0;
    for (Map.Entry<Integer, Float> term : weightByCurve.entrySet()) {
      curves[i] = term.getKey();
      weights[i++] = term.getValue();
    }
  }

  static final class Builder {
    private final SortedMap<Integer, Float> weightByCurve = new TreeMap<>();

    Builder add(int curve, float weight) {
      if (weightByCurve.merge(curve, weight, Float::sum) == 0) {
        weightByCurve.remove(curve);
      }
      return this;
    }

    Builder add(Blend blend, float weight) {
      for (int i = 0; i < blend.curves.length; i++) {
        add(blend.curves[i], weight * blend.weights[i]);
      }
      return this;
    }

    Blend build() {
      return new Blend(weightByCurve);
    }
  }

  /** The terms from a curve's number on. */
  Blend from(int firstCurve) {
    Builder rest = new Builder();
    for (int i = 0; i < curves.length; i++) {
      rest.add(curves[i], curves[i] >= firstCurve ? weights[i] : 0);
    }
    return rest.build();
  }

  boolean isEmpty() {
    return curves.length == 0;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Blend blend
        && Arrays.equals(curves, blend.curves)
        && Arrays.equals(weights, blend.weights);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(curves) + Arrays.hashCode(weights);
  }
}
