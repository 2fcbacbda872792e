package org.tactus.internal.align.survey;

import org.tactus.alignment.TimingMode;
import org.tactus.common.Progress;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.internal.expect.PulseScores;

/**
 * Chooses the decoder. Music for a band goes to the decoder over beats first, and other music to
 * the route search; the other is asked only if the first is not sure.
 */
final class ReadingSearch {
  /**
   * A take this short is searched for a pulse on suspicion; a longer one only if its bars are even.
   */
  private static final double QUICK_SECONDS = 150;

  private static final double FIRST_SHARE = 0.7; // of the progress bar

  private final Job job;
  private final Lineup written;
  private final PulseTrials pulses;
  private final RouteTrials routes;

  private ReadingSearch(Job job) {
    this.job = job;
    written = Lineup.written(job);
    pulses = new PulseTrials(job);
    routes = new RouteTrials(job);
  }

  /** The best reading, however badly it fits. */
  static Reading best(Job job, Progress progress) {
    return new ReadingSearch(job).choose(progress);
  }

  private Reading choose(Progress progress) {
    TimingMode timing = job.options().timing();
    Progress first = progress.slice(0, FIRST_SHARE);
    Progress second = progress.slice(FIRST_SHARE, 1);
    boolean auto = timing == TimingMode.AUTO;
    if (timing == TimingMode.STEADY || (auto && !written.hasPitches(job.score()))) {
      return pulses.best(null, progress);
    }
    boolean band = auto && Feel.soundsLikeBand(job.features());
    boolean lineInBand = band && Lineup.isOneLine(job.score(), written.parts());
    if (auto
        && (lineInBand || PulseScores.isWrittenForPulse(job.score(), written.parts()::contains))) {
      PulseReading pulse = pulses.best(null, first);
      boolean settled =
          pulse.fit() >= Reading.SURE_FIT
              && (pulse.isEven() || pulse.lineup().hasRhythmSection(job.score()));
      return settled ? pulse : either(pulse, routes.best(pulse, second), true);
    }
    RouteReading route = routes.likely(first);
    boolean sure = route.fit() >= Reading.SURE_FIT;
    boolean swung = auto && Feel.isSwung(job.score(), route.passages());
    boolean mayKeepPulse =
        band
            && (job.take().seconds() < QUICK_SECONDS
                || Feel.isRegular(job.score(), route.passages()));
    if (sure && !swung && !mayKeepPulse) {
      return routes.refined(route, second);
    }
    PulseReading pulse = pulses.best(sure ? route.lineup() : null, second.slice(0, FIRST_SHARE));
    route = routes.best(pulse, second.slice(FIRST_SHARE, 1));
    return auto
        ? either(pulse, route, swung || (band && (!sure || pulse.runs().size() == 1)))
        : route;
  }

  private Reading either(PulseReading pulse, RouteReading route, boolean prefersPulse) {
    if (pulse.fit() < Reading.LEAST_FIT || route.fit() < Reading.LEAST_FIT) {
      return pulse.fit() > route.fit() ? pulse : route;
    }
    boolean doubted = route.fit() < Reading.SURE_FIT;
    boolean steady = pulse.isSteady();
    if (prefersPulse
        && (pulse.isEven()
            || (steady && (doubted || pulse.lineup().hasRhythmSection(job.score()))))) {
      return pulse;
    }
    return pulse.isEven() && pulse.fit() > route.fit() && !pulse.agreesWith(route) ? pulse : route;
  }
}
