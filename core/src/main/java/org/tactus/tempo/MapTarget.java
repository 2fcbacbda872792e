package org.tactus.tempo;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedNote;
import org.tactus.alignment.Series;
import org.tactus.alignment.TimePoint;
import org.tactus.score.Note;

/**
 * A chord, or on a pulse a beat, and the window of time in which the map should reach it.
 *
 * @param seconds the centre of the notes that sound together, strays left out
 */
record MapTarget(double quarters, double seconds, double earliest, double latest) {
  /** Under a 64th-note triplet: a humanised score's chords are not on one tick. */
  private static final double SAME_POSITION_QUARTERS = 0.04;

  /** In tolerances: how far a note of a spread chord may be from the map and still be served. */
  private static final double NOTE_REACH = 4.0 / 3;

  /** In tolerances: the room that even a widely spread chord leaves on each side. */
  private static final double LEAST_ROOM = 0.25;

  /** Lets notes without any confidence still count. */
  private static final double LEAST_WEIGHT = 0.05;

  /** Lets a span's first beat count, though it was computed along another way. */
  private static final double SAME_SECONDS = 0.002;

  /** A beat at a time of the timeline, with the whole tolerance on either side. */
  static MapTarget beat(double quarters, double seconds, MapOptions options) {
    double room = options.toleranceSeconds();
    return new MapTarget(quarters, seconds, seconds - room, seconds + room);
  }

  /** The same for a point in the take. */
  static MapTarget beat(TimePoint point, MapOptions options) {
    return beat(point.quarters(), point.seconds() + options.offsetSeconds(), options);
  }

  MapTarget movedTo(double position) {
    return new MapTarget(position, seconds, earliest, latest);
  }

  /** One or more chords for each passage, at score positions and timeline times. */
  static List<List<MapTarget>> byPassage(Alignment alignment, MapOptions options) {
    List<Note> written = alignment.score().notes();
    List<List<PlayedNote>> timed = new ArrayList<>();
    for (int i = 0; i < alignment.passages().size(); i++) {
      timed.add(new ArrayList<>());
    }
    for (PlayedNote note : alignment.notes()) {
      Note.Kind kind = written.get(note.note()).kind();
      if (kind != Note.Kind.GRACE && kind != Note.Kind.UNPITCHED) {
        timed.get(note.passage()).add(note);
      }
    }
    List<List<MapTarget>> passages = new ArrayList<>();
    for (int i = 0; i < timed.size(); i++) {
      Passage passage = alignment.passages().get(i);
      List<MapTarget> chords = new ArrayList<>(ofNotes(timed.get(i), written, options));
      chords.removeIf(chord -> isSteady(alignment, passage.secondsAt(chord.quarters)));
      boolean none = chords.isEmpty();
      for (MapTarget beat : ofPoints(passage, options)) {
        if (none || isSteady(alignment, passage.secondsAt(beat.quarters))) {
          chords.add(beat);
        }
      }
      chords.sort(Comparator.comparingDouble(MapTarget::quarters));
      passages.add(chords);
    }
    return passages;
  }

  /** On a pulse the map follows the beats: swing, push and drag belong to the notes. */
  static boolean isSteady(Alignment alignment, double seconds) {
    return Series.STEADY.covers(alignment, seconds + SAME_SECONDS);
  }

  private static List<MapTarget> ofNotes(
      List<PlayedNote> notes, List<Note> written, MapOptions options) {
    List<MapTarget> chords = new ArrayList<>();
    int from = 0;
    while (from < notes.size()) {
      double quarters = written.get(notes.get(from).note()).startQuarters();
      int to = from + 1;
      while (to < notes.size()
          && written.get(notes.get(to).note()).startQuarters()
              < quarters + SAME_POSITION_QUARTERS) {
        to++;
      }
      chords.add(centred(quarters, notes.subList(from, to), options));
      from = to;
    }
    return chords;
  }

  private static List<MapTarget> ofPoints(Passage passage, MapOptions options) {
    List<TimePoint> points = passage.points();
    return points.subList(0, points.size() - 1).stream()
        .map(point -> beat(point, options))
        .toList();
  }

  /** Centres on the most confident group of onsets that one instant can serve. */
  private static MapTarget centred(double quarters, List<PlayedNote> notes, MapOptions options) {
    double tolerance = options.toleranceSeconds();
    double reach = NOTE_REACH * tolerance;
    double bestWeight = 0;
    double mean = 0;
    double first = 0;
    double last = 0;
    for (PlayedNote start : notes) {
      double weight = 0;
      double sum = 0;
      double end = start.onsetSeconds();
      for (PlayedNote note : notes) {
        double delay = note.onsetSeconds() - start.onsetSeconds();
        if (delay >= 0 && delay <= 2 * reach) {
          weight += LEAST_WEIGHT + note.confidence();
          sum += (LEAST_WEIGHT + note.confidence()) * delay;
          end = Math.max(end, note.onsetSeconds());
        }
      }
      if (weight > bestWeight) {
        bestWeight = weight;
        first = start.onsetSeconds() + options.offsetSeconds();
        mean = first + sum / weight;
        last = end + options.offsetSeconds();
      }
    }
    double centre = Math.max(last - reach, Math.min(first + reach, mean));
    double least = LEAST_ROOM * tolerance;
    return new MapTarget(
        quarters,
        centre,
        centre - Math.max(least, Math.min(tolerance, centre - (last - reach))),
        centre + Math.max(least, Math.min(tolerance, first + reach - centre)));
  }
}
