package org.tactus.export;

import org.tactus.internal.support.text.Decimals;

/** Builds a CSV table, cell by cell, with decimal points in any locale. */
public final class Csv {
  private static final String FORMULA_STARTS = "=+-@\t\r";

  private final StringBuilder text = new StringBuilder();
  private boolean rowStarted;

  /** Starts a table with a header row. */
  public Csv(Iterable<String> columns) {
    for (String column : columns) {
      text(column);
    }
    endRow();
  }

  /** Adds a number rounded to 0 to 6 places; an empty cell for NaN. */
  public Csv number(double value, int places) {
    Decimals.append(nextCell(), value, places);
    return this;
  }

  public Csv integer(long value) {
    nextCell().append(value);
    return this;
  }

  /** Adds text. What a spreadsheet would run as a formula gets an apostrophe in front. */
  public Csv text(String value) {
    boolean formula = !value.isEmpty() && FORMULA_STARTS.indexOf(value.charAt(0)) >= 0;
    String cell = formula ? "'" + value : value;
    boolean quoted = false;
    for (int i = 0; i < cell.length() && !quoted; i++) {
      quoted = ",;\"\n\r\t".indexOf(cell.charAt(i)) >= 0;
    }
    nextCell().append(quoted ? '"' + cell.replace("\"", "\"\"") + '"' : cell);
    return this;
  }

  public void endRow() {
    text.append('\n');
    rowStarted = false;
  }

  @Override
  public String toString() {
    return text.toString();
  }

  private StringBuilder nextCell() {
    if (rowStarted) {
      text.append(',');
    }
    rowStarted = true;
    return text;
  }
}
