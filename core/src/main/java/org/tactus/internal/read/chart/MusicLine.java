package org.tactus.internal.read.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tactus.internal.read.chart.ChartToken.Kind;
import org.tactus.internal.support.text.TextFiles;

/**
 * A line of chords and signs.
 *
 * @param remark the words after the music, which are not read
 * @param words what is sung from each chord on, where the line itself has the words
 */
record MusicLine(List<ChartToken> tokens, String remark, List<String> words) {
  /** What a mistyped chord looks like, and no word of a song does. */
  private static final Pattern LIKE_CHORD =
      Pattern.compile("[A-H](\\S*[\\d#/]|b?(maj|min|sus|dim|aug|add))\\S*");

  private static final Pattern AMONG_WORDS =
      Pattern.compile("\\[([^\\[\\]]{1,32})\\]|\\(([^()]{1,12})\\)|(:?\\|+:?)");
  private static final Pattern AFTER_WORDS = Pattern.compile("(.{0,200}?\\p{L}{2}\\S*) {2,}+(.+)");

  /** Null for a line that is no music: a title, a remark or the words of the song. */
  static @Nullable MusicLine of(String text, Notation notation) {
    MusicLine among = amongWords(text, notation);
    if (among != null) {
      return among;
    }
    MusicLine plain = plain(text, notation);
    Matcher after = AFTER_WORDS.matcher(text.strip());
    if (plain != null || notation instanceof Degrees || !after.matches()) {
      return plain;
    }
    List<ChartToken> tokens = Tokens.of(TextFiles.oneLine(after.group(2)), notation);
    boolean chordsFollow =
        count(tokens, Kind.CHORD) > 0
            && count(tokens, Kind.WORD) == 0
            && after.group(1).contains(" ");
    return chordsFollow ? new MusicLine(tokens, "", List.of(after.group(1) + " ")) : null;
  }

  private static @Nullable MusicLine plain(String text, Notation notation) {
    List<ChartToken> all = Tokens.of(TextFiles.oneLine(text), notation);
    int end = all.size();
    for (int index = all.size() - 1; index > 0 && !all.get(index).is(Kind.BAR_LINE); index--) {
      ChartToken token = all.get(index);
      // A remark starts with a word, and runs to the end of the line with no chord in capitals.
      if (isTypo(token) || (token.is(Kind.CHORD) && !token.text().matches("\\p{Ll}+|\\d+|I"))) {
        break;
      }
      end = isProse(token) && !token.text().matches("\\p{L}") ? index : end;
    }
    List<ChartToken> tokens = all.subList(0, end);
    String remark =
        all.subList(end, all.size()).stream()
            .map(ChartToken::text)
            .collect(Collectors.joining(" "));
    boolean barred = count(tokens, Kind.BAR_LINE) > 0;
    if (!barred) {
      return isChords(all, text, notation) ? new MusicLine(tokens, remark, List.of()) : null;
    } else if (count(tokens, Kind.BAR_LINE) == 1 || !hasBarOfChords(tokens)) {
      return isBars(all) ? new MusicLine(all, "", List.of()) : null;
    }
    return new MusicLine(tokens, remark, List.of());
  }

  private static boolean isBars(List<ChartToken> tokens) {
    List<ChartToken> prose = tokens.stream().filter(MusicLine::isProse).toList();
    return prose.stream().allMatch(MusicLine::isTypo)
        || prose.stream().filter(word -> word.text().length() > 2).count() < 2
        || hasBarOfChords(tokens);
  }

  /** Without bar lines, it takes more to tell chords from "A", "Am I", "la la la" or a date. */
  private static boolean isChords(List<ChartToken> tokens, String text, Notation notation) {
    List<String> chords = texts(tokens, Kind.CHORD);
    List<ChartToken> prose = tokens.stream().filter(MusicLine::isProse).toList();
    if (chords.isEmpty()) {
      boolean onlySigns = !tokens.isEmpty() && tokens.stream().allMatch(MusicLine::standsAlone);
      return onlySigns
          || (!prose.isEmpty()
              && prose.stream().allMatch(MusicLine::isTypo)
              && notation instanceof ChordSpelling);
    } else if (notation instanceof Degrees) {
      return count(tokens, Kind.WORD) <= chords.size() / 4
          && !text.matches(".*\\d,\\d.*")
          && (chords.size() > 1 || !chords.get(0).matches("\\d+|I"));
    } else if (chords.stream().allMatch(chord -> isSmall(chord))) {
      return prose.isEmpty() && Set.copyOf(chords).size() > (text.strip().contains("  ") ? 1 : 2);
    }
    long plainWords = prose.stream().filter(word -> !isTypo(word)).count();
    long sureChords = chords.stream().filter(chord -> !isSmall(chord)).count();
    boolean leads =
        tokens.size() > 2
            && tokens.subList(0, 3).stream().allMatch(token -> token.is(Kind.CHORD))
            && sureChords > 2;
    return plainWords == 0 || sureChords > plainWords || leads;
  }

  private static boolean standsAlone(ChartToken token) {
    return token.is(Kind.COUNT)
        || token.is(Kind.DIRECTION)
        || token.is(Kind.SIMILE)
        || (token.is(Kind.ENDING) && token.text().length() > 4);
  }

  private static boolean hasBarOfChords(List<ChartToken> tokens) {
    boolean chord = false;
    boolean prose = false;
    for (ChartToken token : tokens) {
      if (token.is(Kind.BAR_LINE) && chord && !prose) {
        return true;
      }
      chord =
          !token.is(Kind.BAR_LINE) && (chord || (token.is(Kind.CHORD) && !isSmall(token.text())));
      prose = !token.is(Kind.BAR_LINE) && (prose || isProse(token));
    }
    return chord && !prose;
  }

  /** Chords in brackets among the words, as ChordPro and OnSong have them, with any bar lines. */
  private static @Nullable MusicLine amongWords(String text, Notation notation) {
    List<ChartToken> tokens = new ArrayList<>();
    List<StringBuilder> words = new ArrayList<>(List.of(new StringBuilder()));
    boolean square = text.contains("[");
    boolean sungInBar = false;
    int from = 0;
    int chords = 0;
    for (Matcher found = AMONG_WORDS.matcher(text); found.find(); ) {
      String inside = found.group(found.group(1) != null ? 1 : found.group(2) != null ? 2 : 3);
      List<ChartToken> own =
          inside.startsWith("*") ? List.of() : Tokens.of(inside.strip(), notation);
      boolean foreign =
          own.stream()
              .anyMatch(token -> (isProse(token) && !isTypo(token)) || token.is(Kind.ENDING));
      if (found.group(2) != null && (square || foreign || !inside.matches("[A-H].*"))) {
        continue;
      }
      String before = text.substring(from, found.start());
      words.get(words.size() - 1).append(before);
      sungInBar |= before.chars().anyMatch(Character::isLetter);
      from = found.end();
      for (ChartToken token : foreign ? List.of(new ChartToken(Kind.ASIDE, inside)) : own) {
        if (token.is(Kind.BAR_LINE)
            && sungInBar
            && !tokens.isEmpty()
            && tokens.get(tokens.size() - 1).is(Kind.BAR_LINE)) {
          tokens.add(new ChartToken(Kind.STROKE, "-"));
        } else if (token.is(Kind.CHORD) && chords++ > 0) {
          words.add(new StringBuilder());
        }
        sungInBar &= !token.is(Kind.BAR_LINE);
        tokens.add(token);
      }
    }
    if (chords == 0) {
      return null;
    }
    words.get(words.size() - 1).append(text.substring(from)).append(' ');
    List<ChartToken> outside = Tokens.of(TextFiles.oneLine(String.join("", words)), notation);
    long prose = outside.stream().filter(MusicLine::isProse).count();
    if (prose == 0 || count(outside, Kind.CHORD) > prose) {
      return null;
    }
    return new MusicLine(tokens, "", words.stream().map(StringBuilder::toString).toList());
  }

  /** A word of a language, and no chord or sign. */
  static boolean isProse(ChartToken token) {
    return token.is(Kind.WORD) && token.text().chars().anyMatch(Character::isLetter);
  }

  private static boolean isSmall(String word) {
    return word.chars().allMatch(Character::isLowerCase);
  }

  static boolean isTypo(ChartToken token) {
    return token.is(Kind.WORD) && LIKE_CHORD.matcher(token.text()).matches();
  }

  private static long count(List<ChartToken> tokens, Kind kind) {
    return tokens.stream().filter(token -> token.is(kind)).count();
  }

  private static List<String> texts(List<ChartToken> tokens, Kind kind) {
    return tokens.stream().filter(token -> token.is(kind)).map(ChartToken::text).toList();
  }

  List<String> chords() {
    return texts(tokens, Kind.CHORD);
  }

  boolean hasBarLines() {
    return count(tokens, Kind.BAR_LINE) > 0;
  }

  /** With the words of the line under it, cut at the start of the word under each chord. */
  MusicLine over(String chordLine, String sung) {
    List<String> cut = new ArrayList<>();
    int column = 0;
    int from = 0;
    for (String chord : chords()) {
      int found = Math.max(column, chordLine.indexOf(chord, column));
      if (column > 0) {
        int to =
            found >= sung.length()
                ? sung.length()
                : Math.max(from, sung.lastIndexOf(' ', found) + 1);
        cut.add(sung.substring(from, to));
        from = to;
      }
      column = found + chord.length();
    }
    cut.add(sung.substring(from) + " ");
    return new MusicLine(tokens, remark, cut);
  }
}
