package org.tactus.internal.align.survey;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tactus.common.Progress;
import org.tactus.internal.align.drift.KeyRoute;
import org.tactus.internal.align.drift.KeyTrack;
import org.tactus.internal.align.drift.TuningTrack;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.internal.listen.PitchShift;

/** Reads a take, and reads it again with its pitch put straight if that turns out to move. */
public final class DriftSearch {

  /** A route through every key is affordable up to this many notes times seconds. */
  private static final double MOST_NOTE_SECONDS = 200_000;

  /** Half a take in another key still leaves a route this sure. */
  private static final double CERTAIN_FIT = 0.9995;

  /** A pulse that holds this long has carried the reading through any change of key. */
  private static final int FEWEST_SURE_BEATS = 80;

  private static final double GOOD_FIT = 0.9; // accepted, with room to spare
  private static final double LEAST_MOVED_LOG_ODDS = 15; // to overturn a refusal

  /** A reading this poor, of several parts, is no matter of key. */
  private static final double HOPELESS_FIT = 0.002;

  /** A reading, the job whose features it read, and the shifts that were taken out of those. */
  public record Found(Job job, Reading reading, List<PitchShift> shifts) {}

  private DriftSearch() {}

  public static Found best(Job job, Progress progress) {
    Progress quiet = progress.slice(1, 1);
    Optional<PitchShift> tuning = TuningTrack.of(job.features());
    Found found =
        tuning.isPresent()
            ? read(job, List.of(), tuning.get(), progress)
            : new Found(job, ReadingSearch.best(job, progress), List.of());
    if (tuning.isPresent() && found.reading.fit() < Reading.SURE_FIT) {
      Reading plain = ReadingSearch.best(job, quiet);
      found = plain.fit() > found.reading.fit() ? new Found(job, plain, List.of()) : found;
    }
    if (job.options().transpositionSemitones().isPresent()) {
      return found;
    }
    Found inOneKey = found;
    return keyChanges(found, quiet)
        .map(keys -> read(inOneKey.job, inOneKey.shifts, keys, quiet))
        .filter(moved -> isBetter(moved.reading, inOneKey.reading))
        .orElse(inOneKey);
  }

  /** Moving keys help a wrong song too, so they turn a refusal only into a reading that is sure. */
  private static boolean isBetter(Reading moved, Reading plain) {
    boolean accepted = plain.fit() >= GOOD_FIT;
    if (moved instanceof PulseReading pulse) {
      double before = plain instanceof PulseReading other ? other.logOdds() : 0;
      return pulse.isEven()
          && pulse.logOdds() >= Math.max(before, accepted ? 0 : LEAST_MOVED_LOG_ODDS);
    }
    return moved.fit() >= (accepted ? Math.min(Reading.SURE_FIT, plain.fit()) : Reading.SURE_FIT);
  }

  private static Found read(
      Job job, List<PitchShift> earlier, PitchShift shift, Progress progress) {
    Job straight = job.with(shift.undone(job.features()));
    return new Found(
        straight,
        ReadingSearch.best(straight, progress),
        Stream.concat(earlier.stream(), Stream.of(shift)).toList());
  }

  /** Along the reading's own way where that holds; with a route of their own where it may not. */
  private static Optional<PitchShift> keyChanges(Found found, Progress progress) {
    Reading reading = found.reading;
    Job job = reading.lineup().applied(found.job);
    if (!reading.lineup().hasPitches(job.score())) {
      return Optional.empty();
    }
    boolean line = Lineup.isOneLine(job.score(), reading.lineup().parts());
    boolean onPulse =
        reading instanceof PulseReading pulse
            && pulse.isEven()
            && pulse.fit() >= Reading.SURE_FIT
            && (pulse.runs().size() == 1
                || pulse.runs().stream().anyMatch(run -> run.beats().size() >= FEWEST_SURE_BEATS));
    boolean affordable = job.score().notes().size() * job.take().seconds() < MOST_NOTE_SECONDS;
    if (reading.fit() < HOPELESS_FIT
        && !Lineup.isOneLine(job.score(), Lineup.written(found.job).parts())) {
      return Optional.empty();
    }
    if (!onPulse && affordable && (line || reading.fit() < CERTAIN_FIT)) {
      return KeyRoute.of(job, progress);
    }
    return new KeyTrack(job)
        .along(
            reading instanceof PulseReading pulse ? pulse.unbrokenPassages() : reading.passages());
  }
}
