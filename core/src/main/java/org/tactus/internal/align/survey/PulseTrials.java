package org.tactus.internal.align.survey;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.TimingMode;
import org.tactus.common.Progress;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.parts.Candidates;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.internal.align.parts.Presence;
import org.tactus.internal.align.pulse.PulseCurves;
import org.tactus.internal.listen.Spectrogram;

/**
 * Looks for the lineup under which the decoder over beats fits a take best. Each search says which
 * parts it hears along its path, and that lineup is searched next. The number of searches does not
 * grow with the parts, and those of a long take use a sample of it.
 */
final class PulseTrials {
  private static final double LONGEST_WHOLE_SECONDS = 240; // an ordinary song
  private static final int SAMPLE_SECONDS = 90; // a verse and a chorus

  private final Job job;
  private final Map<Lineup, PulseReading> tried = new HashMap<>();
  private final Map<Lineup, Lineup> heard = new HashMap<>();
  private double fromSeconds;
  private double toSeconds;

  PulseTrials(Job job) {
    this.job = job;
  }

  /** Searches the whole take; a known lineup is tried in place of the written one. */
  PulseReading best(@Nullable Lineup known, Progress progress) {
    PulseCurves curves = new PulseCurves(job.features());
    double seconds = job.take().seconds();
    boolean sampled = seconds > LONGEST_WHOLE_SECONDS && job.mayJump();
    int sampleFrames = SAMPLE_SECONDS * Spectrogram.FRAMES_PER_SECOND;
    fromSeconds =
        sampled
            ? (double) job.features().fullestStretch(sampleFrames) / Spectrogram.FRAMES_PER_SECOND
            : 0;
    toSeconds = sampled ? fromSeconds + SAMPLE_SECONDS : seconds;
    PulseReading best =
        settled(known == null ? Lineup.written(job) : known, curves, progress.slice(0, 0.3));
    if (!sampled && best.fit() < Reading.SURE_FIT && best.isPlausible()) {
      PulseReading jumping = reconsidered(best, progress.slice(0.3, 0.3));
      if (jumping.fit() >= Reading.SURE_FIT) {
        return jumping;
      }
    }
    if (best.fit() < Reading.SURE_FIT) {
      for (Lineup lineup : Candidates.of(job)) {
        PulseReading other = settled(lineup, curves, progress.slice(0.3, 0.3));
        best = other.logOdds() > best.logOdds() ? other : best;
        if (best.fit() >= Reading.SURE_FIT) {
          break;
        }
      }
    }
    if (sampled) {
      if (!best.isPlausible()
          && !job.options().force()
          && job.options().timing() != TimingMode.STEADY) {
        return best;
      }
      fromSeconds = 0;
      toSeconds = seconds;
      tried.clear();
      heard.clear();
      best = settled(best.lineup(), curves, progress.slice(0.3, 0.6));
    }
    return best.isPlausible() || job.options().force()
        ? reconsidered(best, progress.slice(0.6, 1))
        : best;
  }

  /** With restarts and cuts; and if those change what is heard, under that lineup. */
  private PulseReading reconsidered(PulseReading written, Progress progress) {
    PulseReading jumping = written.reconsidered(progress);
    if (jumping.passages().size() == written.passages().size() && jumping.agreesWith(written)) {
      return jumping;
    }
    Lineup found = Presence.of(job, jumping.lineup(), jumping.passages());
    if (found.equals(jumping.lineup()) || found.parts().isEmpty()) {
      return jumping;
    }
    return jumping.fit() >= Reading.LEAST_FIT ? jumping.playedBy(found) : jumping;
  }

  /** The reading under the lineup that is heard along its own path. */
  private PulseReading settled(Lineup lineup, PulseCurves curves, Progress progress) {
    PulseReading first = read(lineup, curves, progress);
    Lineup found = heard.computeIfAbsent(lineup, own -> Presence.of(job, own, first.passages()));
    if (lineup.hasPitches(job.score()) && !found.hasPitches(job.score())) {
      // What little pitch a take of drums has gets blown up, and fits some score by chance.
      return found.parts().isEmpty() ? first.unheard() : read(found, curves, progress.slice(1, 1));
    }
    if (found.equals(lineup) || found.parts().isEmpty()) {
      return first;
    }
    PulseReading second = read(found, curves, progress.slice(1, 1));
    if (second.logOdds() > first.logOdds()
        || (second.fit() >= Reading.SURE_FIT && second.agreesWith(first))) {
      return second;
    }
    // A rough part can lead astray, though it is played.
    return first.fit() >= Reading.LEAST_FIT ? first.playedBy(found) : first;
  }

  private PulseReading read(Lineup lineup, PulseCurves curves, Progress progress) {
    return tried.computeIfAbsent(
        lineup,
        unused -> PulseReading.asWritten(job, lineup, curves, fromSeconds, toSeconds, progress));
  }
}
