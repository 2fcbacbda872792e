package org.tactus.internal.read.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tactus.internal.read.form.Metres;
import org.tactus.internal.support.text.TextFiles;
import org.tactus.score.KeySignature;
import org.tactus.score.Metre;

/** The title, tempo, metre, key and capo of a typed chart, as far as it has been read. */
final class ChartSettings {
  private static final String IS = " ?[:=-]? ?";
  private static final String NUMBER = "(?:ca?\\. ?|~)?(\\d{2,3}(?:[.,]\\d+)?)(?![\\d/])";
  private static final Pattern TITLE =
      Pattern.compile("(?i)(?:title|titel|titre|song) ?: ?([^|]*)");
  private static final Pattern TEMPO =
      Pattern.compile(
          "(?i)(?:(?:tempo"
              + IS
              + ")?(♩\\.?|♪|\\bq) ?= ?|\\b(?:tempo|bpm)"
              + IS
              + ")"
              + NUMBER
              + "(?: ?bpm)?|"
              + NUMBER
              + " ?bpm");
  private static final Pattern METRE =
      Pattern.compile(
          "(?i)(?:\\b(?:time(?: sig(?:nature)?)?|metre|meter|takt)"
              + IS
              + ")?(?<![\\w/])("
              + Tokens.METRE
              + ")(?![\\w/])(?: time)?(?: ?\\((\\d(?:\\+\\d){1,8})\\))?");
  private static final Pattern KEY =
      Pattern.compile(
          "(?:\\b(?i:key(?: of)?|tonart)"
              + IS
              + "|^1 ?= ?|^(?i:in) (?=\\S+(?: major| minor)?$))\\[?((?:[A-H]|(?<=[:=] ?)[a-h])[#♯b♭]?) ?((?i:minor|min|moll)|m|-(?!\\S))?(?i:major|maj|dur)?\\]?(?!\\p{L})");
  private static final Pattern CAPO =
      Pattern.compile(
          "(?i)\\b(?:no capo|(?<!da )[ck]apo"
              + IS
              + "(?:on |at )?(?:the )?(?:fret )?(?:(\\d{1,2})(?:st|nd|rd|th)?|([ivx]{1,4})\\b|none)(?: fret)?)");
  private static final Pattern TRANSPOSE = Pattern.compile("^transpose: ([+-]?\\d{1,2})$");
  private static final List<String> ROMAN =
      List.of("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii");

  String title = "";
  Metre metre = Metre.COMMON_TIME;
  boolean metreIsWritten;

  /** How far changes of key have raised the degrees, and the sections that are played again. */
  int liftSemitones;

  private int capoSemitones;
  private int transposeSemitones;
  private @Nullable KeySignature firstKey;
  private @Nullable KeySignature key;
  private double perMinute;

  /** The note that the tempo counts, or 0 for the metre's beat. */
  private double countedQuarters;

  /** Takes the settings out of a line and returns what is left; the very line if it has none. */
  String read(String line, Notation notation) {
    String whole = TextFiles.oneLine(line);
    Matcher titled = TITLE.matcher(whole);
    if (titled.matches()) {
      title = titled.group(1);
      return "";
    }
    String left = take(TEMPO, whole, this::readTempo);
    left = take(CAPO, take(KEY, left, this::readKey), this::readCapo);
    left = take(TRANSPOSE, left, found -> transposeSemitones = Integer.parseInt(found.group(1)));
    if (left.equals(whole) && !METRE.matcher(whole).find()) {
      return line;
    }
    // Among chords, a metre is read where it stands.
    MusicLine music =
        MusicLine.of(
            METRE.matcher(left).replaceFirst("").replaceFirst("^[^|:]{1,40}:(?![|:])", ""),
            notation);
    if (music == null
        || music.tokens().stream().allMatch(token -> token.is(ChartToken.Kind.BAR_LINE))) {
      left = take(METRE, left, found -> readMetre(found.group(1), found.group(2)));
      return left.equals(whole) ? line : left.replaceAll("[|,;]", " ");
    }
    return left.equals(whole) ? line : left;
  }

  /** Reads a word such as "3/4" or "2+2+3/8". */
  void readMetre(String word, @Nullable String grouping) {
    String[] halves = word.replaceAll("[()]", "").split("/", -1);
    List<Metres.Term> terms = new ArrayList<>();
    for (String count : (grouping == null ? halves[0] : grouping).split("\\+", -1)) {
      terms.add(new Metres.Term(Integer.parseInt(count), Integer.parseInt(halves[1])));
    }
    Metre read = Metres.of(terms);
    metre = read == null ? metre : read;
    metreIsWritten = true;
  }

  /**
   * A chord as it sounds. Degrees get their letters in a stated key, which a capo does not move.
   */
  @Nullable Harmony harmony(String word, Notation notation) {
    if (!(notation instanceof Degrees degrees)) {
      Harmony shape = notation.parse(word);
      return shape == null
          ? null
          : ChordSpelling.transposed(shape, transposeSemitones).up(capoSemitones);
    }
    int tonic = key == null ? 0 : 7 * key.fifths() - (key.minor() && !degrees.minorOnSix() ? 3 : 0);
    Harmony chord = degrees.inKey(word, tonic + liftSemitones, key != null && key.fifths() < 0);
    return chord == null || key != null
        ? chord
        : new Harmony(word, chord.root(), chord.intervals(), chord.bass());
  }

  /** A tempo that has been given since the last call, or 0. */
  double takeQuartersPerMinute() {
    boolean uneven = !metre.groups().isEmpty() || metre.beatQuarters() < 1;
    double counted = countedQuarters > 0 ? countedQuarters : uneven ? 1 : metre.beatQuarters();
    double tempo = perMinute * counted;
    perMinute = 0;
    return tempo;
  }

  /** None with a capo, when a chart may name the key of the shapes or that of the sound. */
  List<KeySignature> keys() {
    return firstKey == null || capoSemitones != 0 || transposeSemitones != 0
        ? List.of()
        : List.of(firstKey);
  }

  private static String take(Pattern setting, String text, Consumer<Matcher> reader) {
    Matcher found = setting.matcher(text);
    if (!found.find()) {
      return text;
    }
    reader.accept(found);
    return (text.substring(0, found.start()) + text.substring(found.end())).replace("()", "");
  }

  private void readTempo(Matcher found) {
    String number = found.group(2) == null ? found.group(3) : found.group(2);
    String note = found.group(1);
    perMinute = Double.parseDouble(number.replace(',', '.'));
    countedQuarters = note == null ? 0 : note.equals("♪") ? 0.5 : note.endsWith(".") ? 1.5 : 1;
  }

  private void readKey(Matcher found) {
    Harmony tonic = ChordSpelling.ENGLISH.parse(found.group(1));
    if (tonic != null) {
      boolean minor = found.group(2) != null;
      int fifths = Math.floorMod(7 * tonic.root() - (minor ? 3 : 0), 12);
      boolean flat = found.group(1).matches(".[b♭]") ? fifths >= 5 : fifths > 7;
      key = new KeySignature(0, flat ? fifths - 12 : fifths, minor);
      firstKey = firstKey == null ? key : firstKey;
    }
  }

  private void readCapo(Matcher found) {
    String roman = found.group(2) == null ? "" : found.group(2).toLowerCase(Locale.ROOT);
    capoSemitones =
        found.group(1) == null
            ? Math.max(0, ROMAN.indexOf(roman))
            : Integer.parseInt(found.group(1));
  }
}
