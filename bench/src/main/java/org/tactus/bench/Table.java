package org.tactus.bench;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** A Markdown table that prints each row as it comes, since experiments take minutes. */
final class Table {
  private static final int NAME_WIDTH = 28;
  private static final int LEAST_WIDTH = 7;

  private final List<String> columns;

  Table(String... columns) {
    this.columns = List.of(columns);
    row((Object[]) columns);
    StringJoiner rule = new StringJoiner("|", "|", "|");
    for (int i = 0; i < columns.length; i++) {
      rule.add("-".repeat(width(i) + 1) + (i == 0 ? "-" : ":"));
    }
    System.out.println(rule);
  }

  /** A Double is shown to one place, and NaN as an empty cell. */
  void row(Object... cells) {
    List<String> texts = Stream.of(cells).map(Table::text).toList();
    StringJoiner line = new StringJoiner(" | ", "| ", " |");
    for (int i = 0; i < texts.size(); i++) {
      String padding = " ".repeat(Math.max(0, width(i) - texts.get(i).length()));
      line.add(i == 0 ? texts.get(i) + padding : padding + texts.get(i));
    }
    System.out.println(line);
  }

  /**
   * A row about timing errors. They fill the columns with names such as n, p50_ms and in100, and
   * {@code others} fill the rest in turn.
   */
  void errorRow(String name, Errors errors, Object... others) {
    Iterator<Object> other = List.of(others).iterator();
    List<Object> cells = new ArrayList<>(List.of(name));
    for (String column : columns.subList(1, columns.size())) {
      if (column.matches("p\\d+_ms")) {
        cells.add(errors.percentileMillis(Integer.parseInt(column.replaceAll("\\D", ""))));
      } else if (column.matches("in\\d+")) {
        cells.add(errors.percentWithin(Integer.parseInt(column.substring(2))));
      } else {
        cells.add(column.equals("n") ? errors.count() : other.next());
      }
    }
    row(cells.toArray());
  }

  /** A cell with two places. */
  static String fine(double value) {
    return String.format(Locale.ROOT, "%.2f", value);
  }

  private int width(int column) {
    return Math.max(column == 0 ? NAME_WIDTH : LEAST_WIDTH, columns.get(column).length());
  }

  private static String text(Object cell) {
    if (cell instanceof Double number) {
      return number.isNaN() ? "" : String.format(Locale.ROOT, "%.1f", number);
    }
    return cell.toString();
  }
}
