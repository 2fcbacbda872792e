package org.tactus.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.tactus.alignment.TimePoint;
import org.tactus.common.TactusException;
import org.tactus.internal.support.text.CsvRow;
import org.tactus.internal.support.text.TextFiles;

/**
 * Reads pins from CSV with the columns {@code score_quarters} and {@code time_s}, as a spreadsheet
 * saves it: commas, semicolons or tabs, decimal commas, quotes, other columns and empty rows.
 */
public final class PinsFile {
  private static final Pattern NUMBER =
      Pattern.compile("\\+?(\\d++[.,]?\\d*+|[.,]\\d++)([eE][-+]?\\d{1,2})?");

  private static final Pattern EMPTY = Pattern.compile("[,;\"\\s]*+");
  private static final List<String> COLUMNS = List.of("score_quarters", "time_s");

  private PinsFile() {}

  /** The pins in the file's order. */
  public static List<TimePoint> read(Path file) {
    List<String> lines = TextFiles.read(file).lines().toList();
    List<TimePoint> pins = new ArrayList<>();
    List<String> header = List.of();
    char separator = ',';
    int lastHeaderLine = lastLineNaming(lines, COLUMNS.get(1));
    int next = 0;
    while (next < lines.size()) {
      int number = next++;
      String line = lines.get(number);
      if (EMPTY.matcher(line).matches() || TextFiles.isComment(line) || line.startsWith("sep=")) {
        continue;
      }
      if (header.isEmpty()) {
        separator = CsvRow.separatorOf(line);
      }
      CsvRow row = new CsvRow(separator).add(line);
      while (row.isOpen() && next < lines.size()) {
        row.add(lines.get(next++));
      }
      List<String> cells = row.finish();
      if (header.isEmpty()) {
        boolean bare = cells.size() == 2 && NUMBER.matcher(cells.get(0)).matches();
        header =
            bare
                ? COLUMNS
                : cells.stream().map(c -> c.toLowerCase(Locale.ROOT).replace(' ', '_')).toList();
        if (!header.containsAll(COLUMNS)) {
          header = List.of();
          if (number < lastHeaderLine) {
            continue;
          }
          throw fault(file, number, "the header must name the columns score_quarters and time_s");
        }
        if (!bare) {
          continue;
        }
      }
      if (cells.size() > header.size() && NUMBER.matcher(cells.get(header.size())).matches()) {
        throw fault(file, number, "it has more numbers than columns; use decimal points");
      }
      pins.add(
          new TimePoint(
              number(cells, header, COLUMNS.get(0), file, number),
              number(cells, header, COLUMNS.get(1), file, number)));
    }
    if (header.isEmpty()) {
      throw fault(file, 0, "it is empty; start it with the header score_quarters,time_s");
    }
    return List.copyOf(pins);
  }

  /** Lines above the header are a title; -1 where there is no header. */
  private static int lastLineNaming(List<String> lines, String column) {
    int line = lines.size() - 1;
    while (line >= 0 && !lines.get(line).toLowerCase(Locale.ROOT).contains(column)) {
      line--;
    }
    return line;
  }

  private static double number(
      List<String> cells, List<String> header, String name, Path file, int line) {
    int column = header.indexOf(name);
    String cell = column < cells.size() ? cells.get(column) : "";
    if (!NUMBER.matcher(cell).matches()) {
      String shown = cell.substring(0, Math.min(cell.length(), 20));
      throw fault(file, line, name + " must be a number from 0 up, not \"" + shown + "\"");
    }
    return Double.parseDouble(cell.replace(',', '.'));
  }

  private static TactusException fault(Path file, int line, String cause) {
    return new TactusException(
        "Cannot use the pins file " + file + ", line " + (line + 1) + ": " + cause + ".");
  }
}
