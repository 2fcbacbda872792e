package org.tactus.internal.read.chart;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Chords as degrees of a key: Nashville numbers, or Roman numerals that are small for minor.
 *
 * @param naturalMinor whether plain 3, 6 and 7 are those of the minor scale
 * @param minorOnSix whether a minor key is numbered from its relative major
 */
record Degrees(boolean roman, boolean naturalMinor, boolean minorOnSix) implements Notation {
  static final Degrees NUMBERS = new Degrees(false, false, false);
  static final Degrees ROMAN = new Degrees(true, false, false);

  private static final int[] MAJOR_SCALE = {0, 2, 4, 5, 7, 9, 11};
  private static final List<String> NUMERALS = List.of("i", "ii", "iii", "iv", "v", "vi", "vii");
  private static final Pattern NUMBER = Pattern.compile("([b#♭♯]?)([1-7])");
  private static final Pattern NUMERAL =
      Pattern.compile("([b#♭♯]?)(VII|VI|IV|V|III|II|I|vii|vi|iv|v|iii|ii|i)");

  /** Diamonds and pushes say how a chord is struck, not which. */
  private static final Pattern MANNER = Pattern.compile("^[<>^◇◊♦]|[<>◇◊♦]$");

  private static final Pattern OWN_THIRD = Pattern.compile("(m(?!aj)|-|dim|[o°øØ]).*");
  private static final int MINOR_THIRD = 1 << 3;

  /** The reading that suits these chords. */
  Degrees asUsedBy(List<String> chords) {
    List<Harmony> read = chords.stream().map(this::parse).filter(Objects::nonNull).toList();
    boolean minorTonic = count(read, 0, true) > count(read, 0, false);
    boolean flatsWritten =
        chords.stream().anyMatch(word -> word.matches("[b♭]([367]|(?i:iii|vi)).*"));
    return new Degrees(
        roman, minorTonic && !flatsWritten, !minorTonic && count(read, MAJOR_SCALE[5], true) > 0);
  }

  private static long count(List<Harmony> chords, int root, boolean minor) {
    return chords.stream()
        .filter(
            chord ->
                chord.intervals() != 0
                    && chord.root() == root
                    && ((chord.intervals() & MINOR_THIRD) != 0) == minor)
        .count();
  }

  @Override
  public @Nullable Harmony parse(String word) {
    return inKey(word, 0, false);
  }

  /** The chord under its letter name, in the key whose first degree is this pitch class. */
  @Nullable Harmony inKey(String typed, int tonic, boolean flats) {
    String word = MANNER.matcher(typed.replaceFirst("^\\((.*)\\)$", "$1")).replaceAll("");
    Pattern degree = roman ? NUMERAL : NUMBER;
    Matcher root = degree.matcher(word);
    if (!root.lookingAt()) {
      return Harmony.NO_CHORD.equals(ChordSpelling.ENGLISH.parse(word)) ? Harmony.NO_CHORD : null;
    }
    int slash = word.lastIndexOf('/');
    Matcher under =
        (roman && !word.matches(".*\\d") ? NUMERAL : NUMBER).matcher(word.substring(slash + 1));
    boolean hasSlash = slash >= root.end() && under.matches();
    String quality =
        word.substring(root.end(), hasSlash ? slash : word.length()).replaceFirst("^-", "m");
    if (quality.matches("[013].*(?<!11|13)|[b#]|\\d{3,}")) {
      return null; // a count, a year or a fingering
    }
    boolean small = roman && Character.isLowerCase(root.group(2).charAt(0));
    quality = small && !OWN_THIRD.matcher(quality).matches() ? "m" + quality : quality;
    // "V/ii" is the dominant of that degree. Under any other chord stands its bass.
    boolean applied = hasSlash && under.pattern().equals(NUMERAL) && root.group().matches("V|vii");
    int pitch =
        tonic
            + semitones(root, !OWN_THIRD.matcher(quality).matches())
            + (applied ? semitones(under, true) : 0);
    String bass =
        hasSlash && !applied ? "/" + name(under, tonic + semitones(under, true), flats) : "";
    // Brackets keep a quality such as "b5" apart from its root.
    Harmony harmony =
        ChordSpelling.ENGLISH.parse(
            name(root, pitch, flats)
                + (quality.matches("[b#].*") ? "(" + quality + ")" : quality)
                + bass);
    return quality.matches("(is|es|s(?!us)).*") ? null : harmony;
  }

  private int semitones(Matcher degree, boolean mayBeOfMinorScale) {
    int step =
        Character.isDigit(degree.group(2).charAt(0))
            ? degree.group(2).charAt(0) - '1'
            : NUMERALS.indexOf(degree.group(2).toLowerCase(Locale.ROOT));
    boolean lowered = naturalMinor && mayBeOfMinorScale && (step == 2 || step >= 5);
    return MAJOR_SCALE[step]
        + (degree.group(1).isEmpty() ? lowered ? -1 : 0 : isFlat(degree) ? -1 : 1);
  }

  private static boolean isFlat(Matcher degree) {
    return degree.group(1).matches("[b♭]");
  }

  private static String name(Matcher degree, int pitchClass, boolean flats) {
    return ChordSpelling.noteName(pitchClass, degree.group(1).isEmpty() ? flats : isFlat(degree));
  }
}
