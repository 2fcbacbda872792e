package org.tactus.internal.read.chart;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.tactus.common.TactusException;
import org.tactus.internal.read.chart.LineReading.Use;
import org.tactus.internal.support.text.TextFiles;

/** What is made of each line of a chart: it is read, plainly skipped, or refused by its number. */
final class LineLog {
  private final String fileName;
  private final boolean lenient;
  private final NavigableMap<Integer, LineReading> lines = new TreeMap<>();
  private final boolean sheet;
  private int line;

  /**
   * @param lenient whether an instruction that is not understood is skipped, and not refused
   * @param sheet whether the take will put the form right, which makes that so too
   */
  LineLog(String fileName, boolean lenient, boolean sheet) {
    this.sheet = sheet;
    this.fileName = fileName;
    this.lenient = lenient;
  }

  /** Sets the line, from 1, that later calls speak of, and returns the one before. */
  int at(int number) {
    int before = line;
    line = number;
    return before;
  }

  boolean inSheet() {
    return sheet;
  }

  void read(String meaning) {
    note(Use.READ, meaning);
  }

  void skip(String what) {
    note(Use.SKIPPED, what);
  }

  /** Skips words beside what is read, unless they bear on the form. */
  void passOver(String words) {
    if (Phrases.instructs(words)) {
      notUnderstood(words);
    } else {
      skipIfAny(words);
    }
  }

  void skipIfAny(String words) {
    if (!words.isEmpty()) {
      skip("\"" + words + "\" is skipped");
    }
  }

  /** A line that had been skipped turns out to be read. */
  void replace(int number, String meaning) {
    lines.put(number, new LineReading(number, Use.READ, meaning));
  }

  void notUnderstood(String words) {
    unclear(
        "\"%s\" seems to change the form, and is not understood. Write it like x2, Repeat Chorus or D.C. al Fine, or put # before it."
            .formatted(TextFiles.oneLine(words)));
  }

  void unclear(String problem) {
    if (!lenient && !sheet) {
      throw fault(problem);
    }
    note(Use.UNCLEAR, problem);
  }

  TactusException fault(String problem) {
    lines.put(line, new LineReading(line, Use.REFUSED, problem));
    return TextFiles.fault(fileName, line, problem);
  }

  List<LineReading> lines() {
    return List.copyOf(lines.values());
  }

  private void note(Use use, String text) {
    lines.merge(line, new LineReading(line, use, text), LineReading::and);
  }
}
