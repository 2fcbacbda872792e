package org.tactus.internal.read.chart;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tactus.internal.read.chart.ChartLine.Role;

/** A chart at a glance: its notation, its layout, and what a line means among those around it. */
final class ChartPage {
  private static final String LETTER = "[A-H][1-4']?";
  private static final Pattern SUNG = Pattern.compile("[\\s\\d'‘¿¡.,(…-]*+\\p{L}");
  private static final Pattern LABEL = Pattern.compile("\\s*\\[?([^\\[\\]|:]{1,40})[\\]:]");

  /** With their remarks, and without. */
  final List<String> typed;

  final List<String> lines;
  final Notation notation;

  /** Whether some chords stand with words, and without bar lines. */
  final boolean sheet;

  private final List<MusicLine> music;
  private final boolean barred;
  private final boolean chordsInBrackets;

  /** The names that lines start with, in brackets or before a colon, but for chords. */
  private final Set<String> labels = new HashSet<>();

  private final Map<String, ChartLine> glances = new HashMap<>();

  ChartPage(String text) {
    typed = TypedLines.lines(text);
    lines = typed.stream().map(TypedLines::withoutRemark).toList();
    notation = Notation.of(lines);
    for (String line : lines) {
      Matcher label = LABEL.matcher(line);
      if (label.lookingAt() && notation.parse(label.group(1).strip()) == null) {
        labels.add(label.group(1).strip());
      }
    }
    music =
        IntStream.range(0, lines.size())
            .mapToObj(index -> glanceAt(index).music())
            .filter(Objects::nonNull)
            .toList();
    barred = music.stream().anyMatch(MusicLine::hasBarLines);
    chordsInBrackets = music.stream().anyMatch(line -> !line.words().isEmpty());
    sheet = IntStream.range(0, lines.size()).anyMatch(this::isSung);
  }

  boolean hasChords() {
    return sheet
        || music.stream().anyMatch(line -> line.chords().size() >= (line.hasBarLines() ? 1 : 2));
  }

  private boolean isSung(int index) {
    MusicLine line = glanceAt(index).music();
    return line != null
        && !line.hasBarLines()
        && (!line.words().isEmpty() || wordsUnder(line, index) >= 0);
  }

  /** A line as it reads with none around it. */
  ChartLine glanceAt(int index) {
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
  int wordsUnder(MusicLine line, int index) {
    boolean spaced = glanceAt(index + 1).role() == Role.BLANK && lines.get(index).contains("   ");
    int under = index + (spaced ? 2 : 1);
    ChartLine next = glanceAt(under);
    return !line.chords().isEmpty()
            && next.role() == Role.WORDS
            && SUNG.matcher(next.text()).lookingAt()
        ? under
        : -1;
  }

  /** A letter is a section where it stands alone among bars, or in brackets where no chord does. */
  boolean isSectionName(String name, boolean known, String line, int index) {
    if (notation.parse(name) == null && !name.matches(LETTER)) {
      return known;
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
    return (isCall && known)
        || (barred && !sheet && (known || (next != null && next.hasBarLines())));
  }
}
