package org.tactus.internal.align.notes;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.tactus.alignment.Passage;
import org.tactus.alignment.TimePoint;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.notes.Assembler.Start;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.score.Bar;
import org.tactus.score.Note;
import org.tactus.score.Score;

/** Counts the bars in which the take has nothing to play, at the tempo of the music beside them. */
public final class Margins {
  /** The tempo at a passage's end is that of this many quarters. */
  private static final double TEMPO_REACH_QUARTERS = 8;

  /** A rest of up to two bars is bridged surely. */
  private static final double LONGEST_SURE_QUARTERS = 8;

  /** A bar that would start this little before the take starts with it. */
  private static final double EARLIEST_SECONDS = -0.08;

  private Margins() {}

  /**
   * Extends the first and last passage over the score's opening and closing rests, as time allows.
   * Between passages it takes out the {@link SilentEnds}.
   *
   * @param wholeBars whether also to complete the bars of the first and last note
   */
  public static TimedPassages added(Job job, TimedPassages found, boolean wholeBars) {
    TimedPassages timed = SilentEnds.removed(job, found);
    Score score = job.score();
    double from = job.fromQuarters();
    double to = job.toQuarters();
    List<Passage> passages = new ArrayList<>(timed.passages());
    Passage first = passages.get(0);
    if (!hasPitches(job, from, first.start().quarters())) {
      passages.set(0, earlier(score, first, from, wholeBars));
    }
    Passage last = passages.get(passages.size() - 1);
    if (!hasPitches(job, last.end().quarters(), to)) {
      passages.set(passages.size() - 1, later(score, last, to, job.take().seconds(), wholeBars));
    }
    return new TimedPassages(passages, timed.starts());
  }

  private static boolean hasPitches(Job job, double fromQuarters, double toQuarters) {
    return job.score().notes().stream()
        .anyMatch(
            note ->
                Lineup.isPitched(note)
                    && !job.options().mutedParts().contains(note.part())
                    && note.startQuarters() > fromQuarters - EPSILON_QUARTERS
                    && note.startQuarters() < toQuarters - EPSILON_QUARTERS);
  }

  private static Passage earlier(
      Score score, Passage passage, double fromQuarters, boolean wholeBars) {
    TimePoint start = passage.start();
    double quarterSeconds =
        quarterSeconds(
            passage,
            start.quarters(),
            Math.min(passage.end().quarters(), start.quarters() + TEMPO_REACH_QUARTERS));
    int opening = score.barAt(start.quarters()).number() + (wholeBars ? 1 : 0);
    for (Bar bar : score.bars().subList(score.barAt(fromQuarters).number() - 1, opening - 1)) {
      double seconds = start.seconds() - quarterSeconds * (start.quarters() - bar.startQuarters());
      if (seconds > EARLIEST_SECONDS
          && start.seconds() > 0
          && bar.startQuarters() < start.quarters() - EPSILON_QUARTERS) {
        List<TimePoint> points = new ArrayList<>(passage.points());
        points.add(0, new TimePoint(bar.startQuarters(), Math.max(0, seconds)));
        return new Passage(points);
      }
    }
    return passage;
  }

  private static Passage later(
      Score score, Passage passage, double toQuarters, double takeSeconds, boolean wholeBars) {
    TimePoint end = passage.end();
    double quarterSeconds =
        quarterSeconds(
            passage,
            Math.max(passage.start().quarters(), end.quarters() - TEMPO_REACH_QUARTERS),
            end.quarters());
    int closing = score.barAt(end.quarters() - 2 * EPSILON_QUARTERS).number() - (wholeBars ? 1 : 0);
    Passage longest = passage;
    for (Bar bar : score.bars().subList(closing, score.bars().size())) {
      if (bar.endQuarters() < toQuarters + EPSILON_QUARTERS
          && bar.endQuarters() > end.quarters() + EPSILON_QUARTERS
          && end.seconds() + quarterSeconds * (bar.startQuarters() - end.quarters())
              < takeSeconds) {
        List<TimePoint> points = new ArrayList<>(passage.points());
        points.add(
            new TimePoint(
                bar.endQuarters(),
                end.seconds() + quarterSeconds * (bar.endQuarters() - end.quarters())));
        longest = new Passage(points);
      }
    }
    return longest;
  }

  /** Seconds a quarter. */
  private static double quarterSeconds(Passage passage, double fromQuarters, double toQuarters) {
    return (passage.secondsAt(toQuarters) - passage.secondsAt(fromQuarters))
        / (toQuarters - fromQuarters);
  }

  /** Pairs of times between which no placed note sounds, for too long to be sure of the count. */
  public static List<Double> longRests(Job job, TimedPassages timed) {
    List<List<Note>> byPassage = new ArrayList<>();
    timed.passages().forEach(passage -> byPassage.add(new ArrayList<>()));
    timed.starts().stream()
        .sorted(Comparator.comparingInt(Start::note))
        .forEach(
            start -> byPassage.get(start.passage()).add(job.score().notes().get(start.note())));
    List<Double> rests = new ArrayList<>();
    for (int i = 0; i < byPassage.size(); i++) {
      Passage passage = timed.passages().get(i);
      double reached = passage.start().quarters();
      for (Note note : byPassage.get(i)) {
        addRest(passage, reached, note.startQuarters(), rests);
        reached = Math.max(reached, note.endQuarters());
      }
      addRest(passage, reached, passage.end().quarters(), rests);
    }
    return rests;
  }

  private static void addRest(
      Passage passage, double fromQuarters, double toQuarters, List<Double> rests) {
    if (toQuarters - fromQuarters > LONGEST_SURE_QUARTERS + EPSILON_QUARTERS) {
      rests.add(passage.secondsAt(fromQuarters));
      rests.add(passage.secondsAt(toQuarters));
    }
  }
}
