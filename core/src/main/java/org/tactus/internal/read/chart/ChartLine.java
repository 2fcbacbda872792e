package org.tactus.internal.read.chart;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tactus.internal.support.text.TextFiles;

/**
 * One line of a chart, parsed. Settings such as the key have been taken out of it.
 *
 * <pre>
 * line = [heading] [music] [remark] | form | "repeat last" length | words | aside
 * </pre>
 *
 * @param text the line; for a form, its list; for an aside, what kind it is
 */
record ChartLine(Role role, String text, @Nullable Heading heading, @Nullable MusicLine music) {
  /** What a line is for. */
  enum Role {
    BLANK,
    /** Has a heading, music or both. */
    MUSIC,
    SECTION_END,
    /** Lists the sections in playing order. */
    FORM,
    /** "Repeat the last two bars". */
    REPEAT_LAST,
    /** "Key change: up a tone". */
    KEY_CHANGE,
    /** Sung words, a title or a remark: no rule reads it. */
    WORDS,
    /** Seems to bear on the form, and no rule reads it. */
    UNCLEAR,
    ASIDE
  }

  static final Pattern REPEAT_LAST =
      Pattern.compile(
          "(?i)[(\\[]?(?:"
              + Phrases.REPEAT
              + "|tag)(?: the)? (?:last|previous) (?:("
              + Phrases.NUMBER
              + ") )?(bar|measure|line)s?(?:,? \\(?("
              + Phrases.TIMES
              + ")\\)?)?[.)\\]]?");

  private static final Pattern LABEL =
      Pattern.compile("\\s*(?:\\[([^\\]|]{1,60})\\]:?|([^|:\\[]{1,60}):(?![|:]))");
  private static final Pattern FORM =
      Pattern.compile(
          "(?i)(?:\\p{L}+ )?(?:form|order|structure|arrangement|flow|sequence|road ?map)");
  private static final Pattern CREDIT =
      Pattern.compile(
          "(?i)artist|composer|author|by|words|music|album|style|feel|notes?|chords|copyright|ccli|keywords|topic|book|number|duration|count(?:[ -]?(?:in|off))?|https?");

  /** An instruction starts like one, unlike a line of a song that has such a word in it. */
  private static final Pattern ORDER =
      Pattern.compile(
          "(?i)[(\\[]?(?:then )?(?:"
              + Phrases.REPEAT
              + "(?=\\W*$|.*(?:\\d|\\b(?:bars?|lines?|section|part|bit|above|this|all|from|until|till|as|whole|bridge|riff|solo)\\b))|skip|omit|key ?change|modulate|same as|d\\.[cs]\\.)(?!\\p{L}).*");

  private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}\\d-]+");
  private static final int NAME_WORDS = 5;

  static ChartLine of(Role role, String text) {
    return new ChartLine(role, text, null, null);
  }

  /**
   * @param known whether the chart has, or here starts, a section of some name
   */
  static ChartLine parse(String text, Notation notation, Predicate<String> known) {
    String line = TextFiles.oneLine(text);
    Matcher lift = Phrases.LIFT.matcher(line.replaceAll("^[(\\[]|[.)\\]]$", ""));
    if (line.isEmpty() || line.equals(ChordPro.SECTION_END)) {
      return of(line.isEmpty() ? Role.BLANK : Role.SECTION_END, "");
    } else if (REPEAT_LAST.matcher(line).matches()) {
      return of(Role.REPEAT_LAST, line);
    } else if (lift.matches() && Phrases.semitones(lift) != 0) {
      return of(Role.KEY_CHANGE, Integer.toString(Phrases.semitones(lift)));
    }
    ChartLine headed = labelled(text, notation, known);
    headed = headed == null ? named(text, notation, known) : headed;
    if (headed != null) {
      return headed;
    }
    MusicLine music = MusicLine.of(text, notation);
    return music != null
        ? new ChartLine(Role.MUSIC, text, null, music)
        : of(instructs(line) ? Role.UNCLEAR : Role.WORDS, text);
  }

  private static boolean instructs(String line) {
    boolean namesSection =
        WORD_BREAK
            .splitAsStream(line)
            .anyMatch(word -> word.matches("(?i)verses?|chorus(es)?|intro|outro|refrain"));
    return ORDER.matcher(line).matches()
        || line.matches(
            "(?i)(?=.*(?:bars|measures)\\b)(?:\\S+ ){0,3}" + Phrases.LENGTH + "(?: \\S+){0,3}")
        || (namesSection && Phrases.instructs(line))
        || line.matches("(?i)\\(?play .*(" + Phrases.TIMES + "|" + Phrases.LENGTH + ").*");
  }

  /** A line that starts with a name in brackets or before a colon. */
  private static @Nullable ChartLine labelled(
      String text, Notation notation, Predicate<String> known) {
    Matcher found = LABEL.matcher(text);
    if (!found.lookingAt() || found.group().strip().matches(Tokens.ENDING)) {
      return null;
    }
    String label = TextFiles.oneLine(found.group(found.group(1) == null ? 2 : 1));
    String rest = text.substring(found.end());
    boolean barred = rest.contains("|");
    if (label.matches(Phrases.COUNT) && !rest.isBlank()) {
      MusicLine counted = MusicLine.of(rest + " " + label, notation);
      return counted == null || counted.chords().isEmpty()
          ? null
          : new ChartLine(Role.MUSIC, rest, null, counted);
    } else if (FORM.matcher(label).matches() && !barred) {
      return of(Role.FORM, label + ":" + TextFiles.oneLine(rest));
    } else if (Asides.LABEL.matcher(label).matches() || CREDIT.matcher(label).matches()) {
      MusicLine bars =
          barred && Asides.kindOf(rest, true).isEmpty() ? MusicLine.of(rest, notation) : null;
      return bars == null
          ? of(Role.ASIDE, label.toLowerCase(Locale.ROOT))
          : new ChartLine(Role.MUSIC, rest, null, bars);
    } else if (!Asides.kindOf(rest, false).isEmpty() && !Heading.isStandard(label)) {
      return of(Role.ASIDE, Asides.kindOf(rest, false));
    }
    MusicLine inLabel = found.group(1) == null ? null : MusicLine.of(label, notation);
    if (label.startsWith("*")
        || (inLabel != null
            && !known.test(label.replaceFirst(" " + Phrases.TIMES, ""))
            && !Heading.isStandard(label))) {
      return null;
    }
    MusicLine music = MusicLine.of(rest, notation);
    boolean onlyModifiers =
        music == null
            || (music.chords().isEmpty()
                && music.tokens().stream()
                    .noneMatch(
                        token ->
                            token.is(ChartToken.Kind.DIRECTION)
                                || token.is(ChartToken.Kind.SIMILE)
                                || token.is(ChartToken.Kind.BAR_LINE)));
    if (!onlyModifiers) {
      return new ChartLine(Role.MUSIC, rest, Heading.of(label, true, known), music);
    }
    // "He said: go" is a line of the song.
    boolean marked = rest.isBlank() || music != null || found.group(1) != null;
    String modifiers = TextFiles.oneLine(rest);
    Heading heading =
        Heading.of(modifiers.isEmpty() ? label : label + ": " + modifiers, marked, known);
    return heading == null ? null : new ChartLine(Role.MUSIC, "", heading, null);
  }

  /** A line that starts with the bare name of a section, or is a call for one. */
  private static @Nullable ChartLine named(
      String text, Notation notation, Predicate<String> known) {
    String line = TextFiles.oneLine(text);
    int bars = line.replace(":|", "||").indexOf('|');
    Heading whole = Heading.of(bars < 0 ? line : line.substring(0, bars), false, known);
    MusicLine rest = bars < 0 ? null : MusicLine.of(line.substring(bars), notation);
    if (whole != null
        && (bars < 0
            ? MusicLine.of(whole.remark(), notation) == null
            : rest != null && !whole.names().get(0).matches("[A-H]\\d?"))) {
      return new ChartLine(Role.MUSIC, line, whole, rest);
    }
    // "Intro G D Em C": the longest name that leaves chords.
    List<String> words = List.of(line.split(" ", NAME_WORDS + 1));
    for (int count = words.size() - 1; count > 0; count--) {
      String name = String.join(" ", words.subList(0, count));
      Heading heading = Heading.of(name, false, any -> false);
      String after = line.substring(name.length()).replaceFirst("^ [-–—] ", "");
      MusicLine music =
          heading == null || !heading.remark().isEmpty() ? null : MusicLine.of(after, notation);
      if (music != null && !music.chords().isEmpty() && music.words().isEmpty()) {
        return new ChartLine(Role.MUSIC, after, heading, music);
      }
    }
    return null;
  }
}
