package org.tactus.internal.read.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tactus.internal.read.form.Sections;
import org.tactus.internal.support.text.TextFiles;

/**
 * The name of a section, or a call to play sections again.
 *
 * <pre>
 * heading  = [verb] name {"and" name} {modifier}
 * modifier = count | length | "up a tone" | "over" name | remark
 * </pre>
 *
 * @param call whether it has a verb such as "repeat", and so no bars of its own
 * @param bars its stated length, or 0
 * @param like the section whose chords it has, or empty
 */
record Heading(
    List<String> names,
    boolean call,
    int times,
    int bars,
    int semitones,
    String like,
    String remark) {
  /** As a name: all the bars so far. */
  static final String TOP = "top";

  private static final int MOST_CHARS = 120;

  private static final Pattern TIMES =
      Pattern.compile(
          "(?i:(?<=.[ (])(?:play|"
              + Phrases.REPEAT
              + ") )?"
              + Phrases.TIMES
              + "|(?<=.[ (])(?i:"
              + Phrases.REPEAT
              + " (?:and|&|to|till?|until) fade(?: ?out)?)");
  private static final Pattern DOUBLE = Pattern.compile("(?i)^double (?=chorus|verse|refrain)");
  private static final Pattern LENGTH = Pattern.compile(Phrases.LENGTH);
  private static final Pattern LIKE =
      Pattern.compile(
          "(?i)(?:[=(:,-] ?|\\b)(?:(?:same (?:chords )?as|chords (?:as|of|from)|over|as|like|on) |(?<==) ?)(?:the )?([\\p{L}\\d -]{1,24}?)(?: (?:chords|changes|progression))?(?= ?[(),]| *$)|\\(([\\p{L}\\d -]{1,24}) (?:chords|changes)");
  private static final Pattern VERB =
      Pattern.compile(
          "(?i)^(?:then )?(?:"
              + Phrases.REPEAT
              + "|play|sing|(?:go )?back to|go to|return to|then|to(?! coda)|from(?= the top))(?: from)?:?(?: the)? |[ (,-]+(?:again|"
              + Phrases.REPEAT
              + ")\\)?$");
  private static final Pattern REMARK =
      Pattern.compile(" ?\\(([^()]*)\\)$| [-–—](?: (.*))?$|: (.*)");
  private static final Pattern AND =
      Pattern.compile("(?i) ?(?:,? (?:and )?then |,? and |[,&+/]|->|→) ?(?:the )?");

  /** What charts call sections, beside the names that scores have too. */
  private static final Pattern SHORT_NAME =
      Pattern.compile(
          "(?i)(?:solo|end|inst\\.?|pre|turn|channel|ch|vs?|pc|br|[a-h] (?:section|part))(?: ?\\d{1,2})?(?<!^v)");

  private static final Pattern QUALIFIER =
      Pattern.compile(
          "(?i)^(?:last|final|first|second|third|\\d(?:st|nd|rd|th|\\.)) | ?#?(?:\\d{1,2}[a-c]?|(?<= )(?:[ivx]{1,4}|"
              + Phrases.NUMBER
              + "))[.:]?$");

  /**
   * Null if the text is no heading.
   *
   * @param label whether brackets or a colon mark it as one, so that any name will do
   * @param known whether the chart has a section of some name
   */
  static @Nullable Heading of(String text, boolean label, Predicate<String> known) {
    if (text.length() > MOST_CHARS) {
      return null;
    }
    Predicate<String> isName = name -> isStandard(name) || known.test(name);
    StringBuilder left =
        new StringBuilder(
            text.replaceAll("^[#*=~_ -]+|[*=~_.!: ]*(?:--++)?$", "")
                .replaceFirst("^\\(([^()]*)\\)$", "$1"));
    int times =
        take(TIMES, left, found -> true).map(found -> Phrases.times(found.group())).orElse(1);
    times *= take(DOUBLE, left, found -> true).isPresent() ? 2 : 1;
    int bars =
        take(LENGTH, left, found -> !text.matches("(?i).*(last|first) \\w+ (bar|measure).*"))
            .map(found -> Phrases.number(found.group(), 0))
            .orElse(0);
    int semitones =
        take(Phrases.LIFT, left, found -> Phrases.semitones(found) != 0)
            .map(Phrases::semitones)
            .orElse(0);
    String like =
        take(LIKE, left, found -> isName.test(group(found).strip()))
            .map(found -> group(found).strip())
            .orElse("");
    boolean call = take(VERB, left, found -> true).isPresent();
    String whole = left.toString();
    String remark = take(REMARK, left, found -> true).map(Heading::group).orElse("");
    List<String> names = new ArrayList<>();
    for (String name : AND.split(left, -1)) {
      names.add(name.matches("\\d") && !names.isEmpty() ? kind(names.get(0)) + " " + name : name);
    }
    if (call
        && left.toString()
            .matches("(?i)top|start|beginning|all|(?:whole|entire) (?:song|thing|form)")) {
      names = List.of(TOP);
    } else if (left.isEmpty() && !like.isEmpty()) {
      names = List.of(like);
    } else if (!names.stream().allMatch(isName)) {
      return label && !call && !whole.isEmpty()
          ? new Heading(List.of(whole), false, times, bars, semitones, like, remark)
          : null;
    }
    return new Heading(names, call, times, bars, semitones, like, remark);
  }

  static boolean isStandard(String name) {
    String kind = QUALIFIER.matcher(name).replaceAll("");
    return Sections.isName(name)
        || SHORT_NAME.matcher(name).matches()
        || Sections.isName(kind)
        || kind.equalsIgnoreCase("solo");
  }

  /** "verse" for "Verse 2" and "Last verse". */
  static String kind(String name) {
    String kind = QUALIFIER.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
    return switch (kind) {
      case "v", "vs" -> "verse";
      case "ch" -> "chorus";
      case "br" -> "bridge";
      default -> kind.replaceFirst("^(pre|post)[- ]", "$1");
    };
  }

  private static String group(MatchResult found) {
    for (int group = 1; group <= found.groupCount(); group++) {
      if (found.group(group) != null) {
        return found.group(group);
      }
    }
    return "";
  }

  /** Cuts the first match that fits out of the text, with the brackets that it leaves empty. */
  private static Optional<MatchResult> take(
      Pattern part, StringBuilder text, Predicate<MatchResult> fits) {
    String before = text.toString();
    Optional<MatchResult> found = part.matcher(before).results().filter(fits).findFirst();
    found.ifPresent(
        match -> {
          String rest = before.substring(0, match.start()) + " " + before.substring(match.end());
          rest = rest.replaceAll("\\([ ,]*(?:\\)|$)|\\[ *\\]", "");
          rest = rest.contains("(") ? rest : rest.replace(")", "");
          text.replace(
              0, text.length(), TextFiles.oneLine(rest).replaceAll("^[ ,:]+|[ ,:=–-]+$", ""));
        });
    return found;
  }
}
