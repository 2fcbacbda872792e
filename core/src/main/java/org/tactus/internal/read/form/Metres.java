package org.tactus.internal.read.form;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tactus.score.Metre;
import org.tactus.score.Score;

/** Makes one metre of a time signature that is written as a sum, such as 3+2/8 or 3/8+2/4. */
public final class Metres {
  /** {@code count} notes of the value {@code 1 / type}. */
  public record Term(double count, double type) {}

  private static final int MAX_NUMBER = 1024;

  /** Longer notes than eighths are counted one by one, however they are grouped. */
  private static final int GROUPED_TYPE = 8;

  private Metres() {}

  /** The sum over its smallest value, or null if it is no metre. */
  public static @Nullable Metre of(List<Term> terms) {
    double wholes = 0;
    double denominator = 1;
    for (Term term : terms) {
      wholes += term.count / term.type;
      denominator = Math.max(denominator, term.type);
    }
    while (Math.abs(Math.IEEEremainder(wholes * denominator, 1)) > Score.EPSILON_QUARTERS
        && denominator <= MAX_NUMBER) {
      denominator *= 2;
    }
    double numerator = Math.rint(wholes * denominator);
    if (!(numerator >= 1 && Math.max(numerator, denominator) <= MAX_NUMBER)) {
      return null;
    }
    List<Integer> groups = terms.size() > 1 ? groups(terms, denominator) : List.of();
    boolean addsUp = groups.stream().mapToInt(group -> group).sum() == numerator;
    return new Metre((int) numerator, (int) denominator, addsUp ? groups : List.of());
  }

  private static List<Integer> groups(List<Term> terms, double denominator) {
    List<Integer> groups = new ArrayList<>();
    for (Term term : terms) {
      int count = (int) term.count;
      int units = (int) (denominator / term.type);
      if (count < 1 || count > MAX_NUMBER || units < 1) {
        return List.of();
      }
      int group = term.type < GROUPED_TYPE ? 1 : count % 3 == 0 ? 3 : count % 2 == 0 ? 2 : count;
      groups.addAll(Collections.nCopies(count / group, group * units));
    }
    return groups;
  }
}
