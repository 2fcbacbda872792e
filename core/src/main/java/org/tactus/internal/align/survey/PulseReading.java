package org.tactus.internal.align.survey;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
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
import org.tactus.score.Score;

/** A take read by the decoder over beats. */
final class PulseReading implements Reading {
  /** A restart or a cut, once it is allowed, can lift a path from these odds to even. */
  private static final double PLAUSIBLE_LOG_ODDS = -12;

  private static final double LEAST_STEADY_SHARE = 0.6; // allows a free intro and end
  private static final int FEWEST_EVEN_BEATS = 32; // eight bars
  private static final double SAME_SECONDS = 0.3; // less than a beat apart
  private static final double LEAST_AGREEMENT = 0.7; // the ends may differ

  private final Job job;
  private final Lineup lineup;
  private final PulseCurves curves;
  private final BeatPath path;
  private final List<BeatRun> runs;
  private final double logOdds;
  private final Job asked;

  /** The reading with no restart or cut that this one replaced. */
  private PulseReading unbroken = this;

  private final double fromSeconds;
  private final double toSeconds;

  private PulseReading(
      Job asked,
      Lineup lineup,
      PulseCurves curves,
      BeatPath path,
      double fromSeconds,
      double toSeconds,
      DoubleUnaryOperator knownOdds) {
    this.asked = asked;
    job = lineup.applied(asked);
    this.lineup = lineup;
    this.curves = curves;
    this.path = path;
    this.fromSeconds = fromSeconds;
    this.toSeconds = toSeconds;
    runs = path.runs();
    logOdds = knownOdds.applyAsDouble(PulseOdds.of(asked, lineup, path, fromSeconds, toSeconds));
  }

  /** Reads a stretch of the take as if the score were played as written. */
  static PulseReading asWritten(
      Job whole,
      Lineup lineup,
      PulseCurves curves,
      double fromSeconds,
      double toSeconds,
      Progress progress) {
    Job job = lineup.applied(whole);
    ScoreBeats beats =
        new ScoreBeats(
            job.score(), BeatGrid.of(job.score()), lineup.parts(), lineup.transposition());
    PulseDecoder decoder =
        new PulseDecoder(
            curves, job.score(), beats, job.options(), List.of(), fromSeconds, toSeconds);
    return new PulseReading(
        whole, lineup, curves, decoder.asWritten(progress), fromSeconds, toSeconds, own -> own);
  }

  /** The same stretch with restarts and cuts, where they are clear. */
  PulseReading reconsidered(Progress progress) {
    BeatPath other = decoder(List.of()).reconsidered(path, fit() >= SURE_FIT, progress);
    if (other.isSameWay(path)) {
      return this;
    }
    // The written way may have shown already that this is the song.
    PulseReading reading =
        new PulseReading(
            asked, lineup, curves, other, fromSeconds, toSeconds, own -> Math.max(own, logOdds));
    reading.unbroken = this;
    return reading;
  }

  /** The same beats with other parts played on them, and as sure if they include one of these. */
  PulseReading playedBy(Lineup other) {
    Score score = other.applied(asked).score();
    boolean shares = other.parts().stream().anyMatch(lineup.parts()::contains);
    BeatPath same =
        path.with(new ScoreBeats(score, path.beats().grid(), other.parts(), other.transposition()));
    PulseReading reading =
        new PulseReading(
            asked,
            other,
            curves,
            same,
            fromSeconds,
            toSeconds,
            own -> shares ? Math.max(own, logOdds) : own);
    reading.unbroken = unbroken;
    return reading;
  }

  /** The same path, known to rest on pitches that the take does not hold. */
  PulseReading unheard() {
    return new PulseReading(
        asked,
        lineup,
        curves,
        path,
        fromSeconds,
        toSeconds,
        own -> Math.min(own, PLAUSIBLE_LOG_ODDS));
  }

  private PulseDecoder decoder(List<TimePoint> pins) {
    return new PulseDecoder(
        curves, job.score(), path.beats(), job.options(), pins, fromSeconds, toSeconds);
  }

  @Override
  public Lineup lineup() {
    return lineup;
  }

  @Override
  public double fit() {
    return PulseOdds.chance(logOdds);
  }

  double logOdds() {
    return logOdds;
  }

  /** Whether a sample of a take gives reason to search all of it. */
  boolean isPlausible() {
    return logOdds > PLAUSIBLE_LOG_ODDS;
  }

  /** Whether most beats lie in runs long enough to prove a pulse. */
  boolean isSteady() {
    return shareInRunsOf(SteadyTiming.FEWEST_STEADY_BEATS) >= LEAST_STEADY_SHARE;
  }

  /** Whether the pulse mostly holds for eight bars at a time, as no rubato does. */
  boolean isEven() {
    return shareInRunsOf(FEWEST_EVEN_BEATS) >= LEAST_STEADY_SHARE;
  }

  /** The share of the beats that lie in runs of some length, or in the only run. */
  private double shareInRunsOf(int fewestBeats) {
    int all = runs.stream().mapToInt(run -> run.beats().size()).sum();
    int steady =
        runs.stream()
            .mapToInt(run -> run.beats().size())
            .filter(beats -> beats >= Math.min(all, fewestBeats))
            .sum();
    return (double) steady / Math.max(1, all);
  }

  /** Whether another reading has most beats at about the same times. */
  boolean agreesWith(Reading other) {
    List<Passage> others = other.passages();
    List<TimePoint> points =
        passages().stream().flatMap(passage -> passage.points().stream()).toList();
    long near =
        points.stream()
            .filter(
                point ->
                    others.stream()
                        .anyMatch(
                            passage ->
                                Math.abs(passage.secondsAt(point.quarters()) - point.seconds())
                                    < SAME_SECONDS))
            .count();
    return near >= LEAST_AGREEMENT * points.size();
  }

  /** The way that the pulse alone takes, which holds where the notes are in another key. */
  List<Passage> unbrokenPassages() {
    return unbroken.passages();
  }

  List<BeatRun> runs() {
    return runs;
  }

  private List<SteadyPassage> steadyPassages() {
    return runs.stream()
        .flatMap(
            run ->
                SteadyPassage.of(run, job.score(), path.beats(), List.of(), job.take().seconds())
                    .stream())
        .toList();
  }

  @Override
  public List<Passage> passages() {
    return steadyPassages().stream().map(SteadyPassage::passage).toList();
  }

  @Override
  public Alignment complete(Progress progress) {
    List<TimePoint> pins = Pins.checked(job.options().pins(), job.score(), job.take().seconds());
    BeatPath pinned = path;
    if (!pins.isEmpty()) {
      Pins.refuseUnheardJumpsBack(pins, passages());
      PulseDecoder decoder = decoder(pins);
      Progress held = progress.slice(0, 0);
      pinned = decoder.reconsidered(decoder.asWritten(held), false, held);
      Pins.refuseMissed(pins, pinned.missedPins());
    }
    SteadyTiming timing =
        new SteadyTiming(job, pinned, pins.isEmpty() ? runs : pinned.runs(), pins);
    return Pins.recordedIn(timing.alignment(fit(), progress), pins);
  }
}
