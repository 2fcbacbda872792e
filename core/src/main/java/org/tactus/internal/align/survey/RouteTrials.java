package org.tactus.internal.align.survey;

import org.jspecify.annotations.Nullable;
import org.tactus.common.Progress;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.internal.align.parts.Presence;
import org.tactus.internal.align.route.RoutedTake;

/** Looks for the lineup under which the route search fits a take best. */
final class RouteTrials {
  private final Job job;
  private final Lineup written;
  private @Nullable Surveyor surveyor;
  private @Nullable RoutedTake likely;

  RouteTrials(Job job) {
    this.job = job;
    written = Lineup.written(job);
  }

  /** Every part, in the likeliest key. */
  RouteReading likely(Progress progress) {
    return new RouteReading(job, written, surveyor(), likelySurvey(progress));
  }

  private Surveyor surveyor() {
    if (surveyor == null) {
      surveyor = new Surveyor(written.inAnyKey(job));
    }
    return surveyor;
  }

  private RoutedTake likelySurvey(Progress progress) {
    if (likely == null) {
      likely = surveyor().inLikelyKey(progress);
    }
    return likely;
  }

  /** The lineup that the beat search found, or else every part in any key. */
  RouteReading best(PulseReading pulse, Progress progress) {
    Progress quiet = progress.slice(1, 1);
    RouteReading hinted = null;
    if (!pulse.lineup().equals(written) && pulse.lineup().hasPitches(job.score())) {
      hinted = RouteReading.of(job, pulse.lineup(), progress);
      if (hinted.fit() >= Reading.SURE_FIT) {
        return refined(hinted, quiet);
      }
    }
    RoutedTake survey = surveyor().inAnyKey(likelySurvey(hinted == null ? progress : quiet), quiet);
    RouteReading whole = new RouteReading(job, written, surveyor(), survey);
    RouteReading best = hinted != null && hinted.fit() > whole.fit() ? hinted : whole;
    return best.fit() >= Reading.LEAST_FIT ? refined(best, quiet) : best;
  }

  /** The route again without the parts that turn out to be absent, if it fits as well. */
  RouteReading refined(RouteReading route, Progress progress) {
    if (written.parts().size() == 1) {
      return route;
    }
    Lineup heard = Presence.of(job, route.lineup(), route.passages());
    if (heard.equals(route.lineup()) || !heard.hasPitches(job.score())) {
      return route;
    }
    RouteReading other = RouteReading.of(job, heard, progress);
    return other.fit() >= Math.min(Reading.SURE_FIT, route.fit()) ? other : route;
  }
}
