package org.tactus.internal.read.musicxml;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tactus.internal.read.xml.Element;

/**
 * A clef.
 *
 * @param sign G, F or C; P for percussion; T for tablature and other staves without pitch lines
 * @param line from the bottom, 1 to 5
 * @param octaves by which it sounds higher
 */
record Clef(char sign, int line, int octaves) {
  static final Clef TREBLE = new Clef('G', 2, 0);
  private static final Clef PERCUSSION = new Clef('P', 3, 0);
  private static final Clef TABLATURE = new Clef('T', 3, 0);

  private static final List<String> NAMES =
      List.of("treble", "bass", "alto", "tenor", "soprano", "mezzo", "baritone");
  private static final List<String> CODES = List.of("G2", "F4", "C3", "C4", "C1", "C2", "F3");
  private static final Pattern SPELLING = Pattern.compile("([a-z]+|[gfc][1-5])(?:([+-])(8|15))?");

  static Clef of(Element clef) {
    String sign = clef.child("sign").text();
    int usualLine =
        switch (sign) {
          case "G" -> 2;
          case "F" -> 4;
          case "C" -> 3;
          default -> 0;
        };
    if (usualLine == 0) {
      return sign.equals("percussion") ? PERCUSSION : TABLATURE;
    }
    return new Clef(
        sign.charAt(0),
        clef.child("line").whole(usualLine, 1, 5),
        clef.child("clef-octave-change").whole(0, -2, 2));
  }

  /** The reverse of {@link #spelling()}; null for anything else. */
  static @Nullable Clef parse(String text) {
    Matcher parts = SPELLING.matcher(text.toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      return null;
    }
    String name = parts.group(1);
    if (name.equals("percussion") || name.equals("tab")) {
      return name.equals("tab") ? TABLATURE : PERCUSSION;
    }
    String code =
        NAMES.contains(name) ? CODES.get(NAMES.indexOf(name)) : name.toUpperCase(Locale.ROOT);
    if (code.length() != 2 || !Character.isDigit(code.charAt(1))) {
      return null;
    }
    int octaves =
        parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2) + parts.group(3)) / 7;
    return new Clef(code.charAt(0), code.charAt(1) - '0', octaves);
  }

  /** A name such as "bass" or "treble-8", or sign and line such as "G1". */
  String spelling() {
    if (!hasPitchLines()) {
      return isPercussion() ? "percussion" : "tab";
    }
    String code = String.valueOf(sign) + line;
    String name = CODES.contains(code) ? NAMES.get(CODES.indexOf(code)) : code;
    return octaves == 0 ? name : name + (octaves > 0 ? "+" : "-") + (7 * Math.abs(octaves) + 1);
  }

  boolean isPercussion() {
    return sign == 'P';
  }

  boolean isTablature() {
    return sign == 'T';
  }

  boolean hasPitchLines() {
    return sign != 'P' && sign != 'T';
  }

  /** The white key on the bottom line, counted from the C of octave 0; else as in the treble. */
  int bottomDegree() {
    int onItsLine =
        switch (sign) {
          case 'G' -> 32;
          case 'F' -> 24;
          case 'C' -> 28;
          default -> 34;
        };
    return onItsLine - 2 * (line - 1) + 7 * octaves;
  }
}
