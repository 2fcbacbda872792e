package org.tactus.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.tactus.alignment.TimePoint;
import org.tactus.common.TactusException;
import org.tactus.internal.text.UserText;

/**
 * Reads pins from CSV with the columns {@code score_quarters} and {@code time_s}, as a spreadsheet
 * saves it: commas, semicolons or tabs, decimal commas, quotes, other columns and empty rows.
 */
public final class PinsFile {
  private static final int MAX_MEGABYTES = 16;
  private static final Pattern NUMBER =
      Pattern.compile("\\+?(\\d++[.,]?\\d*+|[.,]\\d++)([eE][-+]?\\d{1,2})?");

  private PinsFile() {}

  /** The pins in the file's order. */
  public static List<TimePoint> read(Path file) {
    List<String> lines = UserText.read(file, "pins file", MAX_MEGABYTES).lines().toList();
    List<TimePoint> pins = new ArrayList<>();
    char separator = 0;
    int positionColumn = 0;
    int timeColumn = 1;
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (line.replaceAll("[,;\"\\s]", "").isEmpty() || line.startsWith("#") || line.startsWith("sep=")) {
        continue;
      }
      if (separator == 0) {
        separator = line.contains("\t") ? '\t' : line.contains(";") ? ';' : ',';
        List<String> header = cells(line.toLowerCase(Locale.ROOT), separator);
        if (header.size() != 2 || !NUMBER.matcher(header.get(0)).matches()) {
          positionColumn = header.indexOf("score_quarters");
          timeColumn = header.indexOf("time_s");
          if (positionColumn < 0 || timeColumn < 0) {
            throw fault(file, i, "the header must name the columns score_quarters and time_s");
          }
          continue;
        }
      }
      List<String> cells = cells(line, separator);
      pins.add(
          new TimePoint(
              number(cells, positionColumn, "score_quarters", file, i),
              number(cells, timeColumn, "time_s", file, i)));
    }
    if (separator == 0) {
      throw fault(file, 0, "it is empty; start it with the header score_quarters,time_s");
    }
    return List.copyOf(pins);
  }

  private static List<String> cells(String line, char separator) {
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i < line.length(); i++) {
      char next = line.charAt(i);
      if (next == '"') {
        quoted = !quoted;
      } else if (next == separator && !quoted) {
        cells.add(cell.toString().strip());
        cell.setLength(0);
      } else {
        cell.append(next == '\u00A0' ? ' ' : next);
      }
    }
    cells.add(cell.toString().strip());
    return cells;
  }

  private static double number(List<String> cells, int column, String name, Path file, int line) {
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
