package org.tactus.internal.align;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.tactus.alignment.Alignment;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.parts.Lineup;

/** The default engine: find the best reading of the take, then place each note. */
public final class DefaultMethod {
  public static final String NAME = "default";

  private static final double READING_SHARE = 0.5;

  private DefaultMethod() {}

  public static Alignment align(Job job, Progress progress) {
    Reading reading = read(job, progress.slice(0, READING_SHARE));
    return described(job, reading.lineup(), reading.complete(progress.slice(READING_SHARE, 1)));
  }

  /**
   * The best reading of a take.
   *
   * @throws org.tactus.common.MismatchException if it does not fit, and is not forced to
   */
  static Reading read(Job job, Progress progress) {
    Surveyor.checkBars(job);
    Pins.checked(job.options().pins(), job.score(), job.take().seconds());
    if (!Lineup.written(job).playsIn(job)) {
      throw new TactusException(
          "There are no notes to listen for in these bars and parts. Unmute a part, or name other bars.");
    }
    if (job.features().silent() && !job.options().force()) {
      throw Refusal.silent(job);
    }
    Reading reading = DriftSearch.best(job, progress);
    if (reading.fit() < Reading.LEAST_FIT && !job.options().force()) {
      throw Refusal.of(job, reading);
    }
    return reading;
  }

  /** The lineup that {@link #described} put into an alignment. */
  static Lineup lineupOf(Job job, Alignment alignment) {
    Series series = new Series(alignment.findings());
    List<Double> parts = series.get(Series.PARTS);
    List<Double> shifts = series.get(Series.PART_SHIFTS);
    SortedMap<Integer, Integer> shiftByPart =
        new TreeMap<>(parts.isEmpty() ? Lineup.written(job).shiftByPart() : Map.of());
    for (int i = 0; i < parts.size(); i++) {
      shiftByPart.put(parts.get(i).intValue(), i < shifts.size() ? shifts.get(i).intValue() : 0);
    }
    return new Lineup(alignment.take().transpositionSemitones(), shiftByPart);
  }

  /** Gives an alignment the user's own score, and says which of its parts were heard. */
  static Alignment described(Job job, Lineup lineup, Alignment played) {
    Set<Integer> absent = new TreeSet<>(Lineup.written(job).parts());
    absent.removeAll(lineup.parts());
    List<Integer> shifts = new ArrayList<>(lineup.shiftByPart().values());
    boolean shifted = shifts.stream().anyMatch(shift -> shift != 0);
    Series series =
        new Series(played.findings())
            .with(Series.ABSENT, List.copyOf(absent))
            .with(
                Series.PARTS,
                shifted || !lineup.parts().equals(Lineup.written(job).parts())
                    ? List.copyOf(lineup.parts())
                    : List.of())
            .with(Series.PART_SHIFTS, shifted ? shifts : List.of());
    return new Alignment(
        job.score(), played.take(), NAME, played.passages(), played.notes(), series.findings());
  }
}
