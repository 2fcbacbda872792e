package org.tactus.internal.read.chart;

import java.text.Normalizer;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads what follows the root in a chord symbol, such as "m7b5" or "7(#9)". */
public final class ChordQuality {
  private static final int ABSENT = -1;
  private static final String MAJOR = "(?:(?i:major|maj)|[Mm][Aa](?!dd)|M(?![Ii])|j|Δ)";

  private static final Pattern TRIAD =
      Pattern.compile(
          "(?<minor>(?i:minor|min|moll|mi)|m(?!aj|a(?!dd))|-)|(?<dim>(?i:dim)|o(?!mit)|°|0)"
              + "|(?<half>ø|Ø|h(?=7|$))|(?<aug>(?i:aug)|\\+)|(?i:dom|dur)");
  private static final Pattern SEVENTH =
      Pattern.compile(
          "\\(?(?<major>"
              + MAJOR
              + ")(?<over>7|9|11|13|6/?9|6)?|(?<number>6/?9|13|11|[245679])(?<after>M(?!a))?");
  private static final Pattern CHANGE =
      Pattern.compile(
          "[(),/ ]|(?<sus>(?i:sus))(?<held>[24])?|(?<alt>alt\\.?)|(?<aug>aug|\\+(?!\\d))|"
              + MAJOR
              + "(?<major>7)|(?<verb>(?i:add|no|omit))? ?(?<sign>[-+#b])?(?<degree>13|11|[2-79])(?:rd|th)?(?<post>[-+](?!\\d))?");

  /** Semitones above the root, by degree. */
  private static final int[] NATURAL = {0, 0, 2, 4, 5, 7, 9, 10, 0, 2, 0, 5, 0, 9};

  private int third = 4;
  private int fifth = 7;
  private int seventh = ABSENT;
  private boolean diminished;

  /** A bit for each further tone. */
  private int added;

  private ChordQuality() {}

  /** The {@link Harmony#intervals}, or nothing for an unknown spelling. */
  public static OptionalInt intervals(String spelling) {
    String text =
        Normalizer.normalize(spelling, Normalizer.Form.NFKC)
            .replace('△', 'Δ')
            .replace('∆', 'Δ')
            .replace('^', 'Δ')
            .replace('−', '-')
            .replace('–', '-')
            .replace('♯', '#')
            .replace('♭', 'b');
    ChordQuality chord = new ChordQuality();
    int at = 0;
    Matcher triad = TRIAD.matcher(text);
    if (triad.lookingAt()) {
      chord.readTriad(triad);
      at = triad.end();
    }
    Matcher seventh = SEVENTH.matcher(text).region(at, text.length());
    if (seventh.lookingAt()) {
      chord.readSeventh(seventh);
      at = seventh.end();
    }
    for (Matcher change = CHANGE.matcher(text); at < text.length(); at = change.end()) {
      if (!change.region(at, text.length()).lookingAt()) {
        return OptionalInt.empty();
      }
      chord.readChange(change);
    }
    return OptionalInt.of(
        1 | bit(chord.third) | bit(chord.fifth) | bit(chord.seventh) | chord.added);
  }

  private static int bit(int semitones) {
    return semitones == ABSENT ? 0 : 1 << (semitones % 12);
  }

  private void readTriad(Matcher triad) {
    boolean half = triad.group("half") != null;
    diminished = triad.group("dim") != null;
    third = half || diminished || triad.group("minor") != null ? 3 : 4;
    fifth = half || diminished ? 6 : triad.group("aug") != null ? 8 : 7;
    seventh = half ? 10 : ABSENT;
  }

  private void readSeventh(Matcher found) {
    String major = found.group("major");
    String number = major == null ? found.group("number") : found.group("over");
    if (number == null) {
      // "Cmaj" is the triad, and the triangle alone the seventh chord.
      seventh = "Δ".equals(major) ? 11 : seventh;
      return;
    }
    switch (number) {
      case "2" -> added |= bit(2);
      case "4" -> third = 5;
      case "5" -> third = third == 4 && fifth == 7 ? ABSENT : third;
      case "6" -> added |= bit(9);
      case "69", "6/9" -> added |= bit(9) | bit(2);
      default -> {
        int top = Integer.parseInt(number);
        seventh = major != null || found.group("after") != null ? 11 : diminished ? 9 : 10;
        added |= (top > 7 ? bit(2) : 0) | (top > 9 ? bit(NATURAL[top]) : 0);
        // Players leave out the major third under an eleventh.
        third = top == 11 && third == 4 ? ABSENT : third;
      }
    }
  }

  private void readChange(Matcher change) {
    if (change.group("sus") != null) {
      third = "2".equals(change.group("held")) ? 2 : 5;
    } else if (change.group("alt") != null) {
      seventh = 10;
      fifth = 8;
      added = bit(3);
    } else if (change.group("aug") != null) {
      fifth = 8;
    } else if (change.group("major") != null) {
      seventh = 11;
    } else if (change.group("degree") != null) {
      String sign = change.group("sign") != null ? change.group("sign") : change.group("post");
      int alter = sign == null ? 0 : "#+".contains(sign) ? 1 : -1;
      String verb = change.group("verb");
      int degree = Integer.parseInt(change.group("degree"));
      if (verb == null || verb.equalsIgnoreCase("add")) {
        add(degree, alter, verb == null);
      } else {
        omit(degree);
      }
    }
  }

  private void add(int degree, int alter, boolean replaces) {
    if (degree == 5 && replaces) {
      fifth = 7 + alter;
    } else if (degree == 7) {
      seventh = alter > 0 ? 11 : 10;
    } else {
      added &= replaces ? ~bit(NATURAL[degree]) : ~0;
      added |= bit(NATURAL[degree] + alter);
    }
  }

  private void omit(int degree) {
    third = degree == 3 ? ABSENT : third;
    fifth = degree == 5 ? ABSENT : fifth;
    seventh = degree == 7 ? ABSENT : seventh;
    added &= ~bit(NATURAL[degree]);
  }
}
