package org.tactus.tempo;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.List;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedBeat;
import org.tactus.alignment.PlayedNote;
import org.tactus.alignment.TimePoint;
import org.tactus.score.Note;
import org.tactus.score.Score;

/**
 * Holds the map to a passage's beats where it opens or closes without chords: in bars of rest, or
 * of parts that give the map no onsets.
 */
final class PassageEdges {
  /** A beat nearer than this to a chord says nothing that the chord does not. */
  static final double LEAST_DISTANCE_QUARTERS = 0.125;

  private PassageEdges() {}

  /** Each passage's chords, with those beats before and after them. */
  static List<List<MapTarget>> around(
      List<List<MapTarget>> chords, Alignment alignment, MapOptions options) {
    Score score = alignment.score();
    List<List<TimePoint>> beats = new ArrayList<>();
    for (Passage passage : alignment.passages()) {
      beats.add(new ArrayList<>(List.of(passage.start())));
    }
    for (PlayedBeat beat : PlayedBeat.listOf(alignment)) {
      beats.get(beat.passage()).add(new TimePoint(beat.quarters(), beat.seconds()));
    }
    double[] soundsUntil = new double[chords.size()];
    for (PlayedNote note : alignment.notes()) {
      double end = score.notes().get(note.note()).endQuarters();
      soundsUntil[note.passage()] = Math.max(soundsUntil[note.passage()], end);
    }

    List<List<MapTarget>> passages = new ArrayList<>();
    for (int i = 0; i < chords.size(); i++) {
      List<MapTarget> played = chords.get(i);
      MapTarget first = played.get(0);
      MapTarget last = played.get(played.size() - 1);
      double start = alignment.passages().get(i).start().quarters();
      double end = alignment.passages().get(i).end().quarters();
      List<MapTarget> all = new ArrayList<>();
      if (score.barAt(start).number() < score.barAt(first.quarters()).number()
          || hasNotes(score, start, first.quarters())) {
        for (TimePoint beat : beats.get(i)) {
          MapTarget chord = MapTarget.beat(beat, options);
          if (chord.latest() > 0 && precedes(chord, first)) {
            append(all, chord);
          }
        }
      }
      all.addAll(played);
      double lastBarStart = score.barAt(end - 2 * EPSILON_QUARTERS).startQuarters();
      if (lastBarStart > soundsUntil[i] - EPSILON_QUARTERS
          || hasNotes(score, last.quarters() + LEAST_DISTANCE_QUARTERS, end)) {
        beats.get(i).forEach(beat -> append(all, MapTarget.beat(beat, options)));
      }
      passages.add(all);
    }
    return passages;
  }

  private static boolean hasNotes(Score score, double fromQuarters, double toQuarters) {
    for (Note note : score.notes()) {
      if (note.startQuarters() > fromQuarters - EPSILON_QUARTERS) {
        return note.startQuarters() < toQuarters - EPSILON_QUARTERS;
      }
    }
    return false;
  }

  private static void append(List<MapTarget> chords, MapTarget chord) {
    if (chords.isEmpty() || precedes(chords.get(chords.size() - 1), chord)) {
      chords.add(chord);
    }
  }

  private static boolean precedes(MapTarget earlier, MapTarget later) {
    return earlier.quarters() <= later.quarters() - LEAST_DISTANCE_QUARTERS
        && earlier.seconds() < later.seconds();
  }
}
