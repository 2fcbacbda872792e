package org.tactus.internal.align.notes;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedBar;
import org.tactus.alignment.TimePoint;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.notes.Assembler.Start;
import org.tactus.internal.listen.Spectrogram;

/**
 * Takes out the bars that a decoder laid in a pause. A written repeat costs less than a restart, so
 * where a player breaks off near one, a path will run through the silence to reach it.
 */
final class SilentEnds {
  private static final int FEWEST_SILENT_CHORDS = 3; // fewer may be a dropped note or a breath
  private static final int CHORD_FRAMES = 10; // a soft attack has risen by then

  /** The notes at one position: the surest of them, and whether nothing at all sounds there. */
  private record Onsets(double confidence, boolean silent) {
    Onsets with(Onsets other) {
      return new Onsets(Math.max(confidence, other.confidence), silent && other.silent);
    }
  }

  private SilentEnds() {}

  /** The passages, less the notes in silence on either side of each jump. */
  static TimedPassages removed(Job job, TimedPassages timed) {
    if (!job.mayJump()) {
      return timed;
    }
    List<Passage> passages = new ArrayList<>();
    List<Start> kept = new ArrayList<>();
    for (Passage passage : timed.passages()) {
      int index = passages.size();
      List<Start> starts =
          timed.starts().stream().filter(start -> start.passage() == index).toList();
      NavigableMap<Double, Onsets> chords = chords(job, starts);
      OptionalDouble firstHeard =
          jumpsAfter(timed, index - 1) ? heardFrom(chords) : OptionalDouble.empty();
      OptionalDouble lastHeard =
          jumpsAfter(timed, index) ? heardFrom(chords.descendingMap()) : OptionalDouble.empty();
      double from = firstHeard.orElse(passage.start().quarters());
      Double unheard = lastHeard.isEmpty() ? null : chords.higherKey(lastHeard.getAsDouble());
      double to = unheard == null ? passage.end().quarters() : unheard;
      Passage heard =
          job.options().pins().stream().anyMatch(pin -> isLost(pin, passage, from, to))
                  || from >= to
              ? passage
              : between(passage, from, to);
      passages.add(heard);
      GridPlacer.Guide holder = GridPlacer.Guide.of(heard);
      starts.stream()
          .filter(start -> heard.equals(passage) || holder.holds(quarters(job, start)))
          .forEach(kept::add);
    }
    return new TimedPassages(passages, kept);
  }

  private static boolean jumpsAfter(TimedPassages timed, int index) {
    List<Passage> all = timed.passages();
    return index >= 0
        && index + 1 < all.size()
        && Math.abs(all.get(index).end().quarters() - all.get(index + 1).start().quarters())
            > EPSILON_QUARTERS;
  }

  private static double quarters(Job job, Start start) {
    return job.score().notes().get(start.note()).startQuarters();
  }

  private static NavigableMap<Double, Onsets> chords(Job job, List<Start> starts) {
    NavigableMap<Double, Onsets> chords = new TreeMap<>();
    for (Start start : starts) {
      int frame = Spectrogram.frameAt(start.seconds());
      boolean silent = job.features().soundingFrames(frame, frame + CHORD_FRAMES) == 0;
      chords.merge(quarters(job, start), new Onsets(start.confidence(), silent), Onsets::with);
    }
    return chords;
  }

  /**
   * The first chord that is heard, if enough before it lie in silence. Those in doubt count as not
   * heard, since the last real chord rings into the pause.
   */
  private static OptionalDouble heardFrom(NavigableMap<Double, Onsets> chords) {
    int silent = 0;
    int ringing = 0;
    for (var chord : chords.entrySet()) {
      if (chord.getValue().silent) {
        silent++;
      } else if (chord.getValue().confidence >= PlayedBar.DOUBTFUL_BELOW
          || ++ringing > Math.max(silent, FEWEST_SILENT_CHORDS)) {
        return silent >= FEWEST_SILENT_CHORDS
            ? OptionalDouble.of(chord.getKey())
            : OptionalDouble.empty();
      }
    }
    return OptionalDouble.empty();
  }

  private static boolean isLost(TimePoint pin, Passage passage, double from, double to) {
    return pin.seconds() >= passage.start().seconds()
        && pin.seconds() <= passage.end().seconds()
        && (pin.quarters() < from || pin.quarters() >= to);
  }

  private static Passage between(Passage passage, double from, double to) {
    if (from == passage.start().quarters() && to == passage.end().quarters()) {
      return passage;
    }
    List<TimePoint> points = new ArrayList<>(passage.points());
    points.removeIf(
        point ->
            point.quarters() < from + EPSILON_QUARTERS || point.quarters() > to - EPSILON_QUARTERS);
    points.add(0, new TimePoint(from, passage.secondsAt(from)));
    points.add(new TimePoint(to, passage.secondsAt(to)));
    return new Passage(points);
  }
}
