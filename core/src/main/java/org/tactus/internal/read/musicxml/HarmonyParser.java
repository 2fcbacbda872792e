package org.tactus.internal.read.musicxml;

import static java.util.Map.entry;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.tactus.internal.read.chart.ChordQuality;
import org.tactus.internal.read.chart.Harmony;
import org.tactus.internal.read.xml.Element;
import org.tactus.internal.support.text.TextFiles;

/** Reads a harmony element by spelling it as a typed chord symbol, at concert pitch. */
final class HarmonyParser {
  private static final Map<String, String> KINDS =
      Map.ofEntries(
          entry("major", ""),
          entry("minor", "m"),
          entry("augmented", "aug"),
          entry("diminished", "dim"),
          entry("dominant", "7"),
          entry("dominant-seventh", "7"),
          entry("major-seventh", "maj7"),
          entry("minor-seventh", "m7"),
          entry("diminished-seventh", "dim7"),
          entry("augmented-seventh", "aug7"),
          entry("half-diminished", "m7b5"),
          entry("major-minor", "m(maj7)"),
          entry("major-sixth", "6"),
          entry("minor-sixth", "m6"),
          entry("dominant-ninth", "9"),
          entry("major-ninth", "maj9"),
          entry("minor-ninth", "m9"),
          entry("dominant-11th", "11"),
          entry("major-11th", "maj11"),
          entry("minor-11th", "m11"),
          entry("dominant-13th", "13"),
          entry("major-13th", "maj13"),
          entry("minor-13th", "m13"),
          entry("suspended-second", "sus2"),
          entry("suspended-fourth", "sus4"),
          entry("power", "5"),
          entry("pedal", "5(no5)"),
          entry("Neapolitan", ""),
          entry("Italian", "7(no5)"),
          entry("French", "7b5"),
          entry("German", "7"),
          entry("Tristan", "m7b5"));
  private static final List<String> NAMES =
      List.of("C", "Db", "D", "Eb", "E", "F", "F#", "G", "Ab", "A", "Bb", "B");

  private record Named(int pitchClass, String text) {}

  private HarmonyParser() {}

  /** Null for a symbol with no root, such as a Roman numeral of an analysis. */
  static @Nullable Harmony parse(Element harmony, int transposeSemitones) {
    Element kind = harmony.child("kind");
    if (kind.text().equals("none")) {
      return Harmony.NO_CHORD;
    }
    Named root = note(harmony, "root", transposeSemitones);
    if (root == null || harmony.attribute("type").equals("alternate")) {
      return null;
    }
    String printed = TextFiles.oneLine(kind.attribute("text"));
    String known = KINDS.get(kind.text());
    String quality = (known == null ? printed : known) + degrees(harmony);
    OptionalInt intervals = ChordQuality.intervals(quality);
    Named bass = note(harmony, "bass", transposeSemitones);
    // Of a chord that cannot be read, the root at least is sure.
    return new Harmony(
        root.text + quality + (bass == null ? "" : "/" + bass.text),
        root.pitchClass,
        intervals.orElse(1),
        (bass == null ? root : bass).pitchClass);
  }

  private static String degrees(Element harmony) {
    StringBuilder text = new StringBuilder();
    for (Element degree : harmony.all("degree")) {
      int value = (int) degree.child("degree-value").number(0);
      double alter = degree.child("degree-alter").number(0);
      String type = degree.child("degree-type").text();
      if (List.of(2, 3, 4, 5, 6, 7, 9, 11, 13).contains(value)) {
        String sign = alter > 0 ? "#" : alter < 0 ? "b" : "";
        String verb =
            type.equals("subtract") ? "no" : type.equals("add") && sign.isEmpty() ? "add" : "";
        text.append(text.length() == 0 ? "(" : ",").append(verb).append(sign).append(value);
      }
    }
    return text.length() == 0 ? "" : text + ")";
  }

  private static @Nullable Named note(Element harmony, String name, int transposeSemitones) {
    String step = harmony.child(name).child(name + "-step").text();
    if (!NoteParser.isStep(step)) {
      return null;
    }
    int alter = harmony.child(name).child(name + "-alter").whole(0, -2, 2);
    int natural = WrittenNote.STEP_SEMITONES.get(WrittenNote.STEPS.indexOf(step));
    int pitchClass = Math.floorMod(natural + alter + transposeSemitones, 12);
    String written = step + (alter > 0 ? "#" : "b").repeat(Math.abs(alter));
    return new Named(pitchClass, transposeSemitones % 12 == 0 ? written : NAMES.get(pitchClass));
  }
}
