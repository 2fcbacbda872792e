package org.tactus.internal.align.survey;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Passage;
import org.tactus.alignment.Series;
import org.tactus.common.Progress;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.notes.Assembler;
import org.tactus.internal.align.notes.FreeTiming;
import org.tactus.internal.align.notes.Margins;
import org.tactus.internal.align.notes.TimedPassages;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.internal.align.route.Pins;
import org.tactus.internal.align.route.RoutedTake;
import org.tactus.internal.align.timing.RoughTiming;

/** A take read by the route search, in free time. */
final class RouteReading implements Reading {
  private final Proposal proposal;
  private final Surveyor surveyor;
  private final RoutedTake routed;
  private final RoughTiming rough;

  /**
   * @param surveyor of the proposal's parts
   */
  RouteReading(Proposal proposal, Surveyor surveyor, Progress progress) {
    this.proposal = proposal;
    this.surveyor = surveyor;
    routed = surveyor.inKey(proposal.lineup().transposition(), progress);
    rough = RoughTiming.of(proposal.job(), routed);
  }

  @Override
  public Proposal proposal() {
    return proposal;
  }

  @Override
  public List<Passage> passages() {
    return rough.passages();
  }

  @Override
  public OptionalDouble irregularity() {
    return OptionalDouble.of(rough.irregularity());
  }

  @Override
  public Optional<Alignment> complete(Lineup playing, double fit, Progress progress) {
    Job job = proposal.played();
    RoutedTake pinned = surveyor.pinned(routed, fit, progress.slice(0, 0));
    TimedPassages timed =
        Margins.added(job, FreeTiming.of(job, pinned, job.mayJump(), progress), false);
    Alignment alignment = Assembler.assemble(job, pinned.facts(), FreeTiming.withDrums(job, timed));
    alignment = Series.GUESSED.put(alignment, Margins.longRests(job, timed));
    // The route is timed by the notes that it was searched for, whatever else may play.
    return Optional.of(
        proposal.lineup().recordedIn(proposal.job(), Pins.recordedIn(alignment, pinned.pins())));
  }
}
