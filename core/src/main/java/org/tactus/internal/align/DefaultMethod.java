package org.tactus.internal.align;

import org.tactus.alignment.Alignment;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.internal.align.drift.KeptShift;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.internal.align.route.Pins;
import org.tactus.internal.align.survey.DriftSearch;
import org.tactus.internal.align.survey.Reading;
import org.tactus.internal.align.survey.Refusal;
import org.tactus.internal.align.survey.Surveyor;

/** The default engine: find the best reading of the take, then place each note. */
public final class DefaultMethod {

  private static final double READING_SHARE = 0.5; // of the progress bar

  private DefaultMethod() {}

  public static Alignment align(Job job, Progress progress) {
    DriftSearch.Found found = read(job, progress.slice(0, READING_SHARE));
    Alignment played = found.reading().complete(progress.slice(READING_SHARE, 1));
    return KeptShift.recordedIn(found.reading().lineup().recordedIn(job, played), found.shifts());
  }

  /**
   * The best reading of a take.
   *
   * @throws org.tactus.common.MismatchException if it does not fit, and is not forced to
   */
  private static DriftSearch.Found read(Job job, Progress progress) {
    Surveyor.checkBars(job);
    Pins.checked(job.options().pins(), job.score(), job.take().seconds());
    if (!Lineup.written(job).playsIn(job)) {
      throw new TactusException(
          "There are no notes to listen for in these bars and parts. Unmute a part, or name other bars.");
    }
    if (job.features().silent() && !job.options().force()) {
      throw Refusal.silent(job);
    }
    DriftSearch.Found found = DriftSearch.best(job, progress);
    Reading reading = found.reading();
    if (reading.fit() < Reading.LEAST_FIT && !job.options().force()) {
      throw Refusal.of(job, reading);
    }
    return found;
  }
}
