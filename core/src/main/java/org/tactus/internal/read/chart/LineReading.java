package org.tactus.internal.read.chart;

/**
 * What was made of one line of a chart.
 *
 * @param number from 1
 * @param meaning such as "bars 5-8" or "tuning"
 */
public record LineReading(int number, Use use, String meaning) {
  /** Of two in one line, the later counts. */
  public enum Use {
    SKIPPED,
    READ,
    /** Skipped, though it may bear on the form. */
    UNCLEAR,
    REFUSED
  }

  private static final int MAX_CHARS = 400;

  LineReading and(LineReading more) {
    String both =
        more.use == Use.READ && use == Use.SKIPPED
            ? more.meaning + "; " + meaning
            : meaning + "; " + more.meaning;
    return new LineReading(
        number,
        use.compareTo(more.use) > 0 ? use : more.use,
        both.length() > MAX_CHARS ? meaning : both);
  }
}
