package org.tactus.alignment;

/** The bars from {@code first} to {@code last}, both included, by position in the file from 1. */
public record BarRange(int first, int last) {
  public BarRange {
    if (first < 1 || last < first) {
      throw new IllegalArgumentException("not a range of bars: " + first + "-" + last);
    }
  }

  @Override
  public String toString() {
    return first == last ? Integer.toString(first) : first + "-" + last;
  }
}
