package org.tactus.internal.read.musicxml;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.tactus.internal.read.form.Sections;
import org.tactus.internal.read.xml.Element;
import org.tactus.internal.support.text.TextFiles;
import org.tactus.score.ChordSymbol;
import org.tactus.score.KeySignature;
import org.tactus.score.Lyric;
import org.tactus.score.Marker;
import org.tactus.score.Markings;
import org.tactus.score.Passes;

/** Takes down rehearsal marks, section names, keys and lyrics, and places them once bars are. */
final class WrittenMarkings {
  private record Place(int barIndex, double offsetQuarters, String text) {}

  private record Key(int part, int barIndex, double offsetQuarters, int fifths, boolean minor) {}

  private record Syllable(int barIndex, WrittenNote note, int verse, Passes stated, String text) {}

  private static final int MAX_FIFTHS = 7;

  private final List<Place> places = new ArrayList<>();
  private final List<Key> keys = new ArrayList<>();
  private final List<Syllable> syllables = new ArrayList<>();

  int size() {
    return places.size() + keys.size() + syllables.size();
  }

  /** Rehearsal marks, and words that name a section. */
  void readDirection(Element direction, int barIndex, double offsetQuarters) {
    for (Element type : direction.all("direction-type")) {
      for (Element mark : type.children) {
        String text = TextFiles.oneLine(mark.text());
        if (mark.name.equals("rehearsal")
            ? !text.isEmpty()
            : mark.name.equals("words") && offsetQuarters == 0 && Sections.isName(text)) {
          places.add(new Place(barIndex, offsetQuarters, text));
        }
      }
    }
  }

  void readKey(Element key, int part, int barIndex, double offsetQuarters) {
    if (key.has("fifths") && key.number("number", 1) == 1) {
      int fifths = Signature.fifthsOf(key);
      boolean minor = List.of("minor", "aeolian").contains(key.child("mode").text());
      keys.add(new Key(part, barIndex, offsetQuarters, fifths, minor));
    }
  }

  void readLyrics(Element element, WrittenNote note, int barIndex) {
    int line = 0;
    for (Element lyric : element.all("lyric")) {
      line++;
      List<String> texts = lyric.all("text").stream().map(Element::text).toList();
      String text = TextFiles.oneLine(String.join(" ", texts));
      List<Element> joins = lyric.all("syllabic");
      String join = joins.isEmpty() ? "" : joins.get(joins.size() - 1).text();
      // Sibelius numbers verses as "part1verse2".
      String number = lyric.attribute("number").replaceFirst("^.*\\D", "");
      if (!text.isEmpty()) {
        syllables.add(
            new Syllable(
                barIndex,
                note,
                (int) Element.parse(number, line),
                SignReader.timeOnly(lyric),
                join.equals("begin") || join.equals("middle") ? text : text + " "));
      }
    }
  }

  Markings place(WrittenScore score, LaidBars bars, List<ChordSymbol> chords) {
    return new Markings(markers(bars), keys(score, bars), lyrics(bars), chords);
  }

  /** Each part may repeat a mark, and a letter may stand beside a name. */
  private List<Marker> markers(LaidBars bars) {
    NavigableMap<Double, List<String>> texts = new TreeMap<>();
    for (Place place : places) {
      texts
          .computeIfAbsent(
              bars.position(place.barIndex, place.offsetQuarters), at -> new ArrayList<>())
          .add(place.text);
    }
    List<Marker> markers = new ArrayList<>();
    texts.forEach(
        (at, all) ->
            markers.add(new Marker(at, String.join(" ", all.stream().distinct().toList()))));
    return markers;
  }

  /** The keys of the part that is likeliest to show the concert key, moved to concert pitch. */
  private List<KeySignature> keys(WrittenScore score, LaidBars bars) {
    int part =
        keys.stream()
            .map(Key::part)
            .distinct()
            .min(Comparator.comparingInt(index -> oddness(score.parts.get(index))))
            .orElse(-1);
    NavigableMap<Double, Key> changes = new TreeMap<>();
    for (Key key : keys) {
      if (key.part == part) {
        changes.put(bars.position(key.barIndex, key.offsetQuarters), key);
      }
    }
    List<KeySignature> placed = new ArrayList<>();
    for (Map.Entry<Double, Key> change : changes.entrySet()) {
      Key key = change.getValue();
      int semitones =
          score.parts.get(part).signatures.get(key.barIndex).get(0).transposeSemitones();
      // A semitone up is seven fifths up.
      int fifths = key.fifths + Math.floorMod(7 * semitones + 6, 12) - 6;
      while (Math.abs(fifths) > MAX_FIFTHS) {
        fifths -= 12 * Integer.signum(fifths);
      }
      KeySignature last = placed.isEmpty() ? null : placed.get(placed.size() - 1);
      if (last == null || last.fifths() != fifths || last.minor() != key.minor) {
        placed.add(new KeySignature(change.getKey(), fifths, key.minor));
      }
    }
    return placed;
  }

  private static int oddness(WrittenPart part) {
    Signature first = part.signatures.get(0).get(0);
    return first.clef().isPercussion() ? 2 : first.transposeSemitones() % 12 != 0 ? 1 : 0;
  }

  /**
   * The verses of a bar are sung in turn, and start again when they run out. Those for which the
   * written repeats have no turn are kept for a take that goes round more often.
   */
  private List<Lyric> lyrics(LaidBars bars) {
    Map<List<Integer>, TreeSet<Integer>> verses = new HashMap<>();
    for (Syllable syllable : syllables) {
      verses
          .computeIfAbsent(List.of(syllable.note.part, syllable.barIndex), key -> new TreeSet<>())
          .add(syllable.verse);
    }
    List<Lyric> lyrics = new ArrayList<>();
    for (Syllable syllable : syllables) {
      TreeSet<Integer> inBar =
          verses.getOrDefault(List.of(syllable.note.part, syllable.barIndex), new TreeSet<>());
      int turn = inBar.headSet(syllable.verse).size();
      int[] inTurn =
          IntStream.rangeClosed(1, Integer.SIZE)
              .filter(pass -> (pass - 1) % inBar.size() == turn)
              .toArray();
      lyrics.add(
          new Lyric(
              syllable.note.part,
              bars.position(syllable.barIndex, syllable.note.offsetQuarters),
              syllable.stated.equals(Passes.ALL) ? Passes.of(inTurn) : syllable.stated,
              syllable.text));
    }
    lyrics.sort(Comparator.comparingDouble(Lyric::quarters));
    return lyrics;
  }
}
