package org.tactus.internal.support.text;

import java.util.ArrayList;
import java.util.List;

/**
 * Splits a row as a spreadsheet saves it into cells. A quoted cell may go on over several lines.
 */
public final class CsvRow {
  private final char separator;
  private final List<String> cells = new ArrayList<>();
  private final StringBuilder cell = new StringBuilder();
  private boolean hasQuotes;
  private boolean quoted;

  public CsvRow(char separator) {
    this.separator = separator;
  }

  /** The separator of the table that has this header. */
  public static char separatorOf(String header) {
    return header.contains("\t") ? '\t' : header.contains(";") ? ';' : ',';
  }

  /** Whether the row goes on in the next line. */
  public boolean isOpen() {
    return quoted;
  }

  public CsvRow add(String line) {
    for (int i = 0; i < line.length(); i++) {
      char next = line.charAt(i);
      if (next == '"' && (hasQuotes || cell.isEmpty())) {
        hasQuotes = true;
        quoted = !quoted;
      } else if (next == separator && !quoted) {
        finish();
      } else if (next != '\u00A0' && (next != ' ' || !cell.isEmpty())) {
        cell.append(next);
      }
    }
    return this;
  }

  public List<String> finish() {
    cells.add(cell.toString().strip());
    cell.setLength(0);
    hasQuotes = false;
    return cells;
  }
}
