package org.tactus.internal.align;

import org.tactus.alignment.Alignment;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.internal.align.contest.Contest;
import org.tactus.internal.align.grid.Mapper;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.internal.align.route.Pins;
import org.tactus.internal.align.survey.Refusal;
import org.tactus.internal.align.survey.Surveyor;

/** The default engine: checks the job, and holds the {@link Contest} of readings. */
public final class DefaultMethod {
  private DefaultMethod() {}

  /**
   * Aligns the job, whose take the mapper has.
   *
   * @throws org.tactus.common.MismatchException if no reading fits, and none is forced to
   */
  public static Alignment align(Job job, Mapper mapper, Progress progress) {
    Surveyor.checkBars(job);
    Pins.checked(job.options().pins(), job.score(), job.take().seconds());
    if (!Lineup.written(job).playsIn(job)) {
      throw new TactusException(
          "There are no notes to listen for in these bars and parts. Unmute a part, or name other bars.");
    }
    if (job.features().silent() && !job.options().force()) {
      throw Refusal.silent(job);
    }
    return new Contest(job, mapper, progress).alignment();
  }
}
