package org.tactus.internal.read.musicxml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tactus.common.TactusException;
import org.tactus.internal.read.xml.Element;
import org.tactus.internal.support.text.CsvRow;
import org.tactus.internal.support.text.TextFiles;

/**
 * The staff signature file: CSV with a row for each staff at the start of each system, which gives
 * its clef, key and transposition (Fremerey et al., 2009, figure 1).
 */
final class StaffFile {
  private static final int VERSION = 1;
  private static final String TITLE = "# Tactus staff signatures ";
  private static final Pattern STATED_VERSION = Pattern.compile("staff signatures (\\d{1,6})");
  private static final List<String> NEEDED =
      List.of("bar", "part", "staff", "clef", "key", "transposition");

  /** One row; indices count from 0, and a value is null where its cell is empty. */
  record Row(
      int barIndex,
      int partIndex,
      int staffIndex,
      @Nullable Clef clef,
      @Nullable Integer keyFifths,
      @Nullable Integer transposeSemitones) {}

  private final String fileName;
  private final WrittenScore score;
  private final Map<String, Integer> columns = new HashMap<>();
  private List<String> cells = List.of();
  private int lineNumber;

  private StaffFile(String fileName, WrittenScore score) {
    this.fileName = fileName;
    this.score = score;
  }

  static String write(WrittenScore score) {
    StringBuilder text = new StringBuilder(TITLE + VERSION + "\n");
    text.append("page,bar,part,staff,clef,key,transposition,name\n");
    Map<List<Integer>, Integer> transpositions = new HashMap<>();
    int page = 0;
    for (int bar = 0; bar < score.bars.size(); bar++) {
      page = score.bars.get(bar).pageAfter(page);
      if (bar > 0 && !score.bars.get(bar).newSystem) {
        continue;
      }
      for (int index = 0; index < score.parts.size(); index++) {
        WrittenPart part = score.parts.get(index);
        List<Signature> staves =
            bar < part.signatures.size() ? part.signatures.get(bar) : List.of();
        for (int staff = 0; staff < staves.size(); staff++) {
          Signature signature = staves.get(staff);
          Integer semitones = signature.transposeSemitones();
          boolean same = semitones.equals(transpositions.put(List.of(index, staff), semitones));
          text.append(
              String.format(
                  Locale.ROOT,
                  "%d,%d,%d,%d,%s,%d,%s,%s\n",
                  page,
                  bar + 1,
                  index + 1,
                  staff + 1,
                  signature.clef().spelling(),
                  signature.keyFifths(),
                  same ? "" : semitones,
                  plain(part.name)));
        }
      }
    }
    return text.toString();
  }

  /** The name only helps the reader, so what CSV or a spreadsheet would act on is left out. */
  private static String plain(String name) {
    return name.replaceAll("[,;\"]", " ").replaceFirst("^[=+@\\s-]+", "").strip();
  }

  static List<Row> read(String fileName, String text, WrittenScore score) {
    return new StaffFile(fileName, score).rows(text);
  }

  private List<Row> rows(String text) {
    List<Row> rows = new ArrayList<>();
    char separator = ',';
    for (String line : text.split("\n", -1)) {
      lineNumber++;
      Matcher version = STATED_VERSION.matcher(line);
      if (columns.isEmpty() && version.find() && Integer.parseInt(version.group(1)) > VERSION) {
        throw fault("this file is from a newer Tactus. Update Tactus, or make the file again.");
      } else if (columns.isEmpty()) {
        separator = CsvRow.separatorOf(line);
        readHeader(new CsvRow(separator).add(line.toLowerCase(Locale.ROOT)).finish());
      } else {
        cells = new CsvRow(separator).add(line).finish();
        if (!String.join("", cells).isEmpty() && !TextFiles.isComment(cells.get(0))) {
          rows.add(row());
        }
      }
    }
    if (columns.isEmpty()) {
      throw new TactusException(
          "%s is not a staff signature file: no line names the columns %s. Make one with \"tactus staves\"."
              .formatted(fileName, String.join(", ", NEEDED)));
    }
    return rows;
  }

  private void readHeader(List<String> names) {
    if (names.containsAll(NEEDED)) {
      for (String name : NEEDED) {
        columns.put(name, names.indexOf(name));
      }
    }
  }

  private Row row() {
    int part = number("part", 1, score.parts.size()) - 1;
    List<List<Signature>> signatures = score.parts.get(part).signatures;
    int bar = number("bar", 1, signatures.size()) - 1;
    int staff = number("staff", 1, signatures.get(bar).size()) - 1;
    Clef clef = Clef.parse(cell("clef"));
    if (clef == null && !cell("clef").isEmpty()) {
      throw fault(
          "\"" + cell("clef") + "\" is no clef. Write treble, bass, alto, tenor, treble-8 or G1.");
    }
    return new Row(
        bar,
        part,
        staff,
        clef,
        optional("key", Signature.MAX_KEY_FIFTHS),
        optional("transposition", Signature.MAX_TRANSPOSE_SEMITONES));
  }

  private @Nullable Integer optional(String column, int largest) {
    return cell(column).isEmpty() ? null : number(column, -largest, largest);
  }

  private int number(String column, int lowest, int highest) {
    double value = Element.parse(cell(column).replace('\u2212', '-'), Double.NaN);
    if (!(value >= lowest && value <= highest && value == Math.rint(value))) {
      throw fault(
          "%s is \"%s\". Write a whole number from %s to %s."
              .formatted(column, cell(column), lowest, highest));
    }
    return (int) value;
  }

  private String cell(String column) {
    int index = columns.getOrDefault(column, cells.size());
    return index < cells.size() ? cells.get(index) : "";
  }

  private TactusException fault(String problem) {
    return TextFiles.fault(fileName, lineNumber, problem);
  }
}
