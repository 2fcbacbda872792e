package org.tactus.internal.support;

/** When an accompaniment starts no note: under one confidence, until a higher one is reached. */
public final class HoldBack {
  private static final double UNSURE_CONFIDENCE = 0.2;
  private static final double SURE_CONFIDENCE = 0.35;

  private HoldBack() {}

  public static boolean at(double confidence, boolean heldBack) {
    return confidence < (heldBack ? SURE_CONFIDENCE : UNSURE_CONFIDENCE);
  }
}
