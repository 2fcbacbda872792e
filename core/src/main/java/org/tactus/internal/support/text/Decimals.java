package org.tactus.internal.support.text;

/** Writes numbers with a decimal point in any locale, far faster than {@code String.format}. */
public final class Decimals {
  private static final long[] POWERS_OF_TEN = {1, 10, 100, 1_000, 10_000, 100_000, 1_000_000};
  private static final double LARGEST_FIXED = 1e12;

  private Decimals() {}

  /** Appends a value rounded to 0 to 6 places, without trailing zeros; nothing unless finite. */
  public static StringBuilder append(StringBuilder text, double value, int places) {
    if (!(Math.abs(value) < LARGEST_FIXED)) {
      return Double.isFinite(value) ? text.append(value) : text;
    }
    long unit = POWERS_OF_TEN[places];
    long scaled = Math.round(Math.abs(value) * unit);
    if (value < 0 && scaled > 0) {
      text.append('-');
    }
    text.append(scaled / unit);
    long rest = scaled % unit;
    if (rest > 0) {
      text.append('.');
    }
    while (rest > 0) {
      unit /= 10;
      text.append((char) ('0' + rest / unit));
      rest %= unit;
    }
    return text;
  }

  public static String of(double value, int places) {
    return append(new StringBuilder(), value, places).toString();
  }
}
