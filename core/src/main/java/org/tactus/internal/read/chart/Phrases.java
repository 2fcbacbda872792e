package org.tactus.internal.read.chart;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** What musicians write in words: how often, how long, how much higher, and which time round. */
final class Phrases {
  private static final List<String> NUMBERS =
      List.of(
          "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen"
              .split(" ", -1));
  private static final List<String> ORDINALS = List.of("first", "second", "third", "fourth");

  static final String NUMBER = "(?:\\d{1,3}|(?:" + String.join("|", NUMBERS) + ")(?!\\p{L}))";
  static final String REPEAT = "(?:repeat|rpt\\.?|rep\\.)";

  /** Says how often. */
  static final String TIMES =
      "(?i:(?<![\\p{L}\\d])(?:[x×] ?\\d{1,3}|\\d{1,3} ?[x×](?! ?\\d)|"
          + NUMBER
          + " (?:times?|mal|fois|veces)|twice|thrice)(?![\\p{L}\\d])|\\* ?\\d{1,3}\\b)";

  /** As a sign after bars. An open repeat is played twice, unless the take goes on. */
  static final String COUNT =
      "(?i:[(\\[]?(?:(?:(?:play|sing|"
          + REPEAT
          + ")(?: it| this| line)? )?"
          + TIMES
          + "(?: (?:through|round|total|in all))?"
          + "|(?:"
          + REPEAT
          + "|vamp|loop)(?: once| (?:and|&|to|till?|until|on) (?:fade(?: ?out)?|cue|end)| ad lib\\.?)?|bis)[)\\]]?)";

  static final String LENGTH =
      "(?i:[(\\[]?(?:(?:for|hold) )?(?<![\\p{L}\\d])"
          + NUMBER
          + "[ -]?(?:bars?|measures?|takte?)\\b[)\\]]?)";
  static final String TIME_ROUND =
      "(?i:[(\\[]?(?:[1-4](?:st|nd|rd|th)|"
          + String.join("|", ORDINALS)
          + ") ?(?:time|ending|end\\.|x)(?: bar)?[)\\]]?(?::(?!\\|))?)";

  /**
   * A change of key: group 1 or 4 is the way, 2 the amount and 3 the unit; or 5 has signed
   * semitones.
   */
  static final Pattern LIFT =
      Pattern.compile(
          "(?i)(?:(?:key ?change|mod(?:ulate|\\.)?|transposed?):? )?(?:(up|down)(?: by)? )?(?:(a|an|"
              + NUMBER
              + "|1/2|½|half a) ?)?"
              + "((?:half|semi|whole|full)[ -]?(?:tone|step)s?|tones?|steps?|frets?)(?: (up|down|higher|lower))?"
              + "|(?:key ?change|mod(?:ulate|\\.)?|transposed?):? ?([+-]\\d{1,2})");

  /** Words that bear on the form, so that a remark with one may not be passed over. */
  private static final Pattern INSTRUCTION =
      Pattern.compile(
          "(?i)\\b(?:repeat\\w*|rpt|twice|again|back to|go to|to coda|al fine|skip|omit|double|half(?![ -]?time)|only|without|key ?change|modulat\\w+"
              + "|(?:last|first) (?:\\w+ )?(?:bars?|lines?))\\b(?![ -]?time)|"
              + TIMES
              + "|"
              + LENGTH);

  private Phrases() {}

  /** The number in a phrase, in figures or words. */
  static int number(String phrase, int otherwise) {
    for (String word :
        phrase
            .toLowerCase(Locale.ROOT)
            .split("[^\\p{L}\\d]+|(?<=\\d)(?=\\D)|(?<=\\D)(?=\\d)", -1)) {
      int named =
          Math.max(
                  Math.max(NUMBERS.indexOf(word), ORDINALS.indexOf(word)),
                  word.equals("thrice") ? 2 : -1)
              + 1;
      if (named > 0 || word.matches("\\d{1,3}")) {
        return named > 0 ? named : Integer.parseInt(word);
      }
    }
    return otherwise;
  }

  static int times(String count) {
    return number(count, 2);
  }

  /** The semitones of a match of {@link #LIFT}; 0 if it names no way. */
  static int semitones(MatchResult lift) {
    if (lift.group(5) != null) {
      return Integer.parseInt(lift.group(5));
    }
    String way =
        lift.group(1) != null ? lift.group(1) : Objects.requireNonNullElse(lift.group(4), "");
    String amount = Objects.requireNonNullElse(lift.group(2), "");
    boolean halved = amount.matches("(?i)1/2|½|half a");
    int size =
        halved ? 1 : number(amount, 1) * (lift.group(3).matches("(?i)(half|semi|fret).*") ? 1 : 2);
    return way.isEmpty() ? 0 : way.matches("(?i)up|higher") ? size : -size;
  }

  static boolean instructs(String remark) {
    return INSTRUCTION.matcher(remark).find();
  }
}
