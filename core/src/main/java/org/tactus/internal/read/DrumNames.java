package org.tactus.internal.read;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/** What the name of a track, part or instrument says about drums. */
public final class DrumNames {
  private record Drum(Pattern name, int key) {}

  private static final Pattern KIT =
      words(
          "drums?|drumm?(set|kit|s|er|track|rack|machine|loop|beat)|drumz|drms?|kit|schlagzeug"
              + "|batterie|batteria|bateria|trummor|trommer|trommeln?|rummut|perkusja|bici|dobok"
              + "|davul|ez ?drummer|bfd|ssd|battery|ultrabeat|groove agent|sitala|hydrogen"
              + "|drumgizmo|drumkv|ggd|fpc|avl drumkit|барабаны|ударные|τυμπανα",
          "ドラム|ドラムス|架子鼓|爵士鼓|鼓组|鼓組|드럼");
  private static final Pattern PERCUSSION =
      words(
          "percs?|percus+(ion|ions|ione|ioni|ao|ie)|perkussion|schlagwerk|slagwerk|перкуссия",
          "パーカッション|打楽器|打击乐|퍼커션");
  private static final Pattern TUNED =
      words(
          "steel ?(drum|pan|band)s?|pans?|timpan[io]|timp|kettle ?drums?|pauken?|timbal(es)? sinf\\w*"
              + "|hang|handpan|tongue|(log|slit) drums?|(tuned|pitched|chromatic|melodic) \\w+"
              + "|mallets?|marimba|xylo\\w*|vibraphone?|vibes|glock\\w*|celesta|tubular|kalimba"
              + "|литавры",
          "ティンパニ|スティール|スチール");
  private static final Pattern PITCHED =
      words(
          "(contra|kontra|e|sub)?bass(?! ?(drum|trommel))|basse|basso|bajo|baixo|sub|guitars?|gtr"
              + "|gitarre|guitare|guitarra|chitarra|piano|keys|organ|synth(?! ?drum)|pad|lead"
              + "|strings|violin|cello|brass|vocals?|vox|voice|melody|chords?|бас",
          "ベース|ギター");

  /** General MIDI keys. The first name that fits counts. */
  private static final List<Drum> DRUMS =
      List.of(
          drum(37, "side ?stick|cross ?stick|rim( ?click)?"),
          drum(
              36,
              "kicks?|kik|bd|bass ?drums?|drum bass|(gran )?cassa|grosse (caisse|trommel)|bombo"
                  + "|bumbo|basstrommel|cajon"),
          drum(
              38,
              "snares?|sd|side drum|rim ?shot|caisse claire|kleine trommel|rullante|caja|caixa"),
          drum(44, "(pedal|foot) (hi ?)?hat|(hi ?)?hat (pedal|foot)"),
          drum(46, "open (hi ?)?hats?|(hi ?)?hats? open|ohh"),
          drum(42, "(hi|high)? ?hats?|c?hh|charleston"),
          drum(39, "(hand ?)?claps?|snaps?"),
          drum(53, "ride bell"),
          drum(51, "ride"),
          drum(52, "china|chinese cymbal|tam ?tam|gong"),
          drum(55, "splash"),
          drum(49, "crash|cymbals?|cymbales?|becken|piatti|platillos"),
          drum(43, "floor toms?"),
          drum(45, "low? toms?"),
          drum(50, "(hi|high) toms?"),
          drum(47, "toms?|tomtoms?|tenor drum"),
          drum(54, "tambourine?|tamb|tamburin|pandereta|pandeiro"),
          drum(56, "cow ?bell|cencerro"),
          drum(60, "bongos?"),
          drum(63, "congas?|djembe"),
          drum(65, "timbales?"),
          drum(67, "agogo"),
          drum(69, "cabasa"),
          drum(70, "maracas?|shakers?"),
          drum(73, "guiro"),
          drum(75, "claves?|castanets?"),
          drum(76, "(wood|temple) ?blocks?"),
          drum(81, "triangle|triangel|triangolo"));

  private static final Pattern WORD_BREAKS =
      Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})|[^\\p{L}\\p{M}]+");
  private static final Pattern ACCENTS = Pattern.compile("[\\u0300-\\u036F]");

  private DrumNames() {}

  /** A drum kit, or a plugin that plays one. */
  public static boolean isKit(String name) {
    return holds(KIT, name);
  }

  /** Percussion of any kind, which may be tuned. */
  public static boolean isPercussion(String name) {
    return holds(PERCUSSION, name);
  }

  /** Percussion that plays pitches, such as timpani and steel drums. */
  public static boolean isTuned(String name) {
    return holds(TUNED, name);
  }

  /** An instrument that is no percussion, as in "Drum and bass" or "Guitar over drums". */
  public static boolean isPitched(String name) {
    return holds(PITCHED, name);
  }

  /** The General MIDI key of the one drum that is named, also by a sound such as metal.hi-hat. */
  public static OptionalInt key(String name) {
    String plain = plain(name);
    return DRUMS.stream().filter(d -> d.name.matcher(plain).find()).mapToInt(Drum::key).findFirst();
  }

  private static boolean holds(Pattern pattern, String name) {
    return pattern.matcher(plain(name)).find();
  }

  /** Lower-case words without accents or digits: "01_MyBatería" gives "my bateria". */
  private static String plain(String name) {
    String split = WORD_BREAKS.matcher(name).replaceAll(" ").toLowerCase(Locale.ROOT);
    String bare = ACCENTS.matcher(Normalizer.normalize(split, Normalizer.Form.NFKD)).replaceAll("");
    return Normalizer.normalize(bare, Normalizer.Form.NFC).replace("ß", "ss");
  }

  private static Drum drum(int key, String names) {
    return new Drum(Pattern.compile(whole(names)), key);
  }

  /** {@code unspaced} are names in scripts that put no space between words. */
  private static Pattern words(String names, String unspaced) {
    return Pattern.compile(whole(names) + "|" + unspaced);
  }

  private static String whole(String names) {
    return "(?<!\\p{L})(" + names + ")(?!\\p{L})";
  }
}
