package org.tactus.internal.align.sheet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.tactus.internal.read.chart.Harmony;
import org.tactus.internal.read.chart.Unmeasured;
import org.tactus.score.Bar;
import org.tactus.score.Note;
import org.tactus.score.Score;

/**
 * One chord of a sheet, in playing order.
 *
 * @param harmony what sounds; its root is its bass, since a score's notes do not tell them apart
 * @param measured whether it stands in a written bar, and so ends with that
 * @param startsBar whether it is the first in such a bar
 * @param section the one that starts with it, or empty
 * @param words those sung from it on, or empty
 */
record SheetChord(
    Harmony harmony, boolean measured, boolean startsBar, String section, String words) {
  /** Of a score that holds only chords. A held chord comes again at each bar line. */
  static List<SheetChord> listOf(Score sheet) {
    NavigableMap<Double, Harmony> harmonies = harmonies(sheet);
    Map<Double, String> sections = new HashMap<>();
    sheet.markings().markers().forEach(marker -> sections.put(marker.quarters(), marker.text()));
    Map<Double, String> words = new HashMap<>();
    sheet
        .markings()
        .lyrics()
        .forEach(lyric -> words.merge(lyric.quarters(), lyric.text(), String::concat));
    List<SheetChord> chords = new ArrayList<>();
    for (int number : sheet.defaultOrder()) {
      Bar bar = sheet.bar(number);
      boolean measured = !Unmeasured.isChord(bar);
      harmonies
          .subMap(bar.startQuarters(), bar.endQuarters())
          .forEach(
              (at, harmony) ->
                  chords.add(
                      new SheetChord(
                          harmony,
                          measured,
                          measured && at == bar.startQuarters(),
                          sections.getOrDefault(at, ""),
                          words.getOrDefault(at, ""))));
    }
    return chords;
  }

  /** What sounds from each bar line and each symbol on. */
  static NavigableMap<Double, Harmony> harmonies(Score chart) {
    NavigableMap<Double, String> symbols = new TreeMap<>(Map.of(-1.0, Harmony.NO_CHORD.text()));
    chart.markings().chords().forEach(symbol -> symbols.put(symbol.quarters(), symbol.text()));
    NavigableMap<Double, Harmony> harmonies = new TreeMap<>();
    chart.bars().forEach(bar -> harmonies.put(bar.startQuarters(), Harmony.NO_CHORD));
    symbols.keySet().forEach(at -> harmonies.put(at, Harmony.NO_CHORD));
    chart.notes().stream()
        .collect(
            Collectors.groupingBy(
                Note::startQuarters, Collectors.mapping(Note::soundingPitch, Collectors.toList())))
        .forEach(
            (at, voicing) ->
                harmonies.put(at, Harmony.ofVoicing(symbols.floorEntry(at).getValue(), voicing)));
    return harmonies;
  }
}
