package org.tactus.internal.read.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The way in which one chart names its chords. */
interface Notation {
  /** Null for what is no chord symbol. Degrees are read as in C. */
  @Nullable Harmony parse(String word);

  /** The one that reads the most chords on lines that are mostly chords; letters if none does. */
  static Notation of(List<String> lines) {
    List<String> lettered = chords(lines, ChordSpelling.ENGLISH);
    Notation best = ChordSpelling.of(lettered);
    Map<String, Long> counts =
        Pattern.compile("[\\s|:,()\\[\\]_/.-]+")
            .splitAsStream(String.join(" ", lines))
            .collect(Collectors.groupingBy(word -> word, Collectors.counting()));
    int most = lettered.size();
    for (Notation other : List.of(ChordSpelling.SOLFEGE, Degrees.NUMBERS, Degrees.ROMAN)) {
      boolean hopeless =
          counts.entrySet().stream()
                  .filter(word -> other.parse(word.getKey()) != null)
                  .mapToLong(Map.Entry::getValue)
                  .sum()
              <= most;
      List<String> chords = hopeless ? List.of() : chords(lines, other);
      if (chords.size() > most) {
        most = chords.size();
        best = other instanceof Degrees degrees ? degrees.asUsedBy(chords) : other;
      }
    }
    return best;
  }

  private static List<String> chords(List<String> lines, Notation notation) {
    List<String> chords = new ArrayList<>();
    for (String line : lines) {
      MusicLine music = ChartLine.parse(line, notation, name -> false).music();
      if (music != null && Asides.kindOf(line, true).isEmpty()) {
        music.chords().stream()
            .filter(
                chord ->
                    !chord.matches(Tokens.METRE) && !Harmony.NO_CHORD.equals(notation.parse(chord)))
            .forEach(chords::add);
      }
    }
    return chords;
  }
}
