package org.tactus.internal.follow;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.tactus.internal.expect.Event;
import org.tactus.internal.listen.DrumRange;
import org.tactus.score.Note;
import org.tactus.score.Score;

/** Where the drums that are listened for strike, and in which ranges. */
final class DrumHits {
  /** A hit this close to a chord or to an earlier hit is one with it. */
  private static final double TOGETHER_QUARTERS = 0.11;

  /** The kit is taken to ring for this long. */
  private static final double RINGING_QUARTERS = 2;

  private final NavigableMap<Double, Integer> rangesByQuarters = new TreeMap<>();

  DrumHits(Score score, Set<Integer> mutedParts) {
    for (Note note : score.notes()) {
      if (note.isDrum() && !mutedParts.contains(note.part())) {
        int range = 1 << DrumRange.ALL.indexOf(DrumRange.ofKey(note.soundingPitch()));
        rangesByQuarters.merge(note.startQuarters(), range, (one, other) -> one | other);
      }
    }
  }

  /** The positions of the hits that go with none of some chords. */
  List<Double> apartFrom(List<Event> chords) {
    NavigableMap<Double, Integer> alone = new TreeMap<>(rangesByQuarters);
    chords.forEach(chord -> near(alone, chord.quarters()).clear());
    List<Double> positions = new ArrayList<>();
    while (!alone.isEmpty()) {
      double first = alone.firstKey();
      positions.add(first);
      near(alone, first).clear();
    }
    return positions;
  }

  /** A bit for each {@link DrumRange} that is struck at a position. */
  int rangesAt(double quarters) {
    return near(rangesByQuarters, quarters).values().stream().reduce(0, (a, b) -> a | b);
  }

  boolean ringAt(double quarters) {
    Double last = rangesByQuarters.floorKey(quarters + TOGETHER_QUARTERS);
    return last != null && last > quarters - RINGING_QUARTERS;
  }

  private static NavigableMap<Double, Integer> near(
      NavigableMap<Double, Integer> hits, double quarters) {
    return hits.subMap(quarters - TOGETHER_QUARTERS, true, quarters + TOGETHER_QUARTERS, true);
  }
}
