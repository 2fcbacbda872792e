package org.tactus.internal.read.chart;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads typed chord symbols in the way that one chart names its notes.
 *
 * @param solfege Do, Re and Mi in place of letters
 * @param german H is B, and so B is B flat
 * @param smallIsMinor "a" is A minor, as in central Europe
 */
record ChordSpelling(boolean solfege, boolean german, boolean smallIsMinor) implements Notation {
  static final ChordSpelling ENGLISH = new ChordSpelling(false, false, false);
  static final ChordSpelling SOLFEGE = new ChordSpelling(true, false, false);

  private static final int MAX_CHARS = 32;
  private static final List<String> LETTERS =
      List.of("c", "", "d", "", "e", "f", "", "g", "", "a", "", "b");
  private static final List<String> SYLLABLES =
      List.of("do", "", "re", "", "mi", "fa", "", "sol", "", "la", "", "si");
  private static final String ACCIDENTAL = "(##|bb|[#♯b♭♮]|is|es|(?<=[AaEe])s(?!us))?";
  private static final Pattern LETTER = Pattern.compile("([A-Ha-h])" + ACCIDENTAL);
  private static final Pattern SYLLABLE =
      Pattern.compile("((?iu:d[oó]|r[eé]|mi|f[aá]|sol|l[aá]|si))([#♯b♭♮])?");
  private static final Pattern NO_CHORD = Pattern.compile("(?i)n[./]?c\\.?|tacet|rest");

  private static final Pattern NAMED_NOTE = Pattern.compile("(?<![^(/])[A-H][#♯b♭]?");

  static String noteName(int pitchClass, boolean flat) {
    int pitch = Math.floorMod(pitchClass, 12);
    String name =
        LETTERS.get(pitch).isEmpty() ? LETTERS.get(pitch + (flat ? 1 : -1)) : LETTERS.get(pitch);
    return name.toUpperCase(Locale.ROOT) + (LETTERS.get(pitch).isEmpty() ? flat ? "b" : "#" : "");
  }

  /** The chord some semitones higher, and named so if it has letters. */
  static Harmony transposed(Harmony chord, int semitones) {
    if (semitones == 0 || chord.intervals() == 0) {
      return chord;
    }
    String text =
        NAMED_NOTE
            .matcher(chord.text())
            .replaceAll(
                note ->
                    LetterNames.name(
                        Objects.requireNonNull(ENGLISH.parse(note.group())).root() + semitones));
    Harmony raised = chord.up(semitones);
    return new Harmony(
        ENGLISH.parse(chord.text()) == null ? chord.text() : text,
        raised.root(),
        raised.intervals(),
        raised.bass());
  }

  /** The spelling of a chart with these chords in letters. */
  static ChordSpelling of(List<String> lettered) {
    return new ChordSpelling(
        false,
        lettered.stream().anyMatch(word -> word.matches("[Hh].*|.*/[Hh]")),
        lettered.stream().anyMatch(word -> word.matches("[A-H].*"))
            && lettered.stream().noneMatch(word -> word.matches("[a-hA-H][#b]?m(?!aj).*")));
  }

  @Override
  public @Nullable Harmony parse(String word) {
    if (word.length() > MAX_CHARS) {
      return null;
    } else if (word.startsWith("(") && word.endsWith(")")) {
      return parse(word.substring(1, word.length() - 1));
    } else if (NO_CHORD.matcher(word).matches()) {
      return Harmony.NO_CHORD;
    }
    Pattern note = solfege ? SYLLABLE : LETTER;
    Matcher root = note.matcher(word);
    if (!root.lookingAt()) {
      return null;
    }
    int slash = word.lastIndexOf('/');
    Matcher bass = note.matcher(word.substring(slash + 1));
    boolean hasBass = slash >= root.end() && bass.matches();
    String quality = word.substring(root.end(), hasBass ? slash : word.length());
    boolean minor = smallIsMinor && Character.isLowerCase(word.charAt(0));
    OptionalInt intervals = minor ? ChordQuality.intervals("m" + quality) : OptionalInt.empty();
    intervals = intervals.isPresent() ? intervals : ChordQuality.intervals(quality);
    return intervals.isEmpty() || quality.endsWith("/") || quality.endsWith(",")
        ? null
        : new Harmony(
            word, pitchClass(root), intervals.getAsInt(), pitchClass(hasBass ? bass : root));
  }

  private int pitchClass(Matcher note) {
    String name =
        note.group(1)
            .toLowerCase(Locale.ROOT)
            .replace('ó', 'o')
            .replace('é', 'e')
            .replace('á', 'a');
    String accidental = note.group(2) == null ? "" : note.group(2);
    int alter =
        switch (accidental) {
          case "##" -> 2;
          case "#", "♯", "is" -> 1;
          case "♮" -> 0;
          case "" -> german && name.equals("b") ? -1 : 0;
          case "bb" -> -2;
          default -> -1;
        };
    int natural = (solfege ? SYLLABLES : LETTERS).indexOf(name.equals("h") ? "b" : name);
    return Math.floorMod(natural + alter, 12);
  }
}
