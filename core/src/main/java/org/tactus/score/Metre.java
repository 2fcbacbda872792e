package org.tactus.score;

import java.util.List;

/**
 * A time signature, such as 6/8 or 2+2+3/8.
 *
 * @param groups the numerator split into beats, such as 2, 2 and 3; empty for the usual even beats
 */
public record Metre(int numerator, int denominator, List<Integer> groups) {
  public static final Metre COMMON_TIME = new Metre(4, 4);

  public Metre {
    groups = List.copyOf(groups);
    if (numerator < 1 || denominator < 1) {
      throw new IllegalArgumentException("not a metre: " + numerator + "/" + denominator);
    }
    if (!groups.isEmpty()
        && (groups.stream().anyMatch(group -> group < 1)
            || groups.stream().mapToLong(group -> group).sum() != numerator)) {
      throw new IllegalArgumentException("the beats " + groups + " do not make " + numerator);
    }
    int usual = usualGroup(numerator, denominator);
    groups = groups.stream().allMatch(group -> group == usual) ? List.of() : groups;
  }

  /** A metre with the usual even beats. */
  public Metre(int numerator, int denominator) {
    this(numerator, denominator, List.of());
  }

  /** The length of a full bar. */
  public double barQuarters() {
    return 4.0 * numerator / denominator;
  }

  /**
   * The length of the beat that a musician counts: dotted in 6/8, 9/8, 12/16 and the like. With
   * {@link #groups} it is the value that they count; {@link #quartersAt} places their beats.
   */
  public double beatQuarters() {
    return 4.0 * (groups.isEmpty() ? usualGroup(numerator, denominator) : 1) / denominator;
  }

  /** The beats in a full bar. */
  public int beats() {
    return groups.isEmpty() ? numerator / usualGroup(numerator, denominator) : groups.size();
  }

  /** The distance from the downbeat after a number of beats. The count runs on past the bar. */
  public double quartersAt(double beats) {
    if (groups.isEmpty()) {
      return beats * beatQuarters();
    }
    double bars = Math.floor(beats / groups.size());
    double left = beats - bars * groups.size();
    double units = bars * numerator;
    for (int group : groups) {
      units += group * Math.max(0, Math.min(1, left));
      left--;
    }
    return units * beatQuarters();
  }

  /** The beats that have passed at a distance from the downbeat; undoes {@link #quartersAt}. */
  public double beatsAt(double quarters) {
    double units = quarters / beatQuarters();
    if (groups.isEmpty()) {
      return units;
    }
    double bars = Math.floor(units / numerator);
    double left = units - bars * numerator;
    double beats = bars * groups.size();
    for (int group : groups) {
      beats += Math.max(0, Math.min(1, left / group));
      left -= group;
    }
    return beats;
  }

  private static int usualGroup(int numerator, int denominator) {
    return denominator >= 8 && numerator > 3 && numerator % 3 == 0 ? 3 : 1;
  }
}
