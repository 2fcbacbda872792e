package org.tactus.internal.align.pulse;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.Passage;
import org.tactus.alignment.TimePoint;
import org.tactus.score.Jump;
import org.tactus.score.Score;

/** A passage whose points are the beats of a run, and the groove that its notes are played in. */
public final class SteadyPassage {
  /** A beat this little before the take is taken to start with it. */
  private static final double EARLIEST_SECONDS = -0.08;

  private static final double CLOSEST_SECONDS = 0.001; // keeps times rising

  private final ScoreBeats score;
  private final List<FittedBeat> beats;
  private final Passage passage;

  private SteadyPassage(ScoreBeats score, List<FittedBeat> beats, Passage passage) {
    this.score = score;
    this.beats = beats;
    this.passage = passage;
  }

  /** Cuts a run at its jumps, and to the take. */
  public static List<SteadyPassage> of(
      BeatRun run, Score written, ScoreBeats score, List<TimePoint> pins, double takeSeconds) {
    List<FittedBeat> beats =
        run.beats().stream()
            .filter(
                beat -> beat.endSeconds() > -EARLIEST_SECONDS && beat.startSeconds() < takeSeconds)
            .toList();
    List<SteadyPassage> passages = new ArrayList<>();
    TimePoint start = null;
    for (int first = 0, end = 1; end <= beats.size(); end++) {
      Jump jump = end < beats.size() ? beats.get(end).jump() : null;
      if (end == beats.size() || jump != null) {
        List<FittedBeat> own = beats.subList(first, end);
        double last =
            jump == null ? written.lengthQuarters() : written.bar(jump.fromBar()).endQuarters();
        List<TimePoint> points = points(own, score.grid(), start, last, pins);
        if (points.size() > 1) {
          passages.add(new SteadyPassage(score, own, new Passage(points)));
          double seconds = points.get(points.size() - 1).seconds();
          start =
              jump == null
                  ? null
                  : new TimePoint(written.bar(jump.toBar()).startQuarters(), seconds);
        }
        first = end;
      }
    }
    return passages;
  }

  /**
   * From a jump's landing, if there is one, to the end of the beats or to a position before that.
   */
  private static List<TimePoint> points(
      List<FittedBeat> beats,
      BeatGrid grid,
      @Nullable TimePoint landing,
      double lastQuarters,
      List<TimePoint> pins) {
    List<TimePoint> points = new ArrayList<>();
    for (FittedBeat beat : beats) {
      double fraction = Math.max(0, grid.beatAt(0) - beat.beat());
      if (beat.secondsAt(fraction) < EARLIEST_SECONDS) {
        fraction = Math.ceil(4 * (EARLIEST_SECONDS - beat.startSeconds()) / beat.seconds()) / 4;
      }
      points.add(
          new TimePoint(
              grid.quartersAt(beat.beat() + fraction), Math.max(0, beat.secondsAt(fraction))));
    }
    FittedBeat last = beats.get(beats.size() - 1);
    double fraction = Math.min(1, grid.beatAt(lastQuarters) - last.beat());
    points.add(new TimePoint(grid.quartersAt(last.beat() + fraction), last.secondsAt(fraction)));
    if (landing != null) {
      points.add(0, landing);
    }
    for (TimePoint pin : pins) {
      int index = grid.holding(pin.quarters()) - beats.get(0).beat();
      if (index >= 0
          && index < beats.size()
          && Math.abs(beats.get(index).secondsAt(0.5) - pin.seconds())
              < beats.get(index).seconds()) {
        points.removeIf(
            point -> !pins.contains(point) && !isBefore(point, pin) && !isBefore(pin, point));
        points.add(pin);
      }
    }
    points.sort(Comparator.comparingDouble(TimePoint::quarters));
    List<TimePoint> rising = new ArrayList<>();
    for (TimePoint point : points) {
      if (rising.isEmpty() || isBefore(rising.get(rising.size() - 1), point)) {
        rising.add(point);
      }
    }
    return rising;
  }

  private static boolean isBefore(TimePoint point, TimePoint other) {
    return point.quarters() < other.quarters() - EPSILON_QUARTERS
        && point.seconds() < other.seconds() - CLOSEST_SECONDS;
  }

  public Passage passage() {
    return passage;
  }

  public List<FittedBeat> beats() {
    return beats;
  }

  /** When a note at a position is expected, swing included. */
  public double playedSeconds(double quarters) {
    int slot = score.slotAt(quarters);
    int index = Math.floorDiv(slot, ScoreBeats.SLOTS) - beats.get(0).beat();
    double late = 0;
    if (index >= 0 && index < beats.size()) {
      FittedBeat beat = beats.get(index);
      late = beat.groove().get(Math.floorMod(slot, ScoreBeats.SLOTS)) * beat.seconds();
    }
    return passage.secondsAt(quarters) + late;
  }
}
