package org.tactus.internal.read.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tactus.internal.read.Sections;
import org.tactus.internal.support.text.TextFiles;

/**
 * One line of a typed chart, cut into words.
 *
 * @param number from 1
 * @param label the section name at its start, or empty
 * @param rest what follows that
 */
record ChartLine(int number, String label, String rest) {
  static final String BAR_LINE = ":?\\|+\\]?:?|::";
  static final String METRE = "\\(?(?:\\d{1,2}\\+){0,8}\\d{1,2}/(?:2|4|8|16)\\)?";
  static final String TIMES =
      "(?i:[(\\[]?(?:(?:repeat|play) )?(?:[x×*] ?\\d{1,3}|\\d{1,3} ?(?:[x×]|times))[)\\]]?|\\(?repeat\\)?)";
  static final String DIRECTION =
      "(?iu:\\(?(?:(?:d\\. ?[cs]\\.?|d[cs]|da capo|dal segno)(?: al (?:fine|coda))?|(?:to|al) coda|fine"
          + "|coda|segno)\\)?|𝄋|𝄌)";
  static final String ENDING = "[\\[(]?[1-9](?:\\.?[,-][1-9]){0,8}(?:\\.[\\])]?|[\\])])?";

  private static final String WORD_END = "(?=[\\s|:,]|$)";
  private static final Pattern WORD =
      Pattern.compile(
          BAR_LINE
              + "|(?:"
              + TIMES
              + "|"
              + DIRECTION
              + ")"
              + WORD_END
              + "|(?:\\([^()|]{0,40}\\)|[^\\s|:]){1,80}|:");
  private static final Pattern LABEL =
      Pattern.compile("\\[([^\\]|]{1,40})\\]:?|([^|:\\[]{1,40}):(?![|:])");
  private static final Pattern BEFORE_BARS =
      Pattern.compile("[^|:]{1,40}?(?= ?(\\||" + TIMES + "$|$))");
  private static final Pattern REMARK = Pattern.compile("(^| )(#( |$)|// ?\\p{L}{3}|;).*");
  private static final Pattern TABLATURE = Pattern.compile("--[\\d|]|[\\d|]--|^[-=_]{3,}$");
  private static final Pattern LIKE_CHORD = Pattern.compile("[A-H]\\S*[\\d#/]\\S*");

  static List<ChartLine> split(String text) {
    List<ChartLine> lines = new ArrayList<>();
    text.lines().forEach(line -> lines.add(of(lines.size() + 1, line)));
    return lines;
  }

  static ChartLine of(int number, String typed) {
    String line =
        TextFiles.oneLine(typed.replaceAll("\\p{Zs}", " ").replaceAll("\\p{Cf}|\"", ""))
            .replace("𝄆", "|:")
            .replace("𝄇", ":|")
            .replaceAll("[‖║𝄁𝄂]", "||")
            .replaceAll("[│¦｜𝄀]", "|")
            .replaceAll("𝄎|\\./\\.", "%")
            .replace("…", "...");
    boolean heading = line.matches("#+ [^|]*") && Sections.isName(line.replaceFirst("#+ ", ""));
    line =
        (heading ? line.replaceFirst("#+ ", "") : REMARK.matcher(line).replaceFirst(""))
            .replace("**", "");
    if (TABLATURE.matcher(line).find()) {
      return new ChartLine(number, "", "");
    }
    Matcher label = LABEL.matcher(line);
    if (label.lookingAt() && !label.group().matches(ENDING)) {
      String name = label.group(1) == null ? label.group(2) : label.group(1);
      return new ChartLine(number, name.strip(), line.substring(label.end()).strip());
    }
    Matcher name = BEFORE_BARS.matcher(line);
    String bare = name.lookingAt() ? name.group().replaceAll("^\\(|\\)$|^(?i:repeat) ", "") : "";
    return Sections.isName(bare) || bare.equals("solo")
        ? new ChartLine(number, bare, line.substring(name.end()).strip())
        : new ChartLine(number, "", line);
  }

  boolean hasBarLines() {
    return rest.contains("|");
  }

  /** Bar lines, signs and chords. Strokes and dashes that touch a chord are words of their own. */
  List<String> words() {
    List<String> words = new ArrayList<>();
    for (String word : WORD.matcher(rest).results().map(MatchResult::group).toList()) {
      if (isChord(word) || word.matches(DIRECTION + "|" + ENDING + "|" + METRE + "|" + TIMES)) {
        words.add(word);
        continue;
      }
      // "1.C", "C///", "C..G." and "C-G-Am"
      for (String piece :
          word.split("(?<=^\\[?\\d\\.)|,|-(?=[A-H])|(?=\\.)|(?<=\\.)|(?=/(/|$))|(?<=^/|//)", -1)) {
        if (piece.matches("\\[?\\d") && word.startsWith(piece + ".")) {
          words.add(piece + ".");
        } else if (!piece.isEmpty() && !(piece.equals(".") && word.matches("\\[?\\d\\.[^.]*"))) {
          words.add(piece);
        }
      }
    }
    return words;
  }

  /** Whether the line is music rather than a title, a remark or the words of the song. */
  boolean holdsChords() {
    List<String> words = words().stream().filter(word -> word.matches(".*\\p{L}.*")).toList();
    List<String> others =
        words.stream()
            .filter(word -> !isChord(word) && !word.matches(TIMES + "|" + DIRECTION))
            .toList();
    long chords = words.stream().filter(ChartLine::isChord).count();
    if (hasBarLines()) {
      return others.stream().filter(word -> word.matches("\\p{L}[\\p{Ll}'’]{2,}\\p{P}?")).count()
          < Math.max(2, chords + 1);
    }
    long lettered =
        words.stream().filter(word -> word.matches("\\(?[A-H].*") && isChord(word)).count();
    boolean sung = lettered == 0 && words.stream().anyMatch(word -> word.matches("\\p{Ll}+"));
    return (chords > others.size() && !sung)
        || (!others.isEmpty() && others.stream().allMatch(LIKE_CHORD.asMatchPredicate()));
  }

  static boolean isChord(String word) {
    return ChordSpelling.ENGLISH.parse(word) != null || ChordSpelling.SOLFEGE.parse(word) != null;
  }
}
