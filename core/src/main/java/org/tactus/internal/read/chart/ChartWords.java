package org.tactus.internal.read.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The words of a typed chart: bar lines, signs and chords. */
final class ChartWords {
  static final Pattern BAR_LINE = Pattern.compile(":?\\|+\\]?:?|::");
  static final Pattern METRE = Pattern.compile("\\(?(?:\\d{1,2}\\+){0,8}\\d{1,2}/(?:2|4|8|16)\\)?");
  static final Pattern TIMES =
      Pattern.compile(
          "(?i:[(\\[]?(?:(?:repeat|play) )?(?:[x×*] ?\\d{1,3}|\\d{1,3} ?(?:[x×]|times))[)\\]]?"
              + "|\\(?repeat\\)?)");
  static final Pattern DIRECTION =
      Pattern.compile(
          "(?iu:\\(?(?:(?:d\\. ?[cs]\\.?|d[cs]|da capo|dal segno)(?: al (?:fine|coda))?"
              + "|(?:to|al) coda|fine|coda|segno)\\)?|𝄋|𝄌)");
  static final Pattern ENDING =
      Pattern.compile("[\\[(]?[1-9](?:\\.?[,-][1-9]){0,8}(?:\\.[\\])]?|[\\])])?");
  static final Pattern SIGN = Pattern.compile(DIRECTION + "|" + TIMES + "|" + METRE + "|" + ENDING);

  private static final Pattern WORD =
      Pattern.compile(
          BAR_LINE
              + "|(?:"
              + TIMES
              + "|"
              + DIRECTION
              + ")(?=[\\s|:,]|$)"
              + "|(?:\\([^()|]{0,40}\\)|[^\\s|:;]){1,80}|:");

  /** Parts "1.C", "C///", "C..G.", "C---" and "C-G-Am". */
  private static final Pattern JOINT =
      Pattern.compile(",|-(?=[A-H])|(?=-+$)|(?<!^\\[?\\d)(?=\\.)|(?<=\\.)|(?=/(/|$))|(?<=^/|//)");

  /** What a space may part from its root, as in "F maj7" and "C7 (b9)". */
  private static final Pattern SUFFIX =
      Pattern.compile("\\([b#♭♯]?\\d.*|\\(?(m|sus|dim|aug|add|alt|no\\d).*");

  /** What a mistyped chord looks like, and no word of a song does. */
  private static final Pattern LIKE_CHORD =
      Pattern.compile("[A-H](\\S*[\\d#/]|b?(maj|min|sus|dim|aug|add))\\S*");

  private ChartWords() {}

  static List<String> of(String line) {
    List<String> words = new ArrayList<>();
    for (String word : WORD.matcher(line).results().map(MatchResult::group).toList()) {
      int last = words.size() - 1;
      if (last >= 0
          && SUFFIX.matcher(word).matches()
          && isChord(words.get(last))
          && isChord(words.get(last) + word)) {
        words.set(last, words.get(last) + word);
      } else if (isChord(word) || SIGN.matcher(word).matches()) {
        words.add(word);
      } else {
        JOINT.splitAsStream(word).filter(piece -> !piece.isEmpty()).forEach(words::add);
      }
    }
    return words;
  }

  static boolean isChord(String word) {
    return ChordSpelling.ENGLISH.parse(word) != null || ChordSpelling.SOLFEGE.parse(word) != null;
  }

  static boolean isLikeChord(String word) {
    return LIKE_CHORD.matcher(word).matches();
  }

  /** A word of a language, and no chord or sign. */
  static boolean isProse(String word) {
    return word.chars().anyMatch(Character::isLetter)
        && !isChord(word)
        && !SIGN.matcher(word).matches();
  }
}
