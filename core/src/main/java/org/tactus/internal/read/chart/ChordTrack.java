package org.tactus.internal.read.chart;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.tactus.internal.support.text.Limits;
import org.tactus.score.Bar;
import org.tactus.score.ChordSymbol;
import org.tactus.score.Note;
import org.tactus.score.Part;

/**
 * Spells chord symbols as notes. A chord is held until the next and struck again at each bar line,
 * unless a rhythm is written for it.
 */
public final class ChordTrack {
  public static final Part PART = new Part("Chords", true);

  private static final int VELOCITY = 72;

  /** What the player does at a position. */
  private enum Stroke {
    STRIKE,
    HOLD,
    REST
  }

  private final NavigableMap<Double, Harmony> chords = new TreeMap<>();
  private final NavigableMap<Double, Stroke> rhythm = new TreeMap<>();
  private final List<ChordSymbol> symbols = new ArrayList<>();

  /** Adds a symbol, in order. The first at a position counts. */
  public void add(double quarters, Harmony harmony) {
    if (chords.putIfAbsent(quarters, harmony) == null) {
      symbols.add(new ChordSymbol(quarters, harmony.text()));
    }
  }

  /** Lets the chord lapse where the symbols give out. */
  public void lapse(double quarters) {
    chords.putIfAbsent(quarters, Harmony.NO_CHORD);
  }

  /** Adds a slash of a written rhythm, in order. Nothing sounds between slashes. */
  public void addSlash(double quarters, double endQuarters, boolean tiedTo) {
    rhythm.put(quarters, tiedTo ? Stroke.HOLD : Stroke.STRIKE);
    rhythm.putIfAbsent(endQuarters, Stroke.REST);
  }

  public boolean isEmpty() {
    return symbols.isEmpty();
  }

  public List<ChordSymbol> symbols() {
    return symbols;
  }

  /** The notes in order. */
  public List<Note> notes(String fileName, List<Bar> bars, int part, int channel) {
    NavigableMap<Double, Stroke> strokes = new TreeMap<>(rhythm);
    for (Bar bar : bars) {
      double from = bar.startQuarters() - EPSILON_QUARTERS;
      double to = bar.endQuarters() - EPSILON_QUARTERS;
      if (rhythm.subMap(from, to).values().stream().allMatch(stroke -> stroke == Stroke.REST)) {
        strokes.put(bar.startQuarters(), Stroke.STRIKE);
        chords.subMap(from, to).keySet().forEach(at -> strokes.put(at, Stroke.STRIKE));
      } else {
        strokes.putIfAbsent(bar.startQuarters(), Stroke.REST);
      }
    }
    strokes.values().removeIf(stroke -> stroke == Stroke.HOLD);
    strokes.put(bars.get(bars.size() - 1).endQuarters(), Stroke.REST);
    List<Note> notes = new ArrayList<>();
    for (Map.Entry<Double, Stroke> stroke : strokes.entrySet()) {
      double start = stroke.getKey();
      Double end = strokes.higherKey(start);
      if (stroke.getValue() == Stroke.STRIKE && end != null && end - start > EPSILON_QUARTERS) {
        for (int pitch : chordOf(start, end).voicing()) {
          notes.add(new Note(part, channel, pitch, VELOCITY, start, end - start, Note.Kind.PLAIN));
        }
        Limits.check(fileName, notes.size(), Limits.NOTES, "notes");
      }
    }
    return notes;
  }

  /** A slash that is tied over to a new symbol plays that chord early. */
  private Harmony chordOf(double start, double end) {
    Map.Entry<Double, Harmony> held = chords.floorEntry(start + EPSILON_QUARTERS);
    Map.Entry<Double, Harmony> next = chords.higherEntry(start + EPSILON_QUARTERS);
    if (next != null && next.getKey() < Math.min(end, start + 1) - EPSILON_QUARTERS) {
      return next.getValue();
    }
    return held == null ? Harmony.NO_CHORD : held.getValue();
  }
}
