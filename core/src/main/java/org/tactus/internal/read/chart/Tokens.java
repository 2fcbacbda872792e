package org.tactus.internal.read.chart;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tactus.internal.read.chart.ChartToken.Kind;

/** Cuts a line of music into tokens. */
final class Tokens {
  static final String METRE = "\\(?(?:\\d{1,2}\\+){0,8}\\d{1,2}/(?:2|4|8|16)\\)?";
  static final String ENDING =
      "[\\[(]?[1-9](?:\\.?[,-][1-9]){0,8}(?:\\.[\\])]?|[\\])])?|" + Phrases.TIME_ROUND;

  private static final String BAR_LINE = "[:\\[]?\\|+\\]?:?|::";
  private static final String DIRECTION =
      "(?iu:[(\\[]?(?:(?:d\\. ?[cs]\\.?|d[cs]|da capo|dal segno)(?: al (?:fine|coda))?|(?:to|al) coda|fine|coda|segno)[)\\]]?|𝄋|𝄌)";

  /** In the order in which they are tried. */
  private static final List<Map.Entry<Kind, Pattern>> SIGNS =
      List.of(
          Map.entry(Kind.BAR_LINE, Pattern.compile(BAR_LINE)),
          Map.entry(Kind.STROKE, Pattern.compile("[-–—/\\\\._·~>→]")),
          Map.entry(Kind.SIMILE, Pattern.compile("%%?")),
          Map.entry(Kind.METRE, Pattern.compile(METRE)),
          Map.entry(Kind.COUNT, Pattern.compile(Phrases.COUNT)),
          Map.entry(Kind.LENGTH, Pattern.compile(Phrases.LENGTH)),
          Map.entry(Kind.DIRECTION, Pattern.compile(DIRECTION)),
          Map.entry(Kind.ENDING, Pattern.compile(ENDING)),
          Map.entry(Kind.ASIDE, Pattern.compile("\\(.*\\p{L}{3}.*\\)|\\[.*\\p{L}{3}.*\\]")));

  private static final Pattern WORD =
      Pattern.compile(
          BAR_LINE
              + "|(?:"
              + String.join("|", Phrases.TIME_ROUND, Phrases.COUNT, Phrases.LENGTH, DIRECTION)
              + ")(?=[\\s|:,]|$)"
              + "|(?:\\([^()|]{0,60}\\)|\\[[^\\[\\]|]{0,60}\\]|[^\\s|:;]){1,80}|:");

  /** Parts "1.C", "C///", "C..G.", "C---", "C-G-Am", "C->G" and "C(x2)". */
  private static final Pattern JOINT =
      Pattern.compile(
          ",|-(?=[A-H>]|[b#]?[IViv])|(?<=[>→~])|(?=[→~])|(?=-+$)|(?<!^\\[?\\d)(?=\\.)|(?<=\\.)|(?=/(/|$))|(?<=^/|//)|(?=\\((?:[xX]\\d|\\d[xX]|\\p{L}{4}))");

  /** What a space may part from its root, as in "F maj7", "C7 (b9)" and "C #m". */
  private static final Pattern SUFFIX =
      Pattern.compile("\\([b#♭♯]?\\d.*|\\(?(m|sus|dim|aug|add|alt|no\\d).*|[#♯♭].*");

  private static final Pattern WITH_BEATS =
      Pattern.compile("(.+)\\(([1-468]|12|16)(?: beats?)?\\)");

  /** Marks for a footnote, a stop or a single strum. */
  private static final Pattern MARKS = Pattern.compile("(?<=.)[*!'’↓↑†]+$");

  private static final Pattern BRACKETED = Pattern.compile("^[(\\[](.*)[)\\]]$");
  private static final Pattern GAP = Pattern.compile("[ _]+");

  /** Chords over short syllables run together, as in "D/F#Em7". */
  private static final Pattern NEXT_ROOT = Pattern.compile("(?<=[\\d#ms]|/[A-G])(?=[A-G])");

  private final Notation notation;
  private final boolean byDegree;
  private final List<ChartToken> tokens = new ArrayList<>();

  private Tokens(Notation notation) {
    this.notation = notation;
    byDegree = notation instanceof Degrees;
  }

  static List<ChartToken> of(String line, Notation notation) {
    Tokens cut = new Tokens(notation);
    List<String> words =
        withBarLines(
            WORD.matcher(line.replace("][", "] [")).results().map(MatchResult::group).toList(),
            notation);
    long small =
        words.stream()
            .filter(word -> "acdefgh".indexOf(word.charAt(0)) >= 0 && notation.parse(word) != null)
            .count();
    for (int index = 0; index < words.size(); index++) {
      String word = words.get(index);
      boolean aloneInBar =
          index + 1 < words.size()
              && words.get(index + 1).contains("|")
              && index > 0
              && words.get(index - 1).contains("|");
      if (cut.byDegree && !aloneInBar && word.matches("[2346]/4") && cut.startsBar()) {
        cut.tokens.add(new ChartToken(Kind.METRE, word));
      } else if (!cut.joins(word, small == 0)) {
        cut.add(word);
      }
    }
    return withBeatsAsStrokes(cut.tokens);
  }

  /** A line that starts and ends with I, l or a stroke has those for bar lines. */
  private static List<String> withBarLines(List<String> words, Notation notation) {
    String first = words.size() > 2 ? words.get(0) : "";
    boolean drawn =
        List.of("I", "l", "/").contains(first)
            && words.get(words.size() - 1).equals(first)
            && words.stream()
                .allMatch(word -> word.equals(first) != (notation.parse(word) != null));
    return drawn ? words.stream().map(word -> word.equals(first) ? "|" : word).toList() : words;
  }

  private boolean startsBar() {
    return tokens.isEmpty() || tokens.get(tokens.size() - 1).is(Kind.BAR_LINE);
  }

  private boolean joins(String word, boolean smallIsFlat) {
    int last = tokens.size() - 1;
    if (last < 0
        || !tokens.get(last).is(Kind.CHORD)
        || (byDegree && notation.parse(word) != null)) {
      return false;
    }
    String root = tokens.get(last).text();
    boolean suffix =
        SUFFIX.matcher(word).matches()
            || (smallIsFlat && root.matches("[ABDEG]") && word.startsWith("b"));
    if (suffix
        && (notation.parse(root + word) != null || WITH_BEATS.matcher(root + word).matches())) {
      tokens.set(last, new ChartToken(Kind.CHORD, root + word));
      return true;
    }
    return false;
  }

  private void add(String word) {
    ChartToken token = token(word);
    List<String> split = List.of(GAP.split(BRACKETED.matcher(word).replaceFirst("$1"), -1));
    boolean plain = !token.is(Kind.WORD) && !token.is(Kind.ASIDE);
    if ((split.size() > 1 || !plain)
        && split.stream().allMatch(chord -> notation.parse(chord) != null)) {
      for (int index = 0; index < split.size(); index++) {
        if (index > 0) {
          tokens.add(new ChartToken(Kind.SPLIT, ""));
        }
        tokens.add(new ChartToken(Kind.CHORD, split.get(index)));
      }
    } else if (!token.is(Kind.WORD)) {
      tokens.add(token);
    } else if (NEXT_ROOT.splitAsStream(word).allMatch(chord -> notation.parse(chord) != null)) {
      NEXT_ROOT.splitAsStream(word).map(this::token).forEach(tokens::add);
    } else {
      JOINT
          .splitAsStream(word)
          .filter(piece -> !piece.isEmpty())
          .map(this::token)
          .forEach(tokens::add);
    }
  }

  private ChartToken token(String word) {
    String bare = MARKS.matcher(word).replaceFirst("");
    Matcher beats = WITH_BEATS.matcher(bare);
    if (notation.parse(bare) != null
        || (beats.matches() && notation.parse(beats.group(1)) != null)) {
      return new ChartToken(Kind.CHORD, bare);
    }
    return new ChartToken(
        SIGNS.stream()
            .filter(sign -> sign.getValue().matcher(word).matches())
            .map(Map.Entry::getKey)
            .findFirst()
            .orElse(Kind.WORD),
        word);
  }

  /** "G(4) D(2) C(2)" counts beats, where most chords of a line have such a number. */
  private static List<ChartToken> withBeatsAsStrokes(List<ChartToken> tokens) {
    List<ChartToken> chords = tokens.stream().filter(token -> token.is(Kind.CHORD)).toList();
    long counted =
        chords.stream().filter(chord -> WITH_BEATS.matcher(chord.text()).matches()).count();
    if (counted < 2 || 2 * counted <= chords.size()) {
      return tokens;
    }
    List<ChartToken> spelled = new ArrayList<>();
    for (ChartToken token : tokens) {
      Matcher beats = WITH_BEATS.matcher(token.text());
      if (token.is(Kind.CHORD) && beats.matches()) {
        spelled.add(new ChartToken(Kind.CHORD, beats.group(1)));
        spelled.addAll(
            Collections.nCopies(
                Integer.parseInt(beats.group(2)) - 1, new ChartToken(Kind.STROKE, "/")));
      } else {
        spelled.add(token);
      }
    }
    return spelled;
  }
}
