package org.tactus.internal.read.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tactus.internal.read.form.Sections;
import org.tactus.internal.support.text.TextFiles;

/**
 * One line of a typed chart, without its remarks.
 *
 * @param number from 1
 * @param label the section name at its start, or empty
 * @param rest what follows that, and {@code words} its words
 */
record ChartLine(int number, String label, String rest, List<String> words) {
  private static final Pattern LABEL =
      Pattern.compile("\\[([^\\]|]{1,40})\\]:?|([^|:\\[]{1,40}):(?![|:])");

  /** A name before bars, a count or nothing, perhaps with a remark: "Verse (8 bars)". */
  private static final Pattern BARE_LABEL =
      Pattern.compile(
          "(?:#+ |(?i:repeat) |\\()?([^|:]{1,40}?)\\)?(?: [-–](?: [^|]{0,40}?)?| \\(\\d* ?\\p{L}{3}[^|)]{0,40}\\))??"
              + "(?= ?(?:\\||"
              + ChartWords.TIMES
              + "$|$))");

  private static final Pattern REMARK =
      Pattern.compile("(^| )#( |$).*|^// ?\\p{L}.*|(?<=\\|) ?(<-|←)[^|]*$");
  private static final Pattern AFTER_BARS = Pattern.compile("(?<=\\|)[^|]*$");
  private static final Pattern TABLATURE =
      Pattern.compile("(?=.*(--|==|__))[A-Ga-g]?[#b]?[-|:\\dhpbrsvx/\\\\~()=_*^. ]*");

  static List<ChartLine> split(String text) {
    List<ChartLine> lines = new ArrayList<>();
    text.lines().forEach(line -> lines.add(of(lines.size() + 1, line)));
    return lines;
  }

  static ChartLine of(int number, String label, String rest) {
    return new ChartLine(number, label, rest, ChartWords.of(rest));
  }

  static ChartLine of(int number, String typed) {
    String line = plain(typed);
    Matcher name = BARE_LABEL.matcher(line);
    boolean named =
        name.lookingAt() && (Sections.isName(name.group(1)) || name.group(1).equals("solo"));
    String bare = named ? name.group(1) : "";
    line = withoutRemark(named ? line.substring(name.end()) : line).strip();
    if (named || TABLATURE.matcher(line).matches()) {
      return of(number, bare, named ? line : "");
    }
    Matcher label = LABEL.matcher(line);
    if (label.lookingAt() && !ChartWords.ENDING.matcher(label.group()).matches()) {
      String text = label.group(1) == null ? label.group(2) : label.group(1);
      return of(number, text.strip(), line.substring(label.end()).strip());
    }
    return of(number, "", line);
  }

  private static String plain(String typed) {
    return TextFiles.oneLine(
            typed.replaceAll("\\p{Zs}", " ").replaceAll("[\\p{Cf}\"“”]|\\*\\*", ""))
        .replace("𝄆", "|:")
        .replace("𝄇", ":|")
        .replaceAll("[‖║𝄁𝄂]", "||")
        .replaceAll("[│¦｜𝄀]", "|")
        .replaceAll("𝄎|\\./\\.", "%")
        .replace("…", "...");
  }

  /** After the last bar line, words with no chord among them are a remark, such as "fade out". */
  private static String withoutRemark(String text) {
    String line = REMARK.matcher(text).replaceFirst("");
    Matcher after = AFTER_BARS.matcher(line);
    if (!after.find() || line.indexOf('|') == after.start() - 1) {
      return line;
    }
    List<String> words = ChartWords.of(after.group());
    boolean remark =
        !words.isEmpty()
            && words.stream()
                .allMatch(word -> ChartWords.isProse(word) && !ChartWords.isLikeChord(word))
            && (words.size() > 1 || words.get(0).matches("\\p{Ll}{3,}"));
    String bars = line.substring(0, after.start());
    return remark && of(0, "", bars).hasBarOfChords() ? bars : line;
  }

  boolean hasBarLines() {
    return rest.contains("|");
  }

  /** Whether the line is music rather than a title, a remark or the words of the song. */
  boolean holdsChords() {
    List<String> prose = words.stream().filter(ChartWords::isProse).toList();
    boolean onlyTypos = prose.stream().allMatch(ChartWords::isLikeChord);
    if (hasBarLines()) {
      return onlyTypos
          || prose.stream().filter(word -> word.length() > 2).count() < 2
          || hasBarOfChords();
    }
    List<String> chords = words.stream().filter(ChartWords::isChord).toList();
    boolean sung =
        chords.stream().noneMatch(word -> word.matches("\\(?[A-H].*"))
            && words.stream().anyMatch(word -> word.matches("\\p{Ll}+"));
    return (chords.size() > prose.size() && !sung) || (!prose.isEmpty() && onlyTypos);
  }

  private boolean hasBarOfChords() {
    for (String bar : rest.split("\\|", -1)) {
      List<String> inBar = ChartWords.of(bar);
      if (inBar.stream().noneMatch(ChartWords::isProse)
          && inBar.stream()
              .anyMatch(word -> ChartWords.isChord(word) && !word.matches("\\p{Ll}+"))) {
        return true;
      }
    }
    return false;
  }
}
