package org.tactus.internal.support;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** Straight lines between points. */
public final class Interpolation {
  private Interpolation() {}

  /** The y at an x, of two or more points whose x rises. The outer lines go on for ever. */
  public static <T> double at(
      double at, List<T> points, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
    int low = 0;
    int high = points.size() - 2;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (x.applyAsDouble(points.get(middle)) <= at) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    T left = points.get(low);
    T right = points.get(low + 1);
    double share = (at - x.applyAsDouble(left)) / (x.applyAsDouble(right) - x.applyAsDouble(left));
    return y.applyAsDouble(left) + share * (y.applyAsDouble(right) - y.applyAsDouble(left));
  }
}
