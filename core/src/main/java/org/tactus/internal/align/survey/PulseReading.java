package org.tactus.internal.align.survey;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Passage;
import org.tactus.alignment.TimePoint;
import org.tactus.common.Progress;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.notes.SteadyTiming;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.internal.align.pulse.BeatGrid;
import org.tactus.internal.align.pulse.BeatPath;
import org.tactus.internal.align.pulse.BeatRun;
import org.tactus.internal.align.pulse.PulseCurves;
import org.tactus.internal.align.pulse.PulseDecoder;
import org.tactus.internal.align.pulse.ScoreBeats;
import org.tactus.internal.align.pulse.SteadyPassage;
import org.tactus.internal.align.route.Pins;

/** A take read by the beat search. */
final class PulseReading implements Reading {
  private final Proposal proposal;
  private final PulseCurves curves;
  private final BeatPath path;
  private final List<BeatRun> runs;
  private final List<Passage> passages;

  private PulseReading(Proposal proposal, PulseCurves curves, BeatPath path) {
    this.proposal = proposal;
    this.curves = curves;
    this.path = path;
    runs = path.runs();
    Job job = proposal.played();
    int[] proven =
        IntStream.range(0, runs.size())
            .filter(run -> runs.get(run).beats().size() >= SteadyTiming.FEWEST_STEADY_BEATS)
            .toArray();
    // Brief runs before and after those are an intro and an ending in free time.
    passages =
        passages(
            job,
            proven.length == 0 ? runs : runs.subList(proven[0], proven[proven.length - 1] + 1));
  }

  private List<Passage> passages(Job job, List<BeatRun> some) {
    return some.stream()
        .flatMap(
            run ->
                SteadyPassage.of(run, job.score(), path.beats(), List.of(), job.take().seconds())
                    .stream())
        .map(SteadyPassage::passage)
        .toList();
  }

  /** As if the score were played as written, with no restart or cut. */
  static PulseReading asWritten(Proposal proposal, PulseCurves curves, Progress progress) {
    Job job = proposal.played();
    PulseDecoder decoder = decoder(job, curves, beats(job, proposal.lineup()), List.of());
    return new PulseReading(proposal, curves, decoder.asWritten(progress));
  }

  private static ScoreBeats beats(Job job, Lineup lineup) {
    return new ScoreBeats(
        job.score(), BeatGrid.of(job.score()), lineup.parts(), lineup.transposition());
  }

  private static PulseDecoder decoder(
      Job job, PulseCurves curves, ScoreBeats beats, List<TimePoint> pins) {
    return new PulseDecoder(curves, job.score(), beats, job.options(), pins);
  }

  /** With the restarts and cuts that are clear, and without the ends at which nobody plays. */
  PulseReading reconsidered(boolean sure, Progress progress) {
    BeatPath other =
        decoder(proposal.played(), curves, path.beats(), List.of())
            .reconsidered(path, sure, progress);
    return other.isSameWay(path) ? this : new PulseReading(proposal, curves, other);
  }

  @Override
  public Proposal proposal() {
    return proposal;
  }

  @Override
  public List<Passage> passages() {
    return passages;
  }

  @Override
  public Optional<Alignment> complete(Lineup playing, double fit, Progress progress) {
    Job job = playing.applied(proposal.job());
    List<TimePoint> pins = Pins.checked(job.options().pins(), job.score(), job.take().seconds());
    BeatPath played = playing.equals(proposal.lineup()) ? path : path.with(beats(job, playing));
    if (!pins.isEmpty()) {
      Pins.refuseUnheardJumpsBack(pins, passages(job, runs));
      PulseDecoder decoder = decoder(job, curves, played.beats(), pins);
      Progress held = progress.slice(0, 0);
      played = decoder.reconsidered(decoder.asWritten(held), false, held);
      Pins.refuseMissed(pins, played.missedPins());
    }
    SteadyTiming timing =
        new SteadyTiming(job, played, played.equals(path) ? runs : played.runs(), pins);
    return Optional.of(
        playing.recordedIn(proposal.job(), Pins.recordedIn(timing.alignment(fit, progress), pins)));
  }
}
