package org.tactus.export;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Pattern;

/** Numbers and users' text, as a project file can hold them. */
final class ProjectText {
  /** As REAPER writes times. Fewer places would let a change of metre miss its bar line. */
  private static final int PLACES = 12;

  /** Even at four bytes each, this many stay within the 4096 bytes of a line of REAPER's. */
  private static final int LONGEST_CHARACTERS = 500;

  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\uFFFE\\uFFFF]");

  private ProjectText() {}

  static String number(double value) {
    return BigDecimal.valueOf(value)
        .setScale(PLACES, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }

  /** One line, with a space for whatever would end a line or is no character of XML. */
  static String line(String text) {
    int[] kept = text.codePoints().limit(LONGEST_CHARACTERS).toArray();
    return UNPRINTABLE.matcher(new String(kept, 0, kept.length)).replaceAll(" ");
  }
}
