package org.tactus.internal.align.lay;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.GridHints;
import org.tactus.alignment.PlayedBeat;
import org.tactus.alignment.PlayedNote;
import org.tactus.alignment.Series;
import org.tactus.alignment.TimePoint;
import org.tactus.alignment.TimingMode;
import org.tactus.common.MismatchException;
import org.tactus.common.Progress;
import org.tactus.internal.align.grid.Mapper;
import org.tactus.internal.align.grid.PulseRun;
import org.tactus.internal.align.lay.Judge.Candidate;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.internal.align.pins.Realigner;
import org.tactus.internal.align.route.Pins;
import org.tactus.internal.align.survey.Reading;
import org.tactus.internal.align.survey.Surveyor;
import org.tactus.internal.expect.PulseScores;

/**
 * Lays a score on the take's own grid: a band does not change its tempo because a score is wrong.
 * The beats of the search that goes by the score are one more grid, and the same judge chooses.
 * Chord symbols have no rhythm, so the grid leads; a band's notes have, so the search does.
 */
public final class GridAligner {
  /** A reading needs no rival if its beats are this clear, and no more than this is unwritten. */
  private static final double CLEAR = 0.85;

  private static final double MOST_UNWRITTEN_SHARE = 0.3;
  private static final double SURE_FIT = 0.9;

  /** What a second of a grid earns, times how clearly the network hears its beats. */
  private static final double CLARITY_WEIGHT = 1;

  /** What a grid pays for each stop or sudden change of tempo. */
  private static final double BREAK_COST = 12;

  /** The model keeps two numbers for each step and state; a larger pair is left to the search. */
  private static final double MOST_BEATS_TIMES_SECONDS = 1.5e6;

  private final Mapper mapper;
  private final Job job;
  private final List<TimePoint> pins;

  private record Judged(Candidate candidate, double clarity, int breaks) {
    boolean isSure() {
      return candidate.fit() >= SURE_FIT && clarity >= CLEAR;
    }

    double score(double breakCost) {
      return candidate.score()
          - breakCost * breaks
          + CLARITY_WEIGHT * clarity * candidate.laying().time.seconds();
    }
  }

  private GridAligner(Mapper mapper, Job job) {
    this.mapper = mapper;
    this.job = job;
    pins = Pins.checked(job.options().pins(), job.score(), job.take().seconds());
  }

  /**
   * The alignment on the take's grid, or else the search's.
   *
   * @param search aligns by the score, and refuses a take that does not fit
   */
  public static Alignment align(
      Mapper mapper, Job job, Supplier<Alignment> search, Progress progress) {
    Surveyor.checkBars(job);
    Lineup lineup = Lineup.written(job);
    boolean symbols =
        lineup.parts().stream().anyMatch(part -> job.score().parts().get(part).chordSymbols());
    if (job.options().timing() == TimingMode.FREE
        || job.options().maxShiftSeconds().isPresent()
        || !lineup.playsIn(job)
        || !lineup.hasPitches(job.score())
        || !PulseScores.isWrittenForPulse(job.score(), lineup.parts()::contains)) {
      return search.get();
    }
    GridAligner aligner = new GridAligner(mapper, job);
    return symbols ? aligner.gridFirst(search, progress) : aligner.searchFirst(search);
  }

  private Alignment gridFirst(Supplier<Alignment> search, Progress progress) {
    Optional<Judged> own = onOwnGrid(progress);
    if (own.isEmpty()) {
      return search.get();
    }
    Judged laid = own.get();
    boolean given = !job.options().hints().beatSeconds().isEmpty();
    if (given
        || (laid.isSure() && laid.candidate.laying().unwrittenShare() <= MOST_UNWRITTEN_SHARE)) {
      return complete(laid).orElseGet(search);
    }
    Alignment searched;
    try {
      searched = search.get();
    } catch (MismatchException refusal) {
      return complete(laid).orElseThrow(() -> refusal);
    }
    Optional<Alignment> other = complete(laid);
    Optional<Judged> rival = onBeatsOf(searched);
    if (other.isPresent() && wins(laid, rival, searched)) {
      return other.get();
    }
    // Chords say little of where a beat is, so grids that disagree leave it to the network.
    boolean disputed =
        isSteady(searched) && other.isPresent() && !Roughness.agrees(searched, other.get());
    return disputed && rival.isPresent() ? doubted(searched, rival.get().clarity) : searched;
  }

  private static Alignment doubted(Alignment sure, double chance) {
    List<PlayedNote> notes = new ArrayList<>();
    for (PlayedNote note : sure.notes()) {
      notes.add(
          new PlayedNote(
              note.note(),
              note.passage(),
              note.onsetSeconds(),
              note.offsetSeconds(),
              note.velocity(),
              chance * note.confidence()));
    }
    return new Alignment(
        sure.score(), sure.take(), sure.method(), sure.passages(), notes, sure.findings());
  }

  private static boolean isSteady(Alignment alignment) {
    return !Series.STEADY.of(alignment).isEmpty();
  }

  private Alignment searchFirst(Supplier<Alignment> search) {
    Alignment searched;
    try {
      searched = search.get();
    } catch (MismatchException refusal) {
      return onOwnGrid(Progress.NONE)
          .filter(Judged::isSure)
          .flatMap(this::complete)
          .orElseThrow(() -> refusal);
    }
    boolean bent = Roughness.bendsTempo(searched);
    if (!bent && !(isSteady(searched) && Roughness.leavesOutSound(searched, job.features()))) {
      return searched;
    }
    Optional<Judged> laid = onOwnGrid(Progress.NONE).filter(Judged::isSure);
    Optional<Alignment> other = laid.flatMap(this::complete);
    if (other.isEmpty()) {
      return searched;
    }
    if (Roughness.agrees(searched, other.get())) {
      return Roughness.withUnwrittenOf(searched, other.get());
    }
    return bent && wins(laid.get(), onBeatsOf(searched), searched) ? other.get() : searched;
  }

  private Optional<Judged> onBeatsOf(Alignment searched) {
    List<Double> seconds = PlayedBeat.listOf(searched).stream().map(PlayedBeat::seconds).toList();
    List<PulseRun> runs = mapper.runsAt(seconds, GridHints.NONE);
    return runs.isEmpty() ? Optional.empty() : Optional.of(judged(runs, true));
  }

  /** Whether the score lies better on the take's grid. Free timing may change its tempo at will. */
  private static boolean wins(Judged laid, Optional<Judged> rival, Alignment searched) {
    double breakCost = isSteady(searched) ? BREAK_COST : 0;
    return rival.isEmpty() || laid.score(breakCost) >= rival.get().score(breakCost);
  }

  private boolean isUsable(Judged judged) {
    Laying laying = judged.candidate.laying();
    return (judged.candidate.fit() >= Reading.LEAST_FIT || job.options().force())
        && laying.unwrittenShare() < 1
        && laying.missedPins().isEmpty();
  }

  /** The best reading on the take's grid, if it has one and the score fits it. */
  private Optional<Judged> onOwnGrid(Progress progress) {
    WrittenBeats written = new WrittenBeats(job);
    if (!written.isEven() || written.size() * job.take().seconds() > MOST_BEATS_TIMES_SECONDS) {
      return Optional.empty();
    }
    GridHints hints = job.options().hints();
    boolean given = !hints.beatSeconds().isEmpty();
    try {
      List<PulseRun> runs =
          given ? mapper.runsAt(hints.beatSeconds(), hints) : mapper.runs(hints, false, progress);
      return runs.isEmpty()
          ? Optional.empty()
          : Optional.of(judged(runs, given)).filter(this::isUsable);
    } catch (MismatchException noPulse) {
      return Optional.empty();
    }
  }

  private Judged judged(List<PulseRun> runs, boolean given) {
    double clarity =
        runs.stream()
            .flatMapToDouble(run -> IntStream.range(0, run.beats()).mapToDouble(run::clarity))
            .average()
            .orElse(0);
    return new Judged(
        new Judge(runs, mapper.harmony(), pins, given).best(job), clarity, Roughness.breaks(runs));
  }

  /** Places the notes, and meets the pins exactly; empty if they cannot be met. */
  private Optional<Alignment> complete(Judged laid) {
    Candidate best = laid.candidate;
    Alignment alignment = LaidScore.of(best.job(), best.laying(), best.fit());
    if (!best.job().score().equals(job.score())) {
      alignment =
          Series.WRITTEN_BAR_BEATS.put(alignment, List.of(new WrittenBeats(job).metre().beats()));
    }
    return pins.isEmpty()
        ? Optional.of(alignment)
        : Realigner.realign(best.job(), alignment, Progress.NONE);
  }
}
