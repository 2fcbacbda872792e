package org.tactus.internal.read.chart;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tactus.common.TactusException;
import org.tactus.internal.read.form.Sections;
import org.tactus.internal.support.text.Limits;
import org.tactus.internal.support.text.TextFiles;
import org.tactus.score.Score;

/** Reads a chord chart as musicians type it, a line at a time. docs/charts.md has the rules. */
public final class ChartReader {
  private static final Pattern CHORD_IN_WORDS =
      Pattern.compile("\\[([^\\]]{1,12})\\](?=\\p{L})|(?<=\\p{L} ?)\\[([^\\]]{1,12})\\]");
  private static final Pattern COUNTED = Pattern.compile("(.*?) ?(" + ChartWords.TIMES + ")");

  private static final Pattern ONLY_SIGNS =
      Pattern.compile("((" + ChartWords.DIRECTION + "|" + ChartWords.TIMES + "|%) ?){1,8}");
  private static final Pattern FORM = Pattern.compile("(?i)form|order|structure|arrangement");

  private final String fileName;
  private final ChartSettings settings = new ChartSettings();
  private final ChartBars bars;
  private final boolean barred;

  /** Each section's bars, by its name and by its name without a number. */
  private final Map<String, List<ChartBar>> sections = new HashMap<>();

  /** The line that lists the sections in playing order, if there is one. */
  private ChartLine form = ChartLine.of(0, "");

  private String section = "";
  private int sectionLine;
  private int sectionStart;
  private int sectionTimes = 1;

  private ChartReader(String fileName, List<ChartLine> lines) {
    this.fileName = fileName;
    List<ChartLine> music = lines.stream().filter(ChartLine::holdsChords).toList();
    barred = music.stream().anyMatch(ChartLine::hasBarLines);
    List<String> words =
        music.stream()
            .filter(line -> line.hasBarLines() || !barred)
            .flatMap(line -> line.words().stream())
            .toList();
    bars = new ChartBars(fileName, ChordSpelling.of(words), settings);
  }

  /** Whether a text, or its start, has a line of chords. */
  public static boolean looksLikeChart(String text) {
    return ChartLine.split(text).stream()
        .anyMatch(
            line ->
                hasChordsInWords(line)
                    || (line.holdsChords()
                        && line.words().stream().filter(ChartWords::isChord).count()
                            >= (line.hasBarLines() ? 1 : 2)));
  }

  /** Reads a chart, which gets {@code fallbackTitle} if it names none. */
  public static Score read(String fileName, byte[] content, String fallbackTitle) {
    Limits.check(fileName, content.length, Limits.CHART_BYTES, "bytes of chart");
    List<ChartLine> lines = ChartLine.split(TextFiles.decode(content));
    ChartReader reader = new ChartReader(fileName, lines);
    for (int index = 0; index < lines.size(); index++) {
      reader.read(
          lines.get(index), index + 1 < lines.size() ? lines.get(index + 1) : ChartLine.of(0, ""));
    }
    reader.endSection();
    reader.followForm();
    String title = reader.settings.title.isEmpty() ? fallbackTitle : reader.settings.title;
    return ChartScore.of(fileName, title, reader.bars.bars, reader.settings.keys());
  }

  private void read(ChartLine typed, ChartLine next) {
    if (hasChordsInWords(typed)) {
      throw overWords(typed);
    }
    if (FORM.matcher(typed.label()).matches() && !typed.hasBarLines()) {
      form = typed;
      return;
    }
    ChartLine line = settings.read(typed);
    if (barred
        && line.label().isEmpty()
        && line.rest().matches("[A-H]\\d?")
        && next.hasBarLines()) {
      line = ChartLine.of(line.number(), line.rest(), "");
    }
    boolean onlySigns = ONLY_SIGNS.matcher(line.rest()).matches();
    if (startsSection(line, onlySigns)) {
      startSection(line);
      if (ChartWords.TIMES.matcher(line.rest()).matches()) {
        sectionTimes = line.rest().matches(".*\\d.*") ? ChartBars.times(line.rest()) : 1;
        return;
      }
    }
    if (onlySigns || line.holdsChords()) {
      if (!onlySigns && !line.hasBarLines() && isSung(next)) {
        throw overWords(line);
      }
      bars.read(line);
    } else if (settings.title.isEmpty()
        && bars.bars.isEmpty()
        && section.isEmpty()
        && line.equals(typed)) {
      settings.title = line.label().isEmpty() ? line.rest() : "";
    }
  }

  /** "He said: go" is a line of the song. */
  private static boolean startsSection(ChartLine line, boolean onlySigns) {
    return !line.label().isEmpty()
        && (line.rest().isEmpty()
            || onlySigns
            || line.holdsChords()
            || Sections.isName(line.label()));
  }

  private static boolean isSung(ChartLine line) {
    return line.label().isEmpty()
        && !line.holdsChords()
        && new ChartSettings().read(line).equals(line)
        && line.rest().matches("\\p{L}.*")
        && !line.rest().matches(ONLY_SIGNS.pattern());
  }

  private static boolean hasChordsInWords(ChartLine line) {
    return !line.hasBarLines()
        && CHORD_IN_WORDS
            .matcher(line.rest())
            .results()
            .anyMatch(found -> ChartWords.isChord(found.group().replaceAll("[\\[\\]]", "")));
  }

  private void startSection(ChartLine line) {
    endSection();
    Matcher counted = COUNTED.matcher(line.label());
    boolean hasCount = counted.matches() && !counted.group(1).isEmpty();
    section = hasCount ? counted.group(1) : line.label();
    sectionTimes = hasCount ? ChartBars.times(counted.group(2)) : 1;
    sectionLine = line.number();
    sectionStart = bars.bars.size();
    bars.startSection(section);
  }

  /** A section that is only named has the chords that it had before. */
  private void endSection() {
    if (section.isEmpty()) {
      return;
    }
    String name = section.toLowerCase(Locale.ROOT);
    String kind = name.replaceAll("^(last|final|repeat) | ?\\d+$", "");
    if (sectionStart == bars.bars.size()) {
      List<ChartBar> known = sections.getOrDefault(name, sections.get(kind));
      if (known == null && Sections.isName(section) && sectionStart > 0) {
        throw TextFiles.fault(
            fileName,
            sectionLine,
            "\""
                + section
                + "\" has no chords, here or earlier. Write them under it, or N.C. for each bar.");
      }
      bars.writeOut(known == null ? List.of() : known);
    }
    List<ChartBar> own = new ArrayList<>();
    bars.bars.subList(sectionStart, bars.bars.size()).forEach(bar -> own.add(bar.copy()));
    if (!own.isEmpty()) {
      sections.put(name, own);
      sections.put(kind, own);
    }
    bars.repeat(sectionStart, sectionTimes);
  }

  /** Writes the sections out in the form's order, unless the chart has as many already. */
  private void followForm() {
    String list = form.rest().toLowerCase(Locale.ROOT);
    String separator =
        list.matches(".*([,>→]| - ).*")
            ? " ?(,|-?>|→| - ) ?"
            : list.matches("[a-h]+") ? "(?<=.)(?=.)" : " (?!\\d)";
    List<String> names = List.of(list.split(separator, -1));
    List<ChartBar> typed = List.copyOf(bars.bars);
    List<String> typedNames =
        typed.stream().map(bar -> bar.section).filter(name -> !name.isEmpty()).toList();
    if (list.isEmpty() || typedNames.isEmpty() || names.size() <= typedNames.size()) {
      return;
    }
    bars.bars.clear();
    for (String name : names) {
      List<ChartBar> known = sections.get(name);
      if (known == null) {
        throw TextFiles.fault(
            fileName,
            form.number(),
            "the chart has no section \"" + name + "\". Name it as the form does.");
      }
      bars.startSection(
          typedNames.stream().filter(name::equalsIgnoreCase).findFirst().orElse(name));
      bars.writeOut(known);
    }
    bars.bars.get(0).quartersPerMinute = typed.get(0).quartersPerMinute;
  }

  private TactusException overWords(ChartLine line) {
    return TextFiles.fault(
        fileName,
        line.number(),
        "chords set among the words do not say how long each lasts. Put them in bars, like | C | Am | F G |.");
  }
}
