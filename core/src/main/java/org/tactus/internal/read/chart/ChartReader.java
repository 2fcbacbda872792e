package org.tactus.internal.read.chart;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tactus.common.TactusException;
import org.tactus.internal.read.chart.ChartLine.Role;
import org.tactus.internal.support.text.InputFiles;
import org.tactus.internal.support.text.Limits;
import org.tactus.internal.support.text.TextFiles;
import org.tactus.score.Score;

/**
 * Reads a chord chart as musicians type it. {@link ChartLine} has the grammar of a line; this class
 * has what depends on the lines around it. docs/charts.md has the rules.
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

  private static final String LETTER = "[A-H][1-4']?";
  private static final Pattern SUNG_COUNT =
      Pattern.compile("(?<=\\s)[(\\[]?(?:[x×] ?\\d|\\d ?[x×])[)\\]]?\\s*$");

  private static final Pattern SUNG = Pattern.compile("[\\s\\d'‘¿¡.,(…-]*+\\p{L}");
  private static final Pattern LABEL = Pattern.compile("\\s*\\[?([^\\[\\]|:]{1,40})[\\]:]");

  /** Most charts show their first chords within this. */
  private static final int OPENING_CHARS = 600;

  private final String fileName;
  private final List<String> typed;
  private final List<String> lines;
  private final Notation notation;
  private final ChartSettings settings = new ChartSettings();
  private final LineLedger ledger;
  private final ChartBars bars;
  private final ChartForm form;
  private final boolean barred;
  private final boolean chordsInBrackets;

  /** The names that lines start with, in brackets or before a colon, but for chords. */
  private final Set<String> labels = new HashSet<>();

  private final Map<String, ChartLine> glances = new HashMap<>();
  private int formLine;
  private String formText = "";

  /** The first bar and the end of the first stanza with chords, by its number of sung lines. */
  private final Map<Integer, int[]> stanzas = new HashMap<>();

  private int stanzaStart;
  private int stanzaLines;
  private boolean stanzaIsHeaded;

  private ChartReader(String fileName, String text, boolean lenient) {
    this.fileName = fileName;
    typed = TypedLines.lines(text);
    lines = typed.stream().map(TypedLines::withoutRemark).toList();
    notation = Notation.of(lines);
    for (String line : lines) {
      Matcher label = LABEL.matcher(line);
      if (label.lookingAt() && notation.parse(label.group(1).strip()) == null) {
        labels.add(label.group(1).strip());
      }
    }
    ledger = new LineLedger(fileName, lenient);
    bars = new ChartBars(fileName, notation, settings, ledger);
    form = new ChartForm(bars, settings, ledger);
    List<ChartLine> parsed = IntStream.range(0, lines.size()).mapToObj(this::glanceAt).toList();
    List<MusicLine> music = parsed.stream().map(ChartLine::music).filter(Objects::nonNull).toList();
    barred = music.stream().anyMatch(MusicLine::hasBarLines);
    chordsInBrackets = music.stream().anyMatch(line -> !line.words().isEmpty());
    for (int index = 0; index < parsed.size(); index++) {
      MusicLine line = parsed.get(index).music();
      if (line != null
          && !line.hasBarLines()
          && (!line.words().isEmpty() || wordsUnder(line, index) >= 0)) {
        ledger.markSheet();
      }
    }
  }

  /** Whether a text, or its start, has a line of chords or an iReal Pro link. */
  public static boolean looksLikeChart(String text) {
    return IRealLink.isIn(text)
        || hasChords(text, text.lastIndexOf('\n', OPENING_CHARS) + 1)
        || hasChords(text, Math.min(text.length(), Limits.CHART_BYTES));
  }

  private static boolean hasChords(String text, int chars) {
    ChartReader reader = new ChartReader("", text.substring(0, chars), true);
    return reader.ledger.inSheet()
        || IntStream.range(0, reader.lines.size())
            .mapToObj(index -> reader.glanceAt(index).music())
            .anyMatch(line -> line != null && line.chords().size() >= (line.hasBarLines() ? 1 : 2));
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
      return new Reading(reader.ledger.lines(), score, null);
    } catch (TactusException e) {
      return new Reading(reader == null ? List.of() : reader.ledger.lines(), null, e);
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
      ledger.at(index + 1);
      index += read(index);
    }
    endStanza();
    form.end();
    if (formLine > 0) {
      ledger.at(formLine);
      form.follow(formText.substring(formText.indexOf(':') + 1), formText.matches("(?i)flow.*"));
    }
    StrokeCounts.setMetres(bars.bars, settings.metreIsWritten);
    return ChartScore.of(
        fileName,
        settings.title.isEmpty() ? fallbackTitle : settings.title,
        bars.bars,
        settings.keys());
  }

  /** A line as it reads with none around it. */
  private ChartLine glanceAt(int index) {
    return glances.computeIfAbsent(index < lines.size() ? lines.get(index) : "", this::glance);
  }

  private ChartLine glance(String line) {
    String aside = Asides.kindOf(line, true);
    String left = aside.isEmpty() ? new ChartSettings().read(line, notation) : "";
    ChartLine parsed = ChartLine.parse(left, notation, labels::contains);
    return left.equals(line) || parsed.role() == Role.MUSIC
        ? parsed
        : ChartLine.of(Role.ASIDE, aside);
  }

  /** The index of the words under a line of chords, or -1. Some pages come double-spaced. */
  private int wordsUnder(MusicLine line, int index) {
    boolean spaced = glanceAt(index + 1).role() == Role.BLANK && lines.get(index).contains("   ");
    int under = index + (spaced ? 2 : 1);
    ChartLine next = glanceAt(under);
    return !line.chords().isEmpty()
            && next.role() == Role.WORDS
            && SUNG.matcher(next.text()).lookingAt()
        ? under
        : -1;
  }

  /** Returns how many further lines it has used. */
  private int read(int index) {
    String text = lines.get(index);
    String aside =
        text.isBlank() && !typed.get(index).isBlank()
            ? "a remark"
            : Asides.kindOf(text, bars.bars.isEmpty() && !form.awaitsBars());
    if (!aside.isEmpty()) {
      ledger.skip(aside);
      return 0;
    }
    String left = settings.read(text, notation);
    if (!left.equals(text)) {
      ledger.read("a setting");
    }
    ChartLine line = ChartLine.parse(left, notation, name -> isSectionName(name, left, index));
    if (line.role() != Role.WORDS && line.role() != Role.MUSIC) {
      endStanza();
    }
    switch (line.role()) {
      case MUSIC -> {
        return readMusic(line, index);
      }
      case WORDS -> readWords(TextFiles.oneLine(left), index, left.equals(text));
      case SECTION_END -> {
        form.end();
        ledger.read("the end of a section");
      }
      case FORM -> {
        formLine = index + 1;
        formText = line.text();
        if (formText.endsWith(":")
            && index + 1 < lines.size()
            && !lines.get(index + 1).matches(".*[|\\[:].*")) {
          formText += TextFiles.oneLine(lines.get(index + 1));
          ledger.replace(index + 2, "the form");
          return 1;
        }
      }
      case REPEAT_LAST -> repeatLast(line.text());
      case KEY_CHANGE -> {
        if (!form.awaitsBars()) {
          form.end();
        }
        settings.liftSemitones += Integer.parseInt(line.text());
        ledger.read("a change of key, for degrees and for sections that are played again");
      }
      case UNCLEAR -> {
        if (bars.bars.isEmpty() && !form.awaitsBars() && settings.title.isEmpty()) {
          readWords(TextFiles.oneLine(left), index, true);
        } else {
          ledger.notUnderstood(left);
        }
      }
      case ASIDE -> ledger.skip(line.text());
      case BLANK -> {}
    }
    return skipsNext(left, index) ? 1 : 0;
  }

  /** "Tuning:" alone speaks of the line under it. */
  private boolean skipsNext(String text, int index) {
    String label = TextFiles.oneLine(text).replaceAll("^\\[|[\\]:]+$", "");
    ChartLine next = glanceAt(index + 1);
    boolean skips =
        Asides.LABEL.matcher(label).matches()
            && next.heading() == null
            && next.music() != null
            && !next.music().hasBarLines();
    if (skips) {
      ledger.at(index + 2);
      ledger.skip(label.toLowerCase(Locale.ROOT));
    }
    return skips;
  }

  /** A letter is a section where it stands alone among bars, or in brackets where no chord does. */
  private boolean isSectionName(String name, String line, int index) {
    if (notation.parse(name) == null && !name.matches(LETTER)) {
      return form.has(name);
    } else if (!name.matches(LETTER)) {
      return false;
    } else if (line.strip().startsWith("[" + name + "]")) {
      String rest = line.strip().substring(name.length() + 2);
      return !rest.contains("[")
          ? !chordsInBrackets || rest.contains("|")
          : rest.strip().startsWith("|");
    }
    MusicLine next = glanceAt(index + 1).music();
    boolean isCall = line.matches("(?i).*\\p{L}{4}.*");
    return (isCall && form.has(name))
        || (barred
            && !ledger.inSheet()
            && (form.has(name) || (next != null && next.hasBarLines())));
  }

  private int readMusic(ChartLine line, int index) {
    if (line.heading() != null) {
      endStanza();
      form.start(line.heading(), index + 1);
      stanzaStart = bars.bars.size();
      stanzaIsHeaded = true;
    }
    MusicLine music = line.music();
    if (music == null) {
      return 0;
    }
    int sung = music.hasBarLines() || !music.words().isEmpty() ? -1 : wordsUnder(music, index);
    boolean overWords = sung >= 0;
    int times = 1;
    if (overWords) {
      Matcher count = SUNG_COUNT.matcher(lines.get(sung));
      times = count.find() ? Phrases.times(count.group()) : 1;
      music = music.over(line.text(), count.replaceFirst(""));
      ledger.replace(sung + 1, "words");
    } else if (!music.words().isEmpty()) {
      List<String> words = new ArrayList<>(music.words());
      Matcher count = SUNG_COUNT.matcher(words.get(words.size() - 1));
      times = count.find() ? Phrases.times(count.group()) : 1;
      words.set(words.size() - 1, count.replaceFirst(""));
      music = new MusicLine(music.tokens(), music.remark(), words);
    }
    int from = bars.bars.size();
    bars.read(music, ledger.inSheet());
    int to = bars.bars.size();
    bars.repeat(from, times);
    boolean unmeasured = to > from && bars.bars.get(from).unmeasured;
    ledger.read(
        to == from
            ? "a sign"
            : unmeasured ? "chords, as long as the take has them" : span(from, to));
    Heading call = Heading.of(music.remark(), false, form::has);
    if (call != null && call.call()) {
      form.start(call, index + 1);
    } else {
      ledger.passOver(music.remark());
    }
    return overWords ? sung - index : 0;
  }

  private void readWords(String words, int index, boolean asTyped) {
    MusicLine next = glanceAt(index + 1).music();
    if (words.chars().noneMatch(Character::isLetterOrDigit)) {
      ledger.skip("no chords");
    } else if (asTyped
        && settings.title.isEmpty()
        && bars.bars.isEmpty()
        && !form.awaitsBars()
        && !Asides.LABEL.matcher(words).matches()) {
      settings.title = words;
      ledger.read("the title");
    } else if (form.awaitsRecall()
        && next != null
        && next.hasBarLines()
        && words.matches("\\p{Lu}\\p{L}*( \\S+)?")) {
      ledger.unclear(
          "\"%s\" may name the bars under it, or be a remark on the section above. Write it as [%1$s], or put # before it."
              .formatted(words));
    } else {
      ledger.skip(asTyped ? "words" : "\"" + words + "\" is skipped");
      if (asTyped) {
        form.sing(index + 1, words);
        stanzaLines++;
      }
    }
  }

  /** In a sheet, a stanza with no chords and no name has those of the first that is as long. */
  private void endStanza() {
    int end = bars.bars.size();
    int[] model = stanzas.get(stanzaLines);
    if (end > stanzaStart) {
      int sungLines =
          (int)
              bars.bars.subList(stanzaStart, end).stream()
                  .filter(bar -> bar.startsSungLine)
                  .count();
      stanzas.putIfAbsent(sungLines, new int[] {stanzaStart, end});
    } else if (model != null
        && stanzaLines > 1
        && !stanzaIsHeaded
        && !form.awaitsBars()
        && ledger.inSheet()) {
      form.singAgain(model[0], model[1]);
    }
    if (!form.awaitsBars()) {
      form.forgetWords();
    }
    stanzaStart = bars.bars.size();
    stanzaLines = 0;
    stanzaIsHeaded = false;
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
        || (ledger.inSheet() && !found.group(2).equalsIgnoreCase("line"))) {
      ledger.notUnderstood(text);
      return;
    }
    ledger.read(span(from, bars.bars.size()) + " again");
    bars.repeat(from, found.group(3) == null ? 2 : Phrases.times(found.group(3)));
  }
}
