package org.tactus.internal.read.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tactus.common.TactusException;
import org.tactus.internal.read.chart.ChartLine.Role;
import org.tactus.internal.support.text.InputFiles;
import org.tactus.internal.support.text.Limits;
import org.tactus.internal.support.text.TextFiles;
import org.tactus.score.Score;

/**
 * Reads a chord chart as musicians type it. {@link ChartLine} has the grammar of a line; this class
 * reads the lines in order. docs/charts.md has the rules.
 */
public final class ChartReader {
  /**
   * What was made of a chart.
   *
   * @param lines all that are not blank, as far as the reading got
   * @param fault why there is no score, or null
   */
  public record Reading(
      List<LineReading> lines, @Nullable Score score, @Nullable TactusException fault) {}

  private static final Pattern SUNG_COUNT =
      Pattern.compile("(?<=\\s)[(\\[]?(?:[x×] ?\\d|\\d ?[x×])[)\\]]?\\s*$");

  /** Most charts show their first chords within this. */
  private static final int OPENING_CHARS = 600;

  private final String fileName;
  private final ChartPage page;
  private final List<String> lines;
  private final Notation notation;
  private final ChartSettings settings = new ChartSettings();
  private final LineLog log;
  private final ChartBars bars;
  private final ChartForm form;
  private final Stanzas stanzas;
  private int formLine;
  private String formText = "";

  private ChartReader(String fileName, String text, boolean lenient) {
    this.fileName = fileName;
    page = new ChartPage(text);
    lines = page.lines;
    notation = page.notation;
    log = new LineLog(fileName, lenient, page.sheet);
    bars = new ChartBars(fileName, notation, settings, log);
    form = new ChartForm(bars, settings, log);
    stanzas = new Stanzas(bars, form, page.sheet);
  }

  /** Whether a text, or its start, has a line of chords or an iReal Pro link. */
  public static boolean looksLikeChart(String text) {
    return IRealLink.isIn(text)
        || new ChartPage(text.substring(0, text.lastIndexOf('\n', OPENING_CHARS) + 1)).hasChords()
        || new ChartPage(text.substring(0, Math.min(text.length(), Limits.CHART_BYTES)))
            .hasChords();
  }

  /** Reads a chart, which gets {@code fallbackTitle} if it names none. */
  public static Score read(String fileName, byte[] content, String fallbackTitle) {
    return reader(fileName, text(fileName, content), false).score(fallbackTitle);
  }

  /**
   * As {@link #read}, but skips an instruction that is not understood, so that a stored chart
   * always opens.
   */
  public static Score readLeniently(String fileName, byte[] content, String fallbackTitle) {
    return reader(fileName, text(fileName, content), true).score(fallbackTitle);
  }

  /** Reads a chart as far as it can, and tells what it made of each line. */
  public static Reading explain(String fileName, String text) {
    ChartReader reader = null;
    try {
      reader = reader(fileName, text, false);
      Score score = reader.score(fileName);
      return new Reading(reader.log.lines(), score, null);
    } catch (TactusException e) {
      return new Reading(reader == null ? List.of() : reader.log.lines(), null, e);
    }
  }

  /** The text of a chart, or of a book of them. */
  public static String text(String fileName, byte[] content) {
    InputFiles.checkSize(fileName, content.length, Limits.TEXT_BYTES);
    return TextFiles.decode(content);
  }

  private static ChartReader reader(String fileName, String text, boolean lenient) {
    String chart = Songbook.chart(fileName, text, "");
    Limits.check(fileName, chart.length(), Limits.CHART_BYTES, "bytes of chart");
    return new ChartReader(fileName, chart, lenient);
  }

  static String span(int from, int to) {
    return to - from == 1 ? "bar " + to : "bars " + (from + 1) + "-" + to;
  }

  private Score score(String fallbackTitle) {
    for (int index = 0; index < lines.size(); index++) {
      log.at(index + 1);
      index += read(index);
    }
    stanzas.end();
    form.end();
    if (formLine > 0) {
      log.at(formLine);
      form.follow(formText.substring(formText.indexOf(':') + 1), formText.matches("(?i)flow.*"));
    }
    StrokeCounts.setMetres(bars.bars, settings.metreIsWritten);
    return ChartScore.of(
        fileName,
        settings.title.isEmpty() ? fallbackTitle : settings.title,
        bars.bars,
        settings.keys());
  }

  /** Returns how many further lines it has used. */
  private int read(int index) {
    String text = lines.get(index);
    String aside =
        text.isBlank() && !page.typed.get(index).isBlank()
            ? "a remark"
            : Asides.kindOf(text, bars.bars.isEmpty() && !form.awaitsBars());
    if (!aside.isEmpty()) {
      log.skip(aside);
      return 0;
    }
    String left = settings.read(text, notation);
    if (!left.equals(text)) {
      log.read("a setting");
    }
    ChartLine line =
        ChartLine.parse(
            left, notation, name -> page.isSectionName(name, form.has(name), left, index));
    if (line.role() != Role.WORDS && line.role() != Role.MUSIC) {
      stanzas.end();
    }
    switch (line.role()) {
      case MUSIC -> {
        return readMusic(line, index);
      }
      case WORDS -> readWords(TextFiles.oneLine(left), index, left.equals(text));
      case SECTION_END -> {
        form.end();
        log.read("the end of a section");
      }
      case FORM -> {
        formLine = index + 1;
        formText = line.text();
        if (formText.endsWith(":")
            && index + 1 < lines.size()
            && !lines.get(index + 1).matches(".*[|\\[:].*")) {
          formText += TextFiles.oneLine(lines.get(index + 1));
          log.replace(index + 2, "the form");
          return 1;
        }
      }
      case REPEAT_LAST -> repeatLast(line.text());
      case KEY_CHANGE -> {
        if (!form.awaitsBars()) {
          form.end();
        }
        settings.liftSemitones += Integer.parseInt(line.text());
        log.read("a change of key, for degrees and for sections that are played again");
      }
      case UNCLEAR -> {
        if (bars.bars.isEmpty() && !form.awaitsBars() && settings.title.isEmpty()) {
          readWords(TextFiles.oneLine(left), index, true);
        } else {
          log.notUnderstood(left);
        }
      }
      case ASIDE -> log.skip(line.text());
      case BLANK -> {}
    }
    return skipsNext(left, index) ? 1 : 0;
  }

  /** "Tuning:" alone speaks of the line under it. */
  private boolean skipsNext(String text, int index) {
    String label = TextFiles.oneLine(text).replaceAll("^\\[|[\\]:]+$", "");
    ChartLine next = page.glanceAt(index + 1);
    boolean skips =
        Asides.LABEL.matcher(label).matches()
            && next.heading() == null
            && next.music() != null
            && !next.music().hasBarLines();
    if (skips) {
      log.at(index + 2);
      log.skip(label.toLowerCase(Locale.ROOT));
    }
    return skips;
  }

  private int readMusic(ChartLine line, int index) {
    if (line.heading() != null) {
      stanzas.end();
      form.start(line.heading(), index + 1);
      stanzas.startUnderHeading();
    }
    MusicLine music = line.music();
    if (music == null) {
      return 0;
    }
    int sung = music.hasBarLines() || !music.words().isEmpty() ? -1 : page.wordsUnder(music, index);
    boolean overWords = sung >= 0;
    int times = 1;
    if (overWords) {
      Matcher count = SUNG_COUNT.matcher(lines.get(sung));
      times = count.find() ? Phrases.times(count.group()) : 1;
      music = music.over(line.text(), count.replaceFirst(""));
      log.replace(sung + 1, "words");
    } else if (!music.words().isEmpty()) {
      List<String> words = new ArrayList<>(music.words());
      Matcher count = SUNG_COUNT.matcher(words.get(words.size() - 1));
      times = count.find() ? Phrases.times(count.group()) : 1;
      words.set(words.size() - 1, count.replaceFirst(""));
      music = new MusicLine(music.tokens(), music.remark(), words);
    }
    int from = bars.bars.size();
    bars.read(music, log.inSheet());
    int to = bars.bars.size();
    bars.repeat(from, times);
    boolean unmeasured = to > from && bars.bars.get(from).unmeasured;
    log.read(
        to == from
            ? "a sign"
            : unmeasured ? "chords, as long as the take has them" : span(from, to));
    Heading call = Heading.of(music.remark(), false, form::has);
    if (call != null && call.call()) {
      form.start(call, index + 1);
    } else {
      log.passOver(music.remark());
    }
    return overWords ? sung - index : 0;
  }

  private void readWords(String words, int index, boolean asTyped) {
    MusicLine next = page.glanceAt(index + 1).music();
    if (words.chars().noneMatch(Character::isLetterOrDigit)) {
      log.skip("no chords");
    } else if (asTyped
        && settings.title.isEmpty()
        && bars.bars.isEmpty()
        && !form.awaitsBars()
        && !Asides.LABEL.matcher(words).matches()) {
      settings.title = words;
      log.read("the title");
    } else if (form.awaitsRecall()
        && next != null
        && next.hasBarLines()
        && words.matches("\\p{Lu}\\p{L}*( \\S+)?")) {
      log.unclear(
          "\"%s\" may name the bars under it, or be a remark on the section above. Write it as [%1$s], or put # before it."
              .formatted(words));
    } else {
      log.skip(asTyped ? "words" : "\"" + words + "\" is skipped");
      if (asTyped) {
        stanzas.sing(index + 1, words);
      }
    }
  }

  private void repeatLast(String text) {
    Matcher found = ChartLine.REPEAT_LAST.matcher(text);
    if (form.awaitsRecall()) {
      form.end();
    }
    int from = -1;
    if (found.matches()) {
      int count = Phrases.number(Objects.requireNonNullElse(found.group(1), ""), 1);
      from =
          found.group(2).equalsIgnoreCase("line")
              ? bars.startOfLastLines(count)
              : bars.bars.size() - count;
    }
    if (from < 0
        || from >= bars.bars.size()
        || (log.inSheet() && !found.group(2).equalsIgnoreCase("line"))) {
      log.notUnderstood(text);
      return;
    }
    log.read(span(from, bars.bars.size()) + " again");
    bars.repeat(from, found.group(3) == null ? 2 : Phrases.times(found.group(3)));
  }
}
