package org.tactus.internal.read.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tactus.internal.read.form.Metres;
import org.tactus.score.KeySignature;
import org.tactus.score.Metre;

/** The title, tempo, metre, key and capo of a typed chart, as far as it has been read. */
final class ChartSettings {
  private static final String IS = " ?[:=]? ?";
  private static final String NUMBER = "(?:ca?\\. ?|~)?(\\d{2,3}(?:[.,]\\d+)?)(?![\\d/])";
  private static final Pattern TITLE = Pattern.compile("(?i)title|titel|titre|song");
  private static final Pattern CREDIT =
      Pattern.compile(
          "(?i)artist|composer|author|by|words|music|album|tuning|style|feel|notes?|chords( used)?|strumming");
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
              + ChartWords.METRE
              + ")(?![\\w/])(?: time)?(?: ?\\((\\d(?:\\+\\d){1,8})\\))?");
  private static final Pattern KEY =
      Pattern.compile(
          "\\b(?i:key(?: of)?|tonart)"
              + IS
              + "([A-H][#♯b♭]?) ?((?i:minor|min|moll)|m)?(?i:major|maj|dur)?(?!\\p{L})");
  private static final Pattern CAPO =
      Pattern.compile(
          "(?i)\\b(?:no capo|(?<!da )[ck]apo"
              + IS
              + "(?:on |at )?(?:the )?(?:fret )?(?:(\\d{1,2})(?:st|nd|rd|th)?|([ivx]{1,4})\\b|none)(?: fret)?)");
  private static final List<String> ROMAN =
      List.of("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii");

  String title = "";
  Metre metre = Metre.COMMON_TIME;
  int capoSemitones;
  private @Nullable KeySignature key;
  private double perMinute;

  /** The note that the tempo counts, or 0 for the metre's beat. */
  private double countedQuarters;

  /** Takes the settings out of a line, and returns what is left of it. */
  ChartLine read(ChartLine line) {
    if (TITLE.matcher(line.label()).matches() || CREDIT.matcher(line.label()).matches()) {
      title = TITLE.matcher(line.label()).matches() ? line.rest() : title;
      return line.hasBarLines() ? line : ChartLine.of(line.number(), "", "");
    }
    String whole = line.label().isEmpty() ? line.rest() : line.label() + ": " + line.rest();
    String left =
        take(CAPO, take(KEY, take(TEMPO, whole, this::readTempo), this::readKey), this::readCapo);
    ChartLine rest = left.equals(whole) ? line : ChartLine.of(line.number(), left);
    if (rest.holdsChords() && !METRE.matcher(rest.rest()).replaceFirst("").matches("[|, ]*")) {
      return rest;
    }
    String bare = take(METRE, left, found -> readMetre(found.group(1), found.group(2)));
    return bare.equals(whole) ? line : ChartLine.of(line.number(), bare.replaceAll("[|,]", " "));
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
    return key == null || capoSemitones != 0 ? List.of() : List.of(key);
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
    if (tonic != null && key == null) {
      boolean minor = found.group(2) != null;
      int fifths = Math.floorMod(7 * tonic.root() - (minor ? 3 : 0), 12);
      boolean flat = found.group(1).matches(".[b♭]") ? fifths >= 5 : fifths > 7;
      key = new KeySignature(0, flat ? fifths - 12 : fifths, minor);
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
