package org.tactus.internal.read.chart;

import static org.tactus.internal.read.chart.ChartWords.BAR_LINE;
import static org.tactus.internal.read.chart.ChartWords.DIRECTION;
import static org.tactus.internal.read.chart.ChartWords.ENDING;
import static org.tactus.internal.read.chart.ChartWords.METRE;
import static org.tactus.internal.read.chart.ChartWords.TIMES;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.tactus.common.TactusException;
import org.tactus.internal.read.form.Signs;
import org.tactus.internal.support.text.Limits;
import org.tactus.internal.support.text.TextFiles;

/** Turns the words of a chart's lines into bars with their signs. */
final class ChartBars {
  private static final Pattern STROKE = Pattern.compile("[-–—/\\\\._·]");

  /** Words in brackets, such as "(softly)", that could not be a mistyped chord. */
  private static final Pattern ASIDE = Pattern.compile("\\([\\p{L} .,'!]{4,}\\)");

  final List<ChartBar> bars = new ArrayList<>();

  private final String fileName;
  private final ChordSpelling spelling;
  private final ChartSettings settings;
  private ChartBar open = new ChartBar();
  private int lineNumber;
  private int lineStart;

  /** Bars that a sign for two has filled, and that may yet be drawn as empty ones. */
  private int filledAhead;

  ChartBars(String fileName, ChordSpelling spelling, ChartSettings settings) {
    this.fileName = fileName;
    this.spelling = spelling;
    this.settings = settings;
  }

  static int times(String word) {
    String digits = word.replaceAll("\\D", "");
    return digits.isEmpty() ? 2 : Integer.parseInt(digits);
  }

  /** Names the next bar as the start of a section. */
  void startSection(String name) {
    open.section = name;
    open.signs.readWords(name, true, false);
  }

  void read(ChartLine line) {
    lineNumber = line.number();
    List<String> words = line.words();
    // A count on a line of its own is for the line above.
    lineStart =
        words.size() == 1 && TIMES.matcher(words.get(0)).matches() ? lineStart : bars.size();
    boolean barred = line.hasBarLines();
    boolean inBeats = !barred && (words.contains("/") || words.contains("."));
    String before = "";
    for (String word : words) {
      if (BAR_LINE.matcher(word).matches()) {
        readBarLine(word, before);
      } else if (!readSign(word, barred)) {
        boolean stroke = STROKE.matcher(word).matches();
        if (!barred && !inBeats && stroke) {
          continue;
        }
        if (!barred && open.slots.size() >= (inBeats ? settings.metre.beats() : 1)) {
          close();
        }
        readMusic(word, stroke);
      }
      before = word;
    }
    close();
    settleCount(line);
  }

  /** Has the bars from an index on played several times: by a repeat, or else written out. */
  void repeat(int from, int times) {
    List<ChartBar> passage = List.copyOf(bars.subList(from, bars.size()));
    if (passage.isEmpty() || times < 2) {
      return;
    }
    if (passage.stream().noneMatch(bar -> bar.signs.opensRepeat || bar.signs.closesRepeat)) {
      passage.get(0).signs.opensRepeat = true;
      last().signs.closesRepeat = true;
      last().signs.repeatTimes = times;
    } else {
      for (int time = 1; time < times; time++) {
        writeOut(passage);
      }
    }
  }

  void writeOut(List<ChartBar> passage) {
    for (ChartBar bar : passage) {
      ChartBar copy = bar.copy();
      copy.section = open.section;
      open.section = "";
      add(copy);
    }
  }

  private void readBarLine(String word, String before) {
    if (before.matches("\\d")) {
      throw unknown(before);
    }
    if (open.slots.isEmpty() && before.equals("|") && !word.endsWith(":") && filledAhead-- <= 0) {
      open.slots.add(Optional.empty());
    }
    close();
    if (!bars.isEmpty()) {
      last().signs.closesRepeat |= word.startsWith(":");
      last().closesSection |= word.contains("||") || word.contains("]");
    }
    open.signs.opensRepeat |= word.endsWith(":");
  }

  private boolean readSign(String word, boolean barred) {
    if (METRE.matcher(word).matches()) {
      if (!barred) {
        close();
      }
      settings.readMetre(word, null);
    } else if (TIMES.matcher(word).matches()) {
      readTimes(times(word), barred);
    } else if (DIRECTION.matcher(word).matches()) {
      readDirection(word.replaceAll("[()]", "").replace("𝄋", "segno").replace("𝄌", "coda"));
    } else if (ENDING.matcher(word).matches()
        && open.slots.isEmpty()
        && open.signs.endingPasses == null) {
      open.signs.endingPasses = Signs.passes(word);
    } else {
      return ASIDE.matcher(word).matches() && spelling.parse(word) == null;
    }
    return true;
  }

  /** A count is that of the repeat sign beside it, else of its bar if within one, else its line. */
  private void readTimes(int times, boolean barred) {
    if (barred && !open.slots.isEmpty()) {
      open.signs.repeatTimes = times;
      return;
    }
    close();
    if (!bars.isEmpty() && last().signs.closesRepeat) {
      last().signs.repeatTimes = times;
    } else {
      repeat(lineStart, times);
    }
    lineStart = bars.size();
  }

  private void readDirection(String words) {
    boolean leadsIn = List.of("segno", "coda").contains(words.toLowerCase(Locale.ROOT));
    boolean atStart = open.slots.isEmpty();
    (atStart && !leadsIn && !bars.isEmpty() ? last() : open).signs.readWords(words, atStart, false);
  }

  private void readMusic(String word, boolean stroke) {
    filledAhead = 0;
    if (word.matches("%%?")) {
      int count = word.length();
      if (!open.slots.isEmpty() && count == 1) {
        open.slots.add(Optional.empty());
        return;
      } else if (bars.size() < count) {
        throw fault("\"" + word + "\" has no bar before it to repeat. Write the chords out.");
      }
      for (int i = 0; i < count; i++) {
        close();
        open.slots.addAll(bars.get(bars.size() - count).slots);
      }
      filledAhead = count - 1;
      return;
    }
    Harmony harmony = spelling.parse(word);
    if (harmony == null && !stroke) {
      throw unknown(word);
    }
    open.slots.add(Optional.ofNullable(harmony).map(chord -> chord.up(settings.capoSemitones)));
  }

  private void close() {
    if (open.slots.isEmpty()) {
      return;
    }
    open.metre = settings.metre;
    add(open);
    open = new ChartBar();
  }

  /** A count inside a bar that turned out to have no repeat sign is for that bar, or its line. */
  private void settleCount(ChartLine line) {
    for (int index = lineStart; index < bars.size(); index++) {
      Signs signs = bars.get(index).signs;
      if (signs.repeatTimes > 1 && !signs.closesRepeat) {
        boolean endsLine = index == bars.size() - 1 && !line.rest().endsWith("|");
        bars.get(endsLine ? lineStart : index).signs.opensRepeat = true;
        signs.closesRepeat = true;
      }
    }
  }

  private void add(ChartBar bar) {
    bar.quartersPerMinute = settings.takeQuartersPerMinute();
    bars.add(bar);
    Limits.check(fileName, bars.size(), Limits.BARS, "bars");
  }

  private ChartBar last() {
    return bars.get(bars.size() - 1);
  }

  private TactusException unknown(String word) {
    return fault(
        "\"%s\" is not a chord symbol that Tactus knows. Write it like C, F#m7, Bbmaj7, Gsus4, D7b9 or C/E."
            .formatted(word));
  }

  private TactusException fault(String problem) {
    return TextFiles.fault(fileName, lineNumber, problem);
  }
}
