package org.tactus.internal.read.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.tactus.internal.support.text.TextFiles;

/** The lines of a chart that look like chords and are none. */
final class Asides {
  /** Labels whose text, on their line or else on the next, says nothing of the bars. */
  static final Pattern LABEL =
      Pattern.compile(
          "(?i)(?:standard |guitar )?tun(?:ing|ed?)|stimmung|(?:strum(?:ming)?|picking|rhythm)(?: pattern)?|pattern|chords? (?:used|shapes|needed|diagrams)");

  private static final Pattern TABLATURE =
      Pattern.compile(
          "(?=.*(--|==|__))(?:[A-Ga-g]?[#b]?[-|:\\dhpbrsvx/\\\\~()=_*^. ]*|[A-Ga-g][#b]? ?[|:]{1,2}[-\\d][^ A-G]*--.*)|[A-Ga-g][#b]?\\|-[-\\dhpbx/|]+");
  private static final Pattern STRUMMING =
      Pattern.compile(
          "(?=.*(?:[Uu↓↑]|\\d ?[&+] ))(?:[DUdu↓↑xX|\\s,.&+/-]*|[|\\s]*1 ?[&+e][1-8&+ea|\\s]*)");
  private static final Pattern COUNTING = Pattern.compile("1,? 2,? 3,? 4");
  private static final Pattern FINGERING =
      Pattern.compile(
          "(?=[(\\[]?[A-H\\dxX]).*(?<![\\w/])(?:[xX\\d]{6}|[xX\\d](?:[- .](?:[xX]|\\d\\d?)){5})(?![\\w/]).*|[A-G]\\S{0,8}[ :=-]+[(\\[]?[0-5xX]{4}[)\\]]?");

  /** The semitones between the strings of the usual tunings, from the lowest. */
  private static final Set<List<Integer>> TUNINGS =
      Set.of(
          List.of(5, 5, 5, 4, 5),
          List.of(7, 5, 5, 4, 5),
          List.of(7, 5, 5, 2, 5),
          List.of(5, 7, 5, 4, 3),
          List.of(7, 5, 4, 3, 5),
          List.of(7, 5, 5, 4, 3));

  private Asides() {}

  /** What a line is, such as "tablature"; empty if it is none of these. */
  static String kindOf(String line, boolean beforeMusic) {
    String text = TextFiles.oneLine(line);
    if (TABLATURE.matcher(text).matches()) {
      return text.matches("[-=_*~ ]*") ? "a rule" : "tablature";
    } else if (COUNTING.matcher(text).matches() && beforeMusic) {
      return "counting";
    } else if (STRUMMING.matcher(text).matches()) {
      return "strumming";
    } else if (!text.contains("|")
        && text.chars().anyMatch(mark -> "0xX".indexOf(mark) >= 0)
        && FINGERING.matcher(text).matches()) {
      return "fingering";
    }
    return beforeMusic && isTuning(text) ? "tuning" : "";
  }

  private static boolean isTuning(String text) {
    List<Integer> steps = new ArrayList<>();
    Harmony below = null;
    for (String name : text.replaceAll("[()]", "").split("[ ,-]+", -1)) {
      Harmony string = name.matches("[A-Ha-h][#b♯♭]?") ? ChordSpelling.ENGLISH.parse(name) : null;
      if (string == null) {
        return false;
      } else if (below != null) {
        steps.add(Math.floorMod(string.root() - below.root(), 12));
      }
      below = string;
    }
    return TUNINGS.contains(steps);
  }
}
