package org.tactus.internal.read.musicxml;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tactus.internal.read.musicxml.WrittenChords.Symbol;
import org.tactus.internal.read.xml.Element;

/**
 * A stated swing, which delays the second of each pair of notes. A voice that divides a pair in
 * another way, into triplets or shorter notes, plays that pair as written.
 *
 * @param part whose mark it is; it holds for each part that has none of its own
 * @param firstShare how much of the pair its first note takes; a half for straight time
 */
record Swing(int part, double offsetQuarters, double pairQuarters, double firstShare) {
  private record Pair(int part, String voice, double index) {}

  static Swing of(Element swing, int part, double offsetQuarters) {
    double first = swing.child("first").number(1);
    double second = swing.child("second").number(1);
    double pairQuarters = swing.child("swing-type").text().equals("16th") ? 0.5 : 1;
    return new Swing(
        part,
        offsetQuarters,
        pairQuarters,
        first > 0 && second > 0 ? first / (first + second) : 0.5);
  }

  static void apply(WrittenScore score) {
    Map<Integer, Swing> own = new HashMap<>();
    for (int index = 0; index < score.bars.size(); index++) {
      WrittenBar bar = score.bars.get(index);
      if (own.isEmpty() && bar.swings.isEmpty()) {
        continue;
      }
      // A pickup counts back from its end.
      double lead =
          index == 0 || bar.implicit ? Math.ceil(bar.lengthQuarters()) - bar.lengthQuarters() : 0;
      Set<Pair> divided = new HashSet<>();
      for (WrittenNote note : bar.notes) {
        Swing swing = inForce(own, bar, note.part, note.offsetQuarters);
        if (swing != null && !swing.isOnGrid(lead + note.offsetQuarters)) {
          divided.add(swing.pairAt(note, lead + note.offsetQuarters));
        }
      }
      for (WrittenNote note : bar.notes) {
        Swing swing = inForce(own, bar, note.part, note.offsetQuarters);
        if (swing != null) {
          double start = lead + note.offsetQuarters;
          double end = lead + note.endQuarters();
          start = divided.contains(swing.pairAt(note, start)) ? start : swing.swung(start);
          end = divided.contains(swing.pairAt(note, end)) ? end : swing.swung(end);
          note.offsetQuarters = start - lead;
          note.lengthQuarters = end - start;
        }
      }
      bar.chords.replaceAll(
          chord -> {
            Swing swing = inForce(own, bar, chord.part(), chord.offsetQuarters());
            return swing == null
                ? chord
                : new Symbol(
                    chord.part(),
                    swing.swung(lead + chord.offsetQuarters()) - lead,
                    chord.harmony());
          });
      bar.swings.forEach(swing -> own.put(swing.part, swing));
    }
  }

  private static @Nullable Swing inForce(
      Map<Integer, Swing> before, WrittenBar bar, int part, double offsetQuarters) {
    Map<Integer, Swing> marks = new HashMap<>(before);
    for (Swing swing : bar.swings) {
      if (swing.offsetQuarters <= offsetQuarters + EPSILON_QUARTERS) {
        marks.put(swing.part, swing);
      }
    }
    int top = marks.keySet().stream().min(Integer::compare).orElse(part);
    Swing swing = marks.getOrDefault(part, marks.get(top));
    boolean inPairs =
        swing != null && (bar.metre == null || bar.metre.beatQuarters() % swing.pairQuarters == 0);
    return inPairs ? swing : null;
  }

  private Pair pairAt(WrittenNote note, double quarters) {
    return new Pair(note.part, note.voice, Math.floor(quarters / pairQuarters + EPSILON_QUARTERS));
  }

  private boolean isOnGrid(double quarters) {
    return Math.abs(Math.IEEEremainder(quarters, pairQuarters / 2)) < EPSILON_QUARTERS;
  }

  private double swung(double quarters) {
    boolean offBeat = isOnGrid(quarters) && Math.round(2 * quarters / pairQuarters) % 2 == 1;
    return offBeat ? quarters + (firstShare - 0.5) * pairQuarters : quarters;
  }
}
