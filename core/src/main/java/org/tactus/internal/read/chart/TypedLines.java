package org.tactus.internal.read.chart;

import java.util.List;
import java.util.regex.Pattern;

/** A chart's lines, cleaned of what editors and web pages add, and with their columns kept. */
final class TypedLines {
  private static final int TAB_COLUMNS = 8;

  private static final Pattern REMARK =
      Pattern.compile(
          "^\\s*#(?![1-7IViv]\\S{0,6}(?: |$)).*|(?<=\\s)(?<![ |][A-G] |^[A-G] )#(?:\\s|$).*|(?<=\\s)#\\s+(?=\\p{L}{3})(?![A-G][#b]?(?:maj|min|sus|dim|aug|add)).*|^\\s*// ?\\p{L}.*|(?<=\\|) ?(?:<-|←)[^|]*$");

  private TypedLines() {}

  static List<String> lines(String text) {
    return ChordPro.plain(text.lines().map(TypedLines::plain).toList());
  }

  private static String plain(String typed) {
    StringBuilder spaced = new StringBuilder();
    for (char next :
        typed.replaceAll("[\\p{Cf}\"“”]|\\*\\*|\\[/?(?:ch|tab)\\]", "").toCharArray()) {
      spaced.append(
          next == '\t'
              ? " ".repeat(TAB_COLUMNS - spaced.length() % TAB_COLUMNS)
              : String.valueOf(next));
    }
    return spaced
        .toString()
        .replaceAll("[\\p{Zs}\\p{Cc}]", " ")
        .replace("𝄆", "|:")
        .replace("𝄇", ":|")
        .replaceAll("[‖║𝄁𝄂]", "||")
        .replaceAll("[│¦｜𝄀]", "|")
        .replaceAll("𝄎|\\./\\.", "%")
        .replace("…", "...")
        .stripTrailing();
  }

  /** "# Verse" is a heading, as in Markdown, and "F #" a chord. */
  static String withoutRemark(String line) {
    String headed = line.replaceFirst("^#+ ", "");
    boolean heading =
        !headed.equals(line)
            && Heading.isStandard(
                headed.replaceFirst(" ?(?:\\(.*|" + Phrases.TIMES + "|\\|.*)$", ""));
    return heading ? headed : REMARK.matcher(line).replaceFirst("");
  }
}
