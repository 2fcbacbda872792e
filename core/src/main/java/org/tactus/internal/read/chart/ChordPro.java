package org.tactus.internal.read.chart;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites ChordPro's directives and grids as the plain lines that mean the same, one for one. */
final class ChordPro {
  /** Ends a section without starting another. */
  static final String SECTION_END = "[]";

  private static final Pattern DIRECTIVE =
      Pattern.compile("\\s*\\{\\s*(?i:meta[: ]+)?([\\w-]+)[:\\s]*+(.*)\\}\\s*");
  private static final Pattern LABEL = Pattern.compile("label=[\"']?([^\"']*)");
  private static final Pattern SHAPE =
      Pattern.compile("^(?:shape=\\S+|(?:\\d+\\+)?\\d+(?:x\\d+)?(?:\\+\\d+)?(?= |$))");
  private static final Map<String, String> SHORT_NAMES =
      Map.of("c", "chorus", "v", "verse", "b", "bridge", "t", "tab", "g", "grid", "p", "part");
  private static final Set<String> NOT_MUSIC = Set.of("tab", "abc", "ly", "svg", "textblock");

  private String environment = "";

  private ChordPro() {}

  static List<String> plain(List<String> lines) {
    ChordPro song = new ChordPro();
    return lines.stream().map(song::plain).toList();
  }

  /** Whether a line starts the next song of a songbook. */
  static boolean startsSong(String line) {
    return line.matches("(?i)\\s*\\{\\s*(new_song|ns)\\s*\\}\\s*");
  }

  private String plain(String line) {
    Matcher directive = DIRECTIVE.matcher(line);
    if (directive.matches()) {
      String name = directive.group(1).toLowerCase(Locale.ROOT);
      String read = directive(name, directive.group(2).strip());
      return read.isEmpty() ? "#" + line.strip() : read;
    } else if (NOT_MUSIC.contains(environment)) {
      return "#:" + line;
    }
    return environment.equals("grid") && line.contains("|") ? gridLine(line) : line;
  }

  private String directive(String name, String value) {
    if (name.matches("start_of_.*|so[cvbtgp]")) {
      environment =
          name.startsWith("start")
              ? name.substring("start_of_".length())
              : SHORT_NAMES.getOrDefault(name.substring(2), "");
      Matcher given = LABEL.matcher(value);
      String label = given.find() ? given.group(1) : SHAPE.matcher(value).replaceFirst("").strip();
      if (NOT_MUSIC.contains(environment)
          || environment.isEmpty()
          || (label.isEmpty() && environment.equals("grid"))) {
        return "";
      }
      return "["
          + (label.isEmpty()
              ? environment.substring(0, 1).toUpperCase(Locale.ROOT) + environment.substring(1)
              : label)
          + "]";
    } else if (name.matches("end_of_.*|eo[cvbtgp]")) {
      boolean wasSection = !NOT_MUSIC.contains(environment) && !environment.equals("grid");
      environment = "";
      return wasSection ? SECTION_END : "";
    }
    return switch (name) {
      case "t", "title" -> "Title: " + value;
      case "key", "time", "tempo", "capo", "transpose", "flow" -> name + ": " + value;
      case "chorus" ->
          "Repeat " + (Heading.of(value, false, known -> false) == null ? "Chorus" : value);
      case "c", "ci", "cb", "comment", "comment_italic", "comment_box", "highlight" ->
          comment(value);
      default -> "";
    };
  }

  /** A comment may name a section, say what to repeat or give a setting. It is never sung. */
  private static String comment(String text) {
    boolean read =
        Heading.of(text, false, known -> false) != null
            || text.contains("|")
            || text.contains("[")
            || text.endsWith(":")
            || text.matches(Phrases.COUNT)
            || !new ChartSettings().read(text, ChordSpelling.ENGLISH).equals(text);
    return read ? text : "";
  }

  /** The margins hold a label and a comment. */
  private static String gridLine(String line) {
    int first = line.indexOf('|');
    String margin = line.substring(0, first).strip();
    String bars =
        line.substring(first, line.lastIndexOf('|') + 1)
            + (line.matches(".*\\|\\.[^|]*") ? "|" : "");
    if (bars.matches("\\|[sS] .*")) {
      return "#:" + line;
    }
    String after = line.substring(line.lastIndexOf('|') + 1).replaceFirst("^[.:]", "").strip();
    return (margin.isEmpty() ? "" : "[" + margin + "] ")
        + bars.replaceAll("\\|(\\d)>?", "|$1.").replaceAll("(%%?)[ .]+", "$1 ").replace("~", "_")
        + (after.matches(Phrases.COUNT) ? " " + after : "");
  }
}
