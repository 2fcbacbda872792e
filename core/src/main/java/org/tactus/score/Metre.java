package org.tactus.score;

/** A time signature, such as 6/8. */
public record Metre(int numerator, int denominator) {
  public static final Metre COMMON_TIME = new Metre(4, 4);

  public Metre {
    if (numerator < 1 || denominator < 1) {
      throw new IllegalArgumentException("not a metre: " + numerator + "/" + denominator);
    }
  }

  /** The length of a full bar. */
  public double barQuarters() {
    return 4.0 * numerator / denominator;
  }

  /** The length of the beat that a musician counts: dotted in 6/8, 9/8, 12/16 and the like. */
  public double beatQuarters() {
    boolean compound = denominator >= 8 && numerator > 3 && numerator % 3 == 0;
    return (compound ? 12.0 : 4.0) / denominator;
  }
}
